package nsim.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nsim.benchmarks.speed.FigureTable.Target;

/** SST/macro's packet-level model snappr, running benchmarks/peers/bruck.cc. */
record SstMacro(String sstmac, Path workload) implements Peer {
  @Override
  public String version(Trials trials) throws IOException, InterruptedException {
    // It gives its version, or else its commit, only at the end of a run.
    return "SST/macro "
        + Measurement.of(trials.folder(), command(trials, new Bruck("4x4x4", 4)))
            .find("SSTMAC +(?:repo: +)?(\\S+)");
  }

  @Override
  public FigureTable compare(Trials trials) throws IOException, InterruptedException {
    requireSameRoutes(trials);
    Bruck bruck = new Bruck(trials.size("32x16x16", "8x8x8"), 4);
    Comparison runs =
        Comparison.onOneThreadAndTwo(trials, bruck, trials.program(command(trials, bruck)));
    Measurement peer = runs.other();
    SameWork.require(
        "SST/macro", "messages", peer.fields("messages").sum(), (double) bruck.messages(), 0);
    SameWork.require(
        "SST/macro",
        "payload_bytes",
        peer.fields("payload_bytes").sum(),
        (double) (bruck.messages() * bruck.messageBytes()),
        0);
    double nanos = peer.fields("finish_ns").max().orElse(0);
    runs.requireSimulatedTime("SST/macro", nanos, 0.25);
    return runs.table(
        "SST/macro",
        "SST/macro runs its packet-level model snappr, on one thread.",
        nanos,
        run ->
            run.field("threads") == 1
                ? ""
                : new Target(
                    "at least 30, in less memory",
                    peer.seconds() >= 30 * run.seconds() && run.peakBytes() < peer.peakBytes()),
        "Target");
  }

  /** Counting bytes at every port would slow the timed run, so a small one shows the routes. */
  private void requireSameRoutes(Trials trials) throws IOException, InterruptedException {
    Bruck bruck = new Bruck("8x8x4", 4);
    Path counts = trials.folder().resolve("ports.csv");
    Files.deleteIfExists(counts);
    List<String> counting = new ArrayList<>(command(trials, bruck));
    counting.addAll(
        List.of(
            "-p",
            "switch.link.bytes_sent.type=accumulator",
            "-p",
            "switch.link.bytes_sent.group=ports"));
    trials.program(counting).run();
    double bytes =
        Files.readAllLines(counts).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
            .sum();
    // A packet's last port leads to its node, and is no hop.
    SameWork.require(
        "SST/macro",
        "packet_hops",
        bytes / Bruck.MTU - (double) bruck.packets(),
        (double) bruck.packetHops(),
        0);
  }

  private List<String> command(Trials trials, Bruck bruck) {
    return List.of(
        sstmac,
        "-f",
        trials.launcher().root().resolve("benchmarks/peers/paper-torus.ini").toString(),
        "-p",
        "topology.geometry=[" + String.join(",", bruck.sides()) + "]",
        "-p",
        "node.app1.exe=" + workload,
        "-p",
        "node.app1.argv=" + bruck.bytes(),
        "-p",
        "node.app1.launch_cmd=aprun -n " + bruck.ranks() + " -N 1");
  }
}
