package nsim.mgen.internal;

import java.util.function.Function;
import java.util.random.RandomGenerator;
import nsim.mgen.internal.collective.CollectiveSettings;
import nsim.mgen.internal.collective.Layout;

/** What all ranks of a run have in common. Ranks here are world ranks. Any thread may call it. */
public interface Environment {
  /** All of the ranks. */
  Members world();

  int nodeOf(int rank);

  /** A rank's place among the ranks on its node, which decides its own NIC. */
  int slotOf(int rank);

  /** Which of a communicator's ranks share a node. It is made once for all of them. */
  Layout layout(Members members);

  int[] nodeShape();

  int[] jobShape();

  int[] nodeCoordinates(int node);

  /** The fewest router-to-router links between two nodes. */
  int hops(int fromNode, int toNode);

  /** A rank's speed, in floating-point operations a second. */
  double flops();

  /** Starts a rank's random stream. */
  RandomGenerator random(int rank);

  /** Returns the table with a name, which the first caller makes from that name's random stream. */
  Object shared(String name, Function<RandomGenerator, ?> maker);

  CollectiveSettings collectives();
}
