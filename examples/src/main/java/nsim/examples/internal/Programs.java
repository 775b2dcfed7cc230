package nsim.examples.internal;

import java.util.List;
import java.util.Optional;
import nsim.examples.internal.Bundled.Parameter;

/** The table of bundled programs. */
public final class Programs {
  public static final List<Bundled> ALL =
      List.of(
          new Bundled(
              "ping-pong",
              "rank 0 and a peer bounce a message; records one_way_ns",
              PingPong::new,
              new Parameter("bytes", "8B", "size of the message"),
              new Parameter("peer", "1", "the other rank"),
              new Parameter("iterations", "1", "round trips")),
          new Bundled(
              "ring",
              "each rank's two messages go once round a ring, one each way",
              TwoWayRing::new,
              new Parameter("bytes", "1B", "size of each message")),
          new Bundled(
              "alltoall",
              "every rank sends a block to every other",
              Alltoall::new,
              new Parameter("bytes", "8B", "size of the block for each pair"),
              new Parameter("algorithm", "bruck", "bruck")));

  private Programs() {}

  public static Optional<Bundled> named(String name) {
    return ALL.stream().filter(program -> program.name().equalsIgnoreCase(name)).findFirst();
  }
}
