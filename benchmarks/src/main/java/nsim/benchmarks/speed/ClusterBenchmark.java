package nsim.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Measures what MPI processes gain in time and memory, and estimates what more of them would. */
public final class ClusterBenchmark {
  private static final String TORUS = "run sample-configs/paper-torus.yaml ";
  private static final String BRUCK =
      TORUS + "alltoall algorithm=bruck bytes=4B --threads 1 --set topology.shape=";
  private static final int SHARES = 4;
  private static final int ROUNDS = 3;

  /** Assumed of the cluster's network, and not measured. */
  private static final double SECONDS_A_MESSAGE = 2e-6;

  private static final double BYTES_A_SECOND = 5e9;

  /** The most; credits and compact packets take half. */
  private static final double BYTES_AN_INPUT = 48;

  private final NsimProcess nsim;

  private ClusterBenchmark(Path root) {
    nsim = new NsimProcess(root);
  }

  /**
   * Takes the checkout, and the parts to run: speed, memory, estimate. With none, runs them all.
   */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    ClusterBenchmark benchmark = new ClusterBenchmark(Path.of(arguments[0]));
    List<String> parts =
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of("speed", "memory", "estimate");
    System.out.println(Measurement.host());
    for (String part : parts) {
      switch (part) {
        case "speed" -> benchmark.speed();
        case "memory" -> benchmark.memory();
        case "estimate" -> benchmark.estimate();
        default -> throw new IllegalArgumentException(part + " is not speed, memory or estimate");
      }
    }
  }

  private void speed() throws IOException, InterruptedException {
    double[] ones = new double[ROUNDS];
    double[] twos = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      ones[round] = nsim.run(BRUCK + "32x32x16").seconds();
      twos[round] = nsim.runShared(2, BRUCK + "32x32x16").seconds();
      System.err.printf(Locale.ROOT, "one process %.1f s, two %.1f s%n", ones[round], twos[round]);
    }
    double one = median(ones);
    double two = median(twos);
    System.out.printf(
        Locale.ROOT,
        "Bruck on 32x32x16: one process %.1f s, two %.1f s, %.2f times as fast; %,.0f windows of"
            + " %,.0f bytes%n",
        one,
        two,
        one / two,
        nsim.cell("engine.csv", "rounds"),
        nsim.cell("engine.csv", "exchanged_bytes") / nsim.cell("engine.csv", "rounds"));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private void memory() throws IOException, InterruptedException {
    String command =
        TORUS
            + HeapProbe.class.getName()
            + " --classpath benchmarks/target/classes --threads 1 --set topology.shape=128x128x64";
    nsim.run(command + " probes=1");
    double whole = mostRecorded();
    nsim.runShared(SHARES, command + " probes=" + SHARES);
    System.out.printf(
        Locale.ROOT,
        "Live heap on 1,048,576 nodes: one process %,.0f MB, the largest of four %,.0f MB,"
            + " %.1f%%%n",
        whole / 1e6,
        mostRecorded() / 1e6,
        100 * mostRecorded() / whole);
  }

  private double mostRecorded() throws IOException {
    return nsim.column("records.csv", "value").max().orElseThrow();
  }

  /** Partitions in one process cross and wait as processes would, so their counts carry over. */
  private void estimate() throws IOException, InterruptedException {
    nsim.run(BRUCK + "32x16x16");
    double alone = nsim.cell("engine.csv", "wall_s");
    double secondsAnEvent = alone / nsim.cell("engine.csv", "events");
    System.out.printf(
        Locale.ROOT,
        "Bruck on 32x16x16: %.1f s in one process, %.0f ns an event%n%n",
        alone,
        secondsAnEvent * 1e9);
    System.out.println(
        "| Processes | Windows | Busiest's events a window | Bytes a process and window | Work s |"
            + " Exchange s | Speed-up |\n"
            + "|---|---|---|---|---|---|---|");
    for (int processes = 16; processes <= 1024; processes *= 4) {
      nsim.run(BRUCK + "32x16x16 --partitions " + processes);
      double windows = nsim.cell("engine.csv", "rounds");
      double events = nsim.cell("engine.csv", "critical_path_events");
      double bytes =
          BYTES_AN_INPUT * nsim.cell("engine.csv", "crossing_inputs") / processes / windows;
      double exchange =
          windows
              * (2 * Integer.numberOfTrailingZeros(processes) * SECONDS_A_MESSAGE
                  + bytes / BYTES_A_SECOND);
      System.out.printf(
          Locale.ROOT,
          "| %,d | %,.0f | %,.0f | %,.0f | %.3f | %.3f | %.0f |%n",
          processes,
          windows,
          events / windows,
          bytes,
          events * secondsAnEvent,
          exchange,
          alone / (events * secondsAnEvent + exchange));
    }
  }
}
