package nsim.routing.internal.dragonfly;

import nsim.routing.Congestion;
import nsim.routing.Hop;
import nsim.routing.Routing;
import nsim.topology.internal.dragonfly.DragonflyPlus;
import nsim.topology.internal.dragonfly.GlobalCables;

/**
 * Routing on a dragonfly+. Every equal way is offered, starting from a drawn one. A detour through
 * a third group is chosen where the queue for the direct way shows: at a spine with a direct cable,
 * as an escape, and at the first leaf, which may pick a spine with none.
 *
 * <p>A detour takes the lower channels until it heads for its second global cable, and the upper
 * ones from there. Each half is then used in the order up, across, down, so no cycle can form.
 * Where every spine reaches every group, no route goes down and up again, and local cables need no
 * halves.
 */
final class SpineRouting implements Routing {
  /** The state's bit for a packet that is to leave its first leaf by its drawn spine. */
  private static final int AROUND = 1;

  /** The state's bit for a packet that has crossed to a third group. */
  private static final int CROSSED = 2;

  /** The rest of the state is a random number. */
  private static final int DRAW_SHIFT = 2;

  /** A detour by way of a third group's leaf has twice the hops of a direct route. */
  private static final int DETOUR_WEIGHT = 2;

  private final DragonflyPlus network;
  private final GlobalCables cables;
  private final int channels;
  private final boolean detours;

  /** Whether a detour may have to change spines in the third group. */
  private final boolean changesSpines;

  /** The first of the upper channels. */
  private final int upper;

  SpineRouting(DragonflyPlus network, int channels, boolean detours) {
    this.network = network;
    this.channels = channels;
    this.detours = detours;
    cables = network.cables();
    changesSpines = detours && cables.perPair() < network.spines();
    upper = channels / 2;
  }

  @Override
  public int initialState(int sourceNode, int destinationNode, long random) {
    int state = (int) (random >>> (Long.SIZE - STATE_BITS + DRAW_SHIFT)) << DRAW_SHIFT;
    if (!changesSpines) return state;
    int from = groupOfNode(sourceNode);
    int to = groupOfNode(destinationNode);
    int spine = drawnSpine(state);
    boolean leadsAround =
        from != to
            && cables.heldBy(spine) > 0
            && cables.copiesAt(spine, cables.ahead(from, to)) == 0;
    return leadsAround ? state | AROUND : state;
  }

  private int groupOfNode(int node) {
    return network.groupOf(network.routerOf(node));
  }

  private int drawnSpine(int state) {
    return (state >> DRAW_SHIFT) % network.spines();
  }

  /** What is left of the random number once a spine is drawn. */
  private int secondDraw(int state) {
    return (state >> DRAW_SHIFT) / network.spines();
  }

  @Override
  public void route(Hop hop) {
    int target = network.routerOf(hop.destination());
    int group = network.groupOf(hop.router());
    int targetGroup = network.groupOf(target);
    int spine = network.spineOf(hop.router());
    if (spine < 0) {
      goUp(hop, group, targetGroup);
    } else if (group == targetGroup) {
      int first = changesSpines ? upper : 0;
      hop.offer(network.leaves() + network.spineOf(target), first, channels - first, 0);
    } else {
      goAcross(hop, spine, cables.ahead(group, targetGroup), targetGroup);
    }
  }

  private void goUp(Hop hop, int group, int targetGroup) {
    int state = hop.state();
    if ((state & AROUND) != 0) {
      hop.offer(drawnSpine(state), 0, upper, state & ~AROUND);
      return;
    }
    boolean crossed = (state & CROSSED) != 0;
    int first = crossed ? upper : 0;
    int end = changesSpines && !crossed && group != targetGroup ? upper : channels;
    boolean anySpine = group == targetGroup || cables.perPair() >= network.spines();
    int ways = anySpine ? network.spines() : cables.perPair();
    for (int way = 0; way < ways; way++) {
      int drawn = ((state >> DRAW_SHIFT) + way) % ways;
      int spine = anySpine ? drawn : holder(group, targetGroup, drawn);
      hop.offer(spine, first, end - first, state);
    }
  }

  private int holder(int group, int targetGroup, int copy) {
    return cables.holder(cables.cable(cables.ahead(group, targetGroup), copy));
  }

  private void goAcross(Hop hop, int spine, int ahead, int targetGroup) {
    int state = hop.state();
    int draw = secondDraw(state);
    int leaves = network.leaves();
    boolean crossed = (state & CROSSED) != 0;
    int copies = cables.copiesAt(spine, ahead);
    int first = crossed ? upper : 0;
    for (int way = 0; way < copies; way++) {
      int cable = cables.cable(ahead, cables.firstCopy(spine, ahead) + (draw + way) % copies);
      hop.offer(leaves + cables.slot(cable), first, channels - first, 0);
    }
    if (crossed) {
      for (int way = 0; copies == 0 && way < leaves; way++) {
        hop.offer((draw + way) % leaves, 0, upper, state);
      }
    } else if (detours) {
      int port = leaves + draw % cables.heldBy(spine);
      if (copies == 0) {
        hop.offer(port, 0, upper, state | CROSSED);
      } else if (isShortDetour(network.neighbour(hop.router(), port), targetGroup)) {
        hop.offerEscape(port, 0, state | CROSSED);
      }
    }
  }

  private boolean isShortDetour(int nextSpine, int targetGroup) {
    return network.groupOf(nextSpine) != targetGroup && network.reaches(nextSpine, targetGroup);
  }

  @Override
  public boolean revisesAtSource() {
    return changesSpines;
  }

  /** Keeps the drawn spine only if every spine with a direct cable is far busier. */
  @Override
  public int reviseAtSource(int router, int destinationNode, int state, Congestion congestion) {
    if ((state & AROUND) == 0) return state;
    long around = DETOUR_WEIGHT * congestion.backlog(drawnSpine(state));
    for (int copy = 0; copy < cables.perPair(); copy++) {
      int spine = holder(network.groupOf(router), groupOfNode(destinationNode), copy);
      if (congestion.backlog(spine) <= around) return state & ~AROUND;
    }
    return state;
  }
}
