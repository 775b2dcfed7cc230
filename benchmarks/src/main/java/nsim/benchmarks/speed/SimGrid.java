package nsim.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** SimGrid's flow-level model, replaying the Bruck all-to-all's messages from a trace. */
record SimGrid(String smpirun) implements Peer {
  @Override
  public String version(Trials trials) throws IOException, InterruptedException {
    return "SimGrid "
        + Measurement.of(trials.folder(), List.of(smpirun, "-version"))
            .find("SimGrid version (\\S+)");
  }

  @Override
  public FigureTable compare(Trials trials) throws IOException, InterruptedException {
    Bruck bruck = new Bruck(trials.size("16x16x16", "8x8x4"), 4);
    writeMachine(trials.folder(), bruck);
    writeTrace(trials.folder(), bruck);
    // CM02 takes the links as given; the default model scales them to one measured cluster.
    Comparison runs =
        Comparison.onOneThreadAndTwo(
            trials,
            bruck,
            trials.program(
                List.of(
                    smpirun,
                    "-no-privatize",
                    "-np",
                    String.valueOf(bruck.ranks()),
                    "-platform",
                    "torus.xml",
                    "-hostfile",
                    "hosts",
                    "-replay",
                    "bruck.ti",
                    "--cfg=network/model:CM02",
                    "--cfg=network/crosstraffic:0",
                    "--log=smpi_replay.fmt:%.9r%e%m%n")));
    // The last rank to finish prints this line, so it shows that every message was received.
    double nanos = 1e9 * Double.parseDouble(runs.other().find("([\\d.]+) Simulation time"));
    runs.requireSimulatedTime("SimGrid", nanos, 0.5);
    return runs.table(
        "SimGrid",
        "SimGrid works at flow level: it shares links among the same messages, with no packets or"
            + " buffers.",
        nanos,
        _ -> "");
  }

  /** A link's latency includes the router's. */
  private static void writeMachine(Path folder, Bruck bruck) throws IOException {
    Files.writeString(
        folder.resolve("torus.xml"),
        """
        <?xml version="1.0"?>
        <!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
        <platform version="4.1">
          <cluster id="torus" topology="TORUS" topo_parameters="%s" prefix="node-" suffix=""
                   radical="0-%d" speed="1Gf" bw="8GBps" lat="246ns"/>
        </platform>
        """
            .formatted(String.join(",", bruck.sides()), bruck.ranks() - 1));
    Files.write(
        folder.resolve("hosts"),
        IntStream.range(0, bruck.ranks()).mapToObj(rank -> "node-" + rank).toList());
  }

  /** SimGrid reads a file for each rank faster than one for all. */
  static void writeTrace(Path folder, Bruck bruck) throws IOException {
    int ranks = bruck.ranks();
    List<String> files =
        IntStream.range(0, ranks).mapToObj(rank -> "ranks/" + rank + ".txt").toList();
    Files.createDirectories(folder.resolve("ranks"));
    Files.write(folder.resolve("bruck.ti"), files);
    for (int rank = 0; rank < ranks; rank++) {
      StringBuilder trace = new StringBuilder(rank + " init\n");
      for (int distance = 1; distance < ranks; distance *= 2) {
        trace.append(
            "%1$d irecv %2$d 0 %4$d\n%1$d send %3$d 0 %4$d\n%1$d wait %2$d %1$d 0\n"
                .formatted(
                    rank,
                    Math.floorMod(rank - distance, ranks),
                    (rank + distance) % ranks,
                    bruck.messageBytes()));
      }
      Files.writeString(folder.resolve(files.get(rank)), trace.append(rank).append(" finalize\n"));
    }
  }
}
