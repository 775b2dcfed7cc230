package nsim.engine.internal;

import nsim.engine.internal.nic.Nodes;
import nsim.engine.internal.nic.Visits;
import nsim.engine.internal.router.Crossbar;
import nsim.engine.internal.router.Header;
import nsim.engine.internal.router.Prefetcher;
import nsim.engine.internal.router.Routers;
import nsim.engine.internal.router.WatchedRouters;
import nsim.engine.pdes.Processes;
import nsim.engine.pdes.Time;

/** One partition's routers, each with its nodes. */
final class Sites implements Processes {
  private final Routers routers;
  private final Visits visits;
  private final Crossbar crossbar;
  private final Nodes nodes;
  private final WatchedRouters.Assembler passages;
  private final Prefetcher prefetcher;
  private final long hopDelay;

  Sites(
      Routers routers,
      Visits visits,
      Crossbar crossbar,
      Nodes nodes,
      WatchedRouters.Assembler passages,
      long hopDelay) {
    this.passages = passages;
    this.routers = routers;
    this.visits = visits;
    this.crossbar = crossbar;
    this.nodes = nodes;
    this.hopDelay = hopDelay;
    prefetcher = new Prefetcher(routers);
  }

  @Override
  public void prefetch(int[] due, int from, int to) {
    prefetcher.fronts(due, from, to);
  }

  @Override
  public long receive(
      int router, long time, int port, long first, long second, long third, long fourth) {
    return routers.receive(router, time, port, first, second, third, fourth);
  }

  /**
   * What a node injects takes a hop's delay to matter to its router. So for that long the router
   * can go first, and the nodes follow knowing all that it did.
   */
  @Override
  public long advance(int router, long limit) {
    visits.note(router);
    prefetcher.ifLarge(routers.get(router));
    while (true) {
      long[] state = routers.get(router);
      long next = Header.wake(state);
      if (next >= limit) return next;
      long end = Math.min(limit, Time.afterOrNever(next, hopDelay));
      if (state[Header.CROSSBAR_WAKE] < end) crossbar.advance(router, end);
      if (routers.get(router)[Header.NODES_WAKE] < end && !nodes.advance(router, end)) {
        return Header.wake(routers.get(router));
      }
    }
  }

  @Override
  public void commit(int router, long first, long second, long third) {
    if (!passages.take(router, first, second, third)) nodes.commit(first, second, third);
  }

  @Override
  public Object save(int router) {
    return nodes.save(router);
  }

  @Override
  public void restore(int router, Object saved) {
    nodes.restore(router, saved);
  }

  @Override
  public void close() {
    nodes.close();
  }
}
