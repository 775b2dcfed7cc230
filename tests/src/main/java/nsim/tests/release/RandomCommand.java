package nsim.tests.release;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A seeded command line for a small run, which uses only what the first release had. */
final class RandomCommand {
  private final SplittableRandom random;
  private final List<String> words = new ArrayList<>();

  private RandomCommand(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Takes a machine file that is empty, and the folder of the example traces. */
  static List<String> of(long seed, Path machine, Path traces) {
    RandomCommand command = new RandomCommand(seed);
    boolean traffic = seed % 8 == 7;
    command.words.addAll(List.of(traffic ? "traffic" : "run", machine.toString()));
    if (traffic) command.traffic();
    else command.program(traces);
    command.network();
    command.parts();
    command.add("--seed " + seed);
    return command.words;
  }

  private void traffic() {
    add("--load 0.1,0.7 --warm-up 2us --measure 3us --pattern " + pick("uniform", "hot-spot"));
  }

  private void program(Path traces) {
    String bytes = " bytes=" + pick("0", "8", "300", "2KiB", "9000");
    if (random.nextInt(12) == 0) {
      words.add(traces.resolve(pick("broadcast.goal", "incast.csv", "exchange.ti")).toString());
    } else {
      add(
          pick(
                  "ping-pong peer=5",
                  "ring",
                  "random-ring rings=2",
                  "incast",
                  "master-worker tasks=40",
                  "halo",
                  "wavefront",
                  "fft-transpose",
                  "training",
                  "barrier",
                  "bcast algorithm=" + pick("binomial", "scatter-allgather", "pipeline"),
                  "reduce",
                  "scan",
                  "gather",
                  "scatter",
                  "reduce-scatter",
                  "alltoallv",
                  "allreduce algorithm=" + pick("recursive-doubling", "rabenseifner", "ring"),
                  "allgather algorithm=" + pick("bruck", "ring", "recursive-doubling"),
                  "alltoall algorithm=" + pick("bruck", "pairwise", "spread"))
              + bytes);
    }
    add("--placement " + pick("block", "block", "round-robin", "random"));
    add(pick("", "", "--messages", "--interval 1us", "--watch 1", "--until 3us"));
  }

  private void network() {
    switch (random.nextInt(4)) {
      case 0 ->
          set(
              "topology.kind=" + pick("torus", "mesh"),
              "topology.shape=" + pick("7", "4x4", "5x1x2", "3x3x2"),
              "routing.algorithm=" + pick("dimension-order", "dimension-order", "adaptive"),
              "routing.ties=" + pick("plus", "alternate", "random"));
      case 1 ->
          set(
              "topology.kind=tofu",
              "topology.shape=" + pick("1x1x1", "2x1x1"),
              "routing.algorithm=" + pick("dimension-order", "extended"));
      case 2 ->
          set(
              "topology.kind=fat-tree",
              "topology.radix=" + pick("4", "6", "8"),
              "topology.nodes=" + pick("8", "13", "22"),
              "topology.oversubscription=" + pick("1", "1", "2"),
              "router.virtual-channels=" + pick("1", "2"),
              "routing.algorithm=" + pick("up-straight", "down-straight", "random", "adaptive"));
      default ->
          set(
              "topology.kind=dragonfly",
              "topology.nodes-per-router=" + pick("1", "2"),
              "topology.routers-per-group=" + pick("2", "3"),
              "topology.global-links-per-router=2",
              "topology.groups=" + pick("3", "4"),
              "routing.algorithm=" + pick("minimal", "valiant", "ugal"));
    }
  }

  private void parts() {
    String nics = pick("1", "1", "3");
    set(
        "link.bandwidth=" + pick("8GB/s", "100Gb/s"),
        "link.latency=" + pick("100ns", "7ns", "0"),
        "router.bandwidth=" + pick("", "", "5GB/s", "40GB/s"),
        "router.input-buffer=" + pick("", "600B"),
        "router.output-buffer=" + pick("0", "0", "0", "1KiB"),
        "router.arbitration=" + pick("oldest-first", "round-robin"),
        "packet.header=" + pick("0", "24B"),
        "packet.gap=" + pick("0", "0", "0.5"),
        "node.nics=" + nics,
        "node.nic-bandwidth=" + pick("", "", "3GB/s"),
        "node.ranks-per-node=" + pick("1", "1", "2"),
        "node.local-latency=" + pick("0", "50ns"),
        "mpi.stripes=" + pick("1", nics),
        "mpi.nic-selection=" + pick("round-robin", "by-rank"),
        "mpi.zero-copy=" + pick("true", "false"),
        "mpi.eager-limit=" + pick("none", "1KiB"));
  }

  private void set(String... assignments) {
    for (String assignment : assignments) add("--set " + assignment);
  }

  private void add(String text) {
    if (!text.isEmpty()) words.addAll(List.of(text.split(" ", -1)));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
