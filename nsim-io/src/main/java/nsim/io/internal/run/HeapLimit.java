package nsim.io.internal.run;

import java.nio.charset.StandardCharsets;
import nsim.engine.internal.Footprint;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.io.internal.write.Plain;

/** Refuses a run that cannot fit in the heap, and says so once if one runs out later. */
public final class HeapLimit {
  private static final long MEBIBYTE = 1 << 20;
  private static final long GIBIBYTE = 1 << 30;

  /** What a busy run usually takes, with room for the collector, over the least. */
  private static final int HEADROOM = 4;

  private static final int MOST_CAUSES = 10;

  private HeapLimit() {}

  public static void check(Machine machine, int ranks, int processes) {
    require(
        Footprint.ofProgram(machine, ranks, processes),
        Plain.format("%,d ranks on this machine need", ranks));
  }

  public static void checkTraffic(Machine machine) {
    require(
        Footprint.ofTraffic(machine, 1),
        "traffic on %,d nodes needs".formatted(machine.topology().nodes()));
  }

  private static void require(long least, String what) {
    long heap = Runtime.getRuntime().maxMemory();
    if (least <= heap) return;
    throw new InputException(
        "%s an estimated %,d MiB of memory at the least, and the heap is %,d MiB; %s"
            .formatted(what, least / MEBIBYTE, heap / MEBIBYTE, advice(HEADROOM * least)));
  }

  static String exhausted() {
    long heap = Runtime.getRuntime().maxMemory();
    return Plain.format(
        "out of memory with a heap of %,d MiB; %s",
        heap / MEBIBYTE, advice(2 * Math.min(heap, Long.MAX_VALUE / 2)));
  }

  private static String advice(long bytes) {
    return Plain.format(
        "raise it, as in NSIM_JAVA_OPTS=-Xmx%dg, or simulate less", Math.ceilDiv(bytes, GIBIBYTE));
  }

  static boolean isExhaustion(Throwable thrown) {
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++, cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) return true;
    }
    return false;
  }

  /**
   * Ends the JVM when any thread dies for lack of memory, since others may wait for it for ever.
   * Nothing can be allocated then, so all is made ready here.
   */
  public static void guardThreads(int status) {
    byte[] message =
        ("nsim: " + exhausted() + System.lineSeparator()).getBytes(StandardCharsets.US_ASCII);
    Object first = new Object();
    Runtime runtime = Runtime.getRuntime();
    boolean _ = isExhaustion(new OutOfMemoryError());
    // Loads the classes that halting needs.
    runtime.removeShutdownHook(Thread.currentThread());
    System.err.write(message, 0, 0);
    Thread.setDefaultUncaughtExceptionHandler(
        (_, thrown) -> {
          if (!isExhaustion(thrown)) {
            thrown.printStackTrace(System.err);
            return;
          }
          synchronized (first) {
            System.err.write(message, 0, message.length);
            runtime.halt(status);
          }
        });
  }
}
