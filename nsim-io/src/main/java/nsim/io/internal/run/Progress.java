package nsim.io.internal.run;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import nsim.engine.internal.diagnostics.Running;
import nsim.engine.pdes.internal.Control;

/** Tells how far a long run has come, more and more seldom so that a log stays short. */
final class Progress implements AutoCloseable {
  private static final long FIRST_SECONDS = 5;
  private static final long LONGEST_PAUSE_SECONDS = 60;
  private static final long STANDSTILL_MILLIS = 100;

  /** A thread simulates some millions a second, so this many are a fair part of its time. */
  private static final long LONG_PACKETS_A_SECOND = 200_000;

  private final CountDownLatch done = new CountDownLatch(1);
  private final Supplier<List<Running>> ranks;
  private final LongSupplier packetsWorthBundling;
  private boolean advised;

  Progress(
      Control control,
      LongFunction<String> time,
      Supplier<List<Running>> ranks,
      LongSupplier packetsWorthBundling,
      Consumer<Notice> notices) {
    this.ranks = ranks;
    this.packetsWorthBundling = packetsWorthBundling;
    Thread.ofPlatform().name("nsim-progress").daemon().start(() -> report(control, time, notices));
  }

  private void report(Control control, LongFunction<String> time, Consumer<Notice> notices) {
    long elapsed = 0;
    try {
      long pause = FIRST_SECONDS;
      while (!done.await(pause, TimeUnit.SECONDS)) {
        elapsed += pause;
        String holders = holders(control);
        notices.accept(
            new Notice(
                holders.isEmpty() ? Notice.Kind.PROGRESS : Notice.Kind.STANDSTILL,
                "simulated "
                    + time.apply(control.reached())
                    + " in "
                    + elapsed
                    + " s"
                    + (holders.isEmpty() ? advice(elapsed) : holders)));
        pause = Math.clamp(elapsed / 4, FIRST_SECONDS, LONGEST_PAUSE_SECONDS);
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  /** Says once that long messages are taking the time, if they are. */
  private String advice(long seconds) {
    if (advised || packetsWorthBundling.getAsLong() < LONG_PACKETS_A_SECOND * seconds) return "";
    advised = true;
    return "; its messages are long, so --approximate would be many times faster";
  }

  @Override
  public void close() {
    done.countDown();
  }

  /** Names the ranks that stay in their own code while simulated time stands still. */
  private String holders(Control control) throws InterruptedException {
    long before = control.reached();
    List<Running> running = ranks.get();
    if (running.isEmpty()
        || done.await(STANDSTILL_MILLIS, TimeUnit.MILLISECONDS)
        || control.reached() != before) {
      return "";
    }
    return Diagnosis.whereabouts(ranks.get().stream().filter(running::contains).toList());
  }
}
