package nsim.engine.internal.survey;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.PlaneRoutings;
import nsim.engine.internal.machine.UsableNics;
import nsim.routing.Hop;
import nsim.routing.Routing;
import nsim.topology.Topology;
import nsim.topology.internal.rails.NicMap;
import org.jspecify.annotations.Nullable;

/** Follows one packet through an idle network, where it takes the first way that is no escape. */
public final class IdleWalk implements Hop {
  /**
   * One router-to-router hop: the router that the packet leaves, how, and whether it was offered
   * another port.
   */
  public record Step(int router, int port, int channel, boolean hadChoice) {}

  private final int destination;
  private int router;
  private int inputPort = INJECTED;
  private int inputChannel;
  private int state;
  private @Nullable Step way;
  private int wayState;
  private boolean wayIsEscape;
  private final BitSet offered = new BitSet();

  private IdleWalk(int router, int destination, int state) {
    this.router = router;
    this.destination = destination;
    this.state = state;
  }

  /**
   * The route between two live nodes, by these NICs or the nearest usable ones. Routers count over
   * all planes.
   */
  public static List<Step> route(
      Machine machine, int source, int sendingNic, int destination, int receivingNic, long random) {
    NicMap nics = machine.fabric().nics();
    UsableNics.Pair pair =
        machine.fabric().usable().pair(source, sendingNic, destination, receivingNic);
    int plane = nics.plane(pair.sending());
    int firstRouter = plane * machine.fabric().plane().routers();
    return inPlane(
            machine,
            plane,
            nics.endpoint(source, pair.sending()),
            nics.endpoint(destination, pair.receiving()),
            random)
        .stream()
        .map(
            step ->
                new Step(
                    firstRouter + step.router(), step.port(), step.channel(), step.hadChoice()))
        .toList();
  }

  /** Takes two endpoints of the first plane, and the random bits that the packet would be given. */
  public static List<Step> route(Machine machine, int source, int destination, long random) {
    return inPlane(machine, 0, source, destination, random);
  }

  private static List<Step> inPlane(
      Machine machine, int plane, int source, int destination, long random) {
    Topology topology = machine.fabric().remainder(plane);
    Routing routing = PlaneRoutings.of(machine.routing(), plane);
    int first = topology.routerOf(source);
    int last = topology.routerOf(destination);
    List<Step> steps = new ArrayList<>();
    if (first == last) return steps;
    int state = routing.initialState(source, destination, random);
    if (routing.revisesAtSource()) {
      state = routing.reviseAtSource(first, destination, state, _ -> 0);
    }
    IdleWalk walk = new IdleWalk(first, destination, state);
    long mostHops = 4L * topology.routers() * machine.router().virtualChannels();
    while (walk.router != last) {
      if (steps.size() > mostHops) throw walk.lost("goes round in circles");
      steps.add(walk.advance(topology, routing));
    }
    return steps;
  }

  private Step advance(Topology topology, Routing routing) {
    routing.route(this);
    Step step = way;
    if (step == null) throw lost("offers no way");
    if (step.port() < 0
        || step.port() >= topology.ports(router)
        || topology.neighbour(router, step.port()) == Topology.NONE) {
      throw lost("offers port " + step.port() + ", which has no cable,");
    }
    inputPort = topology.neighbourPort(router, step.port());
    router = topology.neighbour(router, step.port());
    inputChannel = step.channel();
    state = wayState;
    way = null;
    boolean hadChoice = offered.cardinality() > 1;
    offered.clear();
    return new Step(step.router(), step.port(), step.channel(), hadChoice);
  }

  private InputException lost(String fault) {
    return new InputException(
        "routing.algorithm",
        "it %s at router %d for node %d".formatted(fault, router, destination));
  }

  @Override
  public int router() {
    return router;
  }

  @Override
  public int inputPort() {
    return inputPort;
  }

  @Override
  public int inputChannel() {
    return inputChannel;
  }

  @Override
  public int destination() {
    return destination;
  }

  @Override
  public int state() {
    return state & ((1 << Routing.STATE_BITS) - 1);
  }

  @Override
  public void offer(int port, int firstChannel, int channels, int newState) {
    if (channels > 0 && port >= 0) offered.set(port);
    if (channels > 0 && (way == null || wayIsEscape)) {
      take(port, firstChannel, newState, /* escape= */ false);
    }
  }

  @Override
  public void offerEscape(int port, int channel, int newState) {
    if (way == null) take(port, channel, newState, /* escape= */ true);
  }

  private void take(int port, int channel, int newState, boolean escape) {
    way = new Step(router, port, channel, false);
    wayState = newState;
    wayIsEscape = escape;
  }
}
