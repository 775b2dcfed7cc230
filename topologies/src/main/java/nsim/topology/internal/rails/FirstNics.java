package nsim.topology.internal.rails;

import nsim.topology.Topology;

/** A plane with rails, as a topology of whole nodes: each is on the router of its first NIC. */
record FirstNics(Topology plane, NicMap nics) implements Topology {
  @Override
  public String kindName() {
    return plane.kindName();
  }

  @Override
  public int nodes() {
    return nics.nodes();
  }

  @Override
  public int routers() {
    return plane.routers();
  }

  @Override
  public int ports(int router) {
    return plane.ports(router);
  }

  @Override
  public int neighbour(int router, int port) {
    return plane.neighbour(router, port);
  }

  @Override
  public int neighbourPort(int router, int port) {
    return plane.neighbourPort(router, port);
  }

  @Override
  public int routerOf(int node) {
    return plane.routerOf(nics.endpoint(node, 0));
  }

  @Override
  public int nodesAt(int router) {
    int endpoints = plane.nodesAt(router);
    if (endpoints == 0 || routerOf(firstNodeAt(router)) != router) return 0;
    int last = nics.node(plane.firstNodeAt(router) + endpoints - 1);
    return (last == NONE ? nodes() : last + 1) - firstNodeAt(router);
  }

  @Override
  public int firstNodeAt(int router) {
    return nics.node(plane.firstNodeAt(router));
  }

  @Override
  public int distance(int fromRouter, int toRouter) {
    return plane.distance(fromRouter, toRouter);
  }

  /** The axis that counted routers counts units. */
  @Override
  public int[] nodeShape() {
    int[] shape = plane.nodeShape().clone();
    if (shape.length == 1) return new int[] {nodes()};
    shape[1] /= nics.rails();
    return shape;
  }

  @Override
  public int[] routerCoordinates(int router) {
    return plane.routerCoordinates(router);
  }

  @Override
  public String dimension(int router, int port) {
    return plane.dimension(router, port);
  }
}
