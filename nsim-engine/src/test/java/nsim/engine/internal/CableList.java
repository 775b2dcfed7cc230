package nsim.engine.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import nsim.topology.Topology;

/** A network as a list of its cables, each with numbers of its own, for {@link TickingNetwork}. */
final class CableList {
  /** Where a cable is plugged in. */
  sealed interface End {}

  /** A router's ports to other routers have the topology's numbers, and its NICs' come after. */
  record RouterPort(int router, int port) implements End {}

  record Nic(int node, int number) implements End {}

  /**
   * The numbers of one cable, which hold in both directions. A pace is in nanoseconds a byte.
   *
   * @param latency in nanoseconds, and at least 1
   * @param inputBuffer the bytes of each virtual channel, at a router that the cable enters
   * @param outputBuffer the same at a router that it leaves, or 0 for none
   * @param crossbarPace at which a router's crossbar takes from the cable's port, and delivers to
   *     it
   */
  record Grade(int latency, int pace, int inputBuffer, int outputBuffer, int crossbarPace) {}

  /** A NIC's cable has the NIC as its far end, and so says which router the NIC is on. */
  record Cable(RouterPort near, End far, Grade grade) {}

  private CableList() {}

  /** Takes the grade of each class between routers, and that of the cables to NICs. */
  static List<Cable> of(
      Topology topology, int nics, Function<String, Grade> ofClass, Grade toNics) {
    List<Cable> cables = new ArrayList<>();
    for (int router = 0; router < topology.routers(); router++) {
      int ports = topology.ports(router);
      for (int port = 0; port < ports; port++) {
        int peer = topology.neighbour(router, port);
        if (peer < router) continue;
        RouterPort far = new RouterPort(peer, topology.neighbourPort(router, port));
        if (peer == router && far.port() < port) continue;
        cables.add(
            new Cable(
                new RouterPort(router, port),
                far,
                ofClass.apply(topology.dimension(router, port))));
      }
      for (int index = 0; index < topology.nodesAt(router) * nics; index++) {
        Nic nic = new Nic(topology.firstNodeAt(router) + index / nics, index % nics);
        cables.add(new Cable(new RouterPort(router, ports + index), nic, toNics));
      }
    }
    return cables;
  }
}
