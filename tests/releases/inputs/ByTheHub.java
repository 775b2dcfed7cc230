import nsim.routing.Routing;
import nsim.routing.RoutingAlgorithm;
import nsim.topology.Settings;
import nsim.topology.Topology;

/** The only way across a wheel. */
public class ByTheHub implements RoutingAlgorithm {
  public String name() { return "by-the-hub"; }
  public boolean fits(Topology topology) { return topology instanceof Wheel; }
  public int leastVirtualChannels(Topology topology) { return 1; }

  public Routing create(Topology topology, int channels, Settings settings) {
    return hop -> {
      boolean atHub = topology.nodesAt(hop.router()) == 0;
      hop.offer(atHub ? topology.routerOf(hop.destination()) : 0, 0, channels, hop.state());
    };
  }
}
