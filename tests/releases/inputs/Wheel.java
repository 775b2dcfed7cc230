import java.util.List;
import nsim.topology.Settings;
import nsim.topology.Topology;
import nsim.topology.TopologyKind;

/** A hub with no node, and spokes with two nodes each. The hub is the last router. */
public record Wheel(int spokes) implements Topology {
  public int nodes() { return 2 * spokes; }
  public int routers() { return spokes + 1; }
  public int ports(int router) { return router == spokes ? spokes : 1; }
  public int neighbour(int router, int port) { return router == spokes ? port : spokes; }
  public int neighbourPort(int router, int port) { return router == spokes ? 0 : router; }
  public int routerOf(int node) { return node / 2; }
  public int nodesAt(int router) { return router == spokes ? 0 : 2; }
  public int firstNodeAt(int router) { return 2 * router; }

  public static class Kind implements TopologyKind {
    public String name() { return "wheel"; }
    public List<String> keys() { return List.of("spokes"); }
    public Topology create(Settings settings) { return new Wheel(settings.integer("spokes", 1)); }
  }
}
