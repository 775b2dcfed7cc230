package nsim.tests.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Runs the Bruck all-to-all and {@link HopFloor} in turn, and prints the ratios of their times. */
public final class Benchmark {
  private static final int MOST_THREADS = 2;

  private final Launcher nsim;

  private Benchmark(Path root) {
    nsim = new Launcher(root);
  }

  /** Takes the checkout, and optionally a shape, the bytes for each pair and a number of rounds. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    String shape = arguments.length > 1 ? arguments[1] : "32x16x16";
    String bytes = arguments.length > 2 ? arguments[2] : "4";
    int rounds = arguments.length > 3 ? Integer.parseInt(arguments[3]) : 3;
    Benchmark benchmark = new Benchmark(Path.of(arguments[0]));
    System.out.println("Bruck all-to-all, " + bytes + " B a pair, on " + shape + "\n");
    System.out.println(
        "| Round | HopFloor s | Threads | nsim s | Ratio | Peak MB |\n|---|---|---|---|---|---|");
    for (int round = 1; round <= rounds; round++) benchmark.round(round, shape, bytes);
  }

  private void round(int round, String shape, String bytes)
      throws IOException, InterruptedException {
    List<String> yardstick =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                HopFloor.class.getName()));
    yardstick.addAll(List.of(shape.split("x", -1)));
    yardstick.add(bytes);
    Measurement floor = Measurement.of(nsim.root(), yardstick);
    for (int threads = 1; threads <= MOST_THREADS; threads++) {
      Measurement run =
          nsim.run(
              "run sample-configs/paper-torus.yaml alltoall algorithm=bruck bytes=%s --set topology.shape=%s --threads %d"
                  .formatted(bytes, shape, threads));
      if (nsim.cell("summary.csv", "packet_hops") != floor.field("packet_hops")) {
        throw new IllegalStateException("the two did different work; HopFloor needs full packets");
      }
      System.out.printf(
          Locale.ROOT,
          "| %d | %.2f | %d | %.2f | %.2f | %.0f |%n",
          round,
          floor.field("seconds"),
          threads,
          run.seconds(),
          run.seconds() / floor.field("seconds"),
          nsim.cell("engine.csv", "peak_memory_bytes") / 1e6);
    }
  }
}
