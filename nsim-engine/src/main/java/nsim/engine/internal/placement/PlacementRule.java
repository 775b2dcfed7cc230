package nsim.engine.internal.placement;

import java.util.Optional;
import java.util.OptionalInt;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;

/** A way to put ranks on nodes: a policy, a list of nodes, or a map file. */
@FunctionalInterface
public interface PlacementRule {
  /** With no allocation the job has the whole machine, and with no count the rule chooses one. */
  Placement place(Machine machine, Optional<Allocation> job, OptionalInt ranks, long seed);

  /** One of the values of {@code --placement}. */
  static PlacementRule policy(String name) {
    return (machine, job, ranks, seed) -> Policies.place(name, machine, job, ranks, seed);
  }

  /** Each rank's node, by its number in the whole machine. */
  static PlacementRule listed(int[] nodeOfRank) {
    return (machine, _, ranks, _) -> {
      int[] filled = new int[machine.topology().nodes()];
      if (Placement.rankCount(machine, filled.length, ranks) != nodeOfRank.length) {
        throw new InputException("the map has " + nodeOfRank.length + " ranks; leave out ranks()");
      }
      for (int node : nodeOfRank) {
        if (node < 0 || node >= filled.length) {
          throw new InputException("node " + node + " is outside 0 to " + (filled.length - 1));
        }
        if (++filled[node] > machine.node().ranks()) {
          throw new InputException("node " + node + " is overfull; raise node.ranks-per-node");
        }
      }
      return new Placement(nodeOfRank, filled.length);
    };
  }
}
