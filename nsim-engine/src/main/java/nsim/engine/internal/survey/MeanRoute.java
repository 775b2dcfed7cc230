package nsim.engine.internal.survey;

import nsim.engine.internal.machine.Machine;
import nsim.engine.pdes.Randomness;

/**
 * The mean hops that the routing takes between different nodes of an idle network.
 *
 * @param sampled whether the routes followed were a random sample, not one for each pair
 */
public record MeanRoute(double hops, long routes, boolean sampled) {
  private static final long MOST_ROUTES = 300_000;
  private static final long MOST_HOPS = 10_000_000;

  /** The machine must have two nodes or more. */
  public static MeanRoute of(Machine machine, long seed) {
    int nodes = machine.topology().nodes();
    long pairs = (long) nodes * (nodes - 1);
    boolean sampled = pairs > MOST_ROUTES;
    long hops = 0;
    long routes = 0;
    for (; sampled ? routes < MOST_ROUTES && hops < MOST_HOPS : routes < pairs; routes++) {
      long random = Randomness.at(seed, routes);
      long pair = sampled ? Long.remainderUnsigned(Randomness.at(random, 0), pairs) : routes;
      int source = (int) (pair % nodes);
      int destination = (int) ((source + 1 + pair / nodes) % nodes);
      hops += IdleWalk.route(machine, source, destination, random).size();
    }
    return new MeanRoute((double) hops / routes, routes, sampled);
  }
}
