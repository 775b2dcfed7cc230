package nsim.engine.internal.machine;

import java.util.Arrays;
import nsim.topology.Topology;
import nsim.topology.internal.Wiring;
import nsim.topology.internal.rails.Cabling;
import nsim.topology.internal.rails.NicMap;

/**
 * A machine's network, port by port: what is at the far end of each port, and its class of link.
 * All of it is computed from one plane's topology, so its size does not grow with the machine's.
 *
 * <p>Routers are numbered plane by plane, as in the result files. A router's terminals are its
 * ports for NICs; they count from 0, endpoint by endpoint (see {@link NicMap}).
 */
public final class Fabric {
  private final Topology plane;
  private final NicMap nics;
  private final LinkClasses classes;
  private final int planeRouters;
  private final long networkLinks;

  public Fabric(Cabling cabling, LinkClasses classes) {
    plane = cabling.plane();
    nics = cabling.nics();
    this.classes = classes;
    planeRouters = plane.routers();
    networkLinks = nics.planes() * Wiring.links(plane);
  }

  /** The topology that the routing sees. Its nodes are endpoints. */
  public Topology plane() {
    return plane;
  }

  public NicMap nics() {
    return nics;
  }

  public LinkClasses classes() {
    return classes;
  }

  /** The directed links between routers. */
  public long networkLinks() {
    return networkLinks;
  }

  public int routers() {
    return planeRouters * nics.planes();
  }

  /** A router's number in its own plane. */
  public int inPlane(int router) {
    return router < planeRouters ? router : router % planeRouters;
  }

  /** Its ports to other routers. */
  public int ports(int router) {
    return plane.ports(inPlane(router));
  }

  /** The router at the far end of a port, or {@link Topology#NONE}. */
  public int neighbour(int router, int port) {
    int neighbour = plane.neighbour(inPlane(router), port);
    return neighbour == Topology.NONE ? neighbour : neighbour + router - inPlane(router);
  }

  public int neighbourPort(int router, int port) {
    return plane.neighbourPort(inPlane(router), port);
  }

  public String dimension(int router, int port) {
    return plane.dimension(inPlane(router), port);
  }

  /** The class of a port that has a cable to another router. */
  public LinkClass linkClass(int router, int port) {
    return classes.areMixed() ? classes.named(dimension(router, port)) : classes.reference();
  }

  /** Its coordinates in its plane, and then the plane if there are several. */
  public int[] routerCoordinates(int router) {
    int[] inPlane = plane.routerCoordinates(inPlane(router));
    if (nics.planes() == 1) return inPlane;
    int[] coordinates = Arrays.copyOf(inPlane, inPlane.length + 1);
    coordinates[inPlane.length] = router / planeRouters;
    return coordinates;
  }

  public int endpoints(int router) {
    return plane.nodesAt(inPlane(router));
  }

  /** Only for a router that has any. */
  public int firstEndpoint(int router) {
    return plane.firstNodeAt(inPlane(router));
  }

  public int terminals(int router) {
    return endpoints(router) * nics.cablesPerEndpoint();
  }

  /** The node at a terminal, or {@link Topology#NONE} if it has no cable. */
  public int nodeAt(int router, int terminal) {
    return nics.node(endpointAt(router, terminal));
  }

  public int nicAt(int router, int terminal) {
    return nics.nic(
        router / planeRouters, endpointAt(router, terminal), terminal % nics.cablesPerEndpoint());
  }

  private int endpointAt(int router, int terminal) {
    return firstEndpoint(router) + terminal / nics.cablesPerEndpoint();
  }

  public int routerOf(int node, int nic) {
    return nics.plane(nic) * planeRouters + plane.routerOf(nics.endpoint(node, nic));
  }

  /** The terminal of its router into which a NIC is plugged. */
  public int terminalOf(int node, int nic) {
    int endpoint = nics.endpoint(node, nic);
    return (endpoint - plane.firstNodeAt(plane.routerOf(endpoint))) * nics.cablesPerEndpoint()
        + nics.cable(nic);
  }
}
