package nsim.routing.internal.grid;

import java.util.List;
import nsim.routing.Routing;
import nsim.routing.RoutingAlgorithm;
import nsim.topology.Settings;
import nsim.topology.Topology;
import nsim.topology.internal.grid.Tofu;

/** Registers {@link Extended}. */
public final class ExtendedAlgorithm implements RoutingAlgorithm {
  private static final String VIA = "via";

  @Override
  public String name() {
    return "extended";
  }

  @Override
  public boolean fits(Topology topology) {
    return topology instanceof Tofu;
  }

  @Override
  public List<String> keys() {
    return List.of(Ties.KEY, VIA);
  }

  @Override
  public int leastVirtualChannels(Topology topology) {
    return 2;
  }

  @Override
  public Routing create(Topology topology, int virtualChannels, Settings settings) {
    return new Extended(
        (Tofu) topology,
        virtualChannels,
        Ties.read(settings),
        settings.choice(VIA, List.of("fixed", "random")).equals("random"));
  }
}
