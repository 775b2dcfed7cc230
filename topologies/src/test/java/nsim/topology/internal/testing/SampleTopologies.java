package nsim.topology.internal.testing;

import java.util.List;
import java.util.ServiceLoader;
import nsim.topology.Topology;
import nsim.topology.TopologyKind;
import nsim.topology.testing.TopologyContract;

/** Small topologies of every bundled kind, with their awkward sizes. */
public final class SampleTopologies {
  /**
   * A kind and its keys on each line. Each is held to the topology contract, to the routing
   * contract under every routing that fits it, and to draining under saturation.
   */
  public static final List<String> ALL =
      """
      mesh shape=1
      mesh shape=5
      mesh shape=4x3x2
      torus shape=2x2
      torus shape=3x3
      torus shape=8
      torus shape=6x1x5
      torus shape=4x4x3 wrap=x,z
      tofu shape=1x1x1
      tofu shape=4x1x1
      tofu shape=1x2x2
      fat-tree radix=8 nodes=1
      fat-tree radix=8 nodes=8
      fat-tree radix=8 nodes=9
      fat-tree radix=8 nodes=32
      fat-tree radix=6 nodes=31
      fat-tree radix=5 nodes=23
      fat-tree radix=4 nodes=19
      fat-tree radix=6 nodes=41 oversubscription=2
      fat-tree radix=4 nodes=14 oversubscription=3
      fat-tree radix=4 nodes=3 levels=3
      fat-tree radix=8 nodes=14 parallel-links=2
      fat-tree radix=6 nodes=18 levels=3 parallel-links=3
      fat-tree radix=6 nodes=30 oversubscription=[1,2]
      fat-tree radix=8 nodes=25 oversubscription=[1,2] down-ports=[3,4] parallel-links=2
      dragonfly nodes-per-router=2 routers-per-group=4 global-links-per-router=0 groups=1
      dragonfly nodes-per-router=1 routers-per-group=3 global-links-per-router=2 groups=2
      dragonfly nodes-per-router=2 routers-per-group=1 global-links-per-router=4 groups=5
      dragonfly nodes-per-router=1 routers-per-group=4 global-links-per-router=2 groups=9
      dragonfly nodes-per-router=2 routers-per-group=4 global-links-per-router=2 groups=6
      dragonfly nodes-per-router=1 routers-per-group=5 global-links-per-router=2 groups=4
      dragonfly nodes-per-router=1 routers-per-group=3 global-links-per-router=5 groups=3
      dragonfly-plus nodes-per-router=2 leaves-per-group=3 spines-per-group=2 global-links-per-router=0 groups=1
      dragonfly-plus nodes-per-router=1 leaves-per-group=1 spines-per-group=1 global-links-per-router=3 groups=4
      dragonfly+ nodes-per-router=1 leaves-per-group=2 spines-per-group=3 global-links-per-router=2 groups=2
      dragonfly-plus nodes-per-router=2 leaves-per-group=2 spines-per-group=3 global-links-per-router=3 groups=4
      dragonfly-plus nodes-per-router=1 leaves-per-group=3 spines-per-group=2 global-links-per-router=2 groups=5
      dragonfly-plus nodes-per-router=1 leaves-per-group=2 spines-per-group=5 global-links-per-router=1 groups=4
      dragonfly-plus nodes-per-router=1 leaves-per-group=2 spines-per-group=3 global-links-per-router=3 groups=5
      dragonfly-plus nodes-per-router=1 leaves-per-group=2 spines-per-group=3 global-links-per-router=3 groups=3
      hyperx shape=1 nodes-per-router=3
      hyperx shape=5 nodes-per-router=2
      hyperx shape=2x2x2 nodes-per-router=1
      hyperx shape=3x1x4 nodes-per-router=2
      hyperx shape=2x3x3 nodes-per-router=1
      """
          .lines()
          .toList();

  private SampleTopologies() {}

  /** Builds a registered kind from a line like those of {@link #ALL}. */
  public static Topology create(String line) {
    String[] parts = line.split(" ", 2);
    for (TopologyKind kind : ServiceLoader.load(TopologyKind.class)) {
      if (kind.name().equals(parts[0])) return TopologyContract.create(kind, parts[1]);
    }
    throw new IllegalArgumentException("no kind is registered as " + parts[0]);
  }
}
