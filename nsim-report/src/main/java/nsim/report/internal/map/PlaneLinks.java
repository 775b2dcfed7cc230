package nsim.report.internal.map;

import java.util.Optional;
import nsim.engine.internal.machine.Fabric;
import nsim.engine.internal.stats.LinkUsage;
import nsim.topology.Topology;

/**
 * Translates links between a whole machine and one of its planes, which is what the layouts draw.
 * All planes are drawn on top of each other, and a node has a place for each of its endpoints.
 */
record PlaneLinks(Fabric fabric) {
  boolean has(LinkId link) {
    if (link.router() >= fabric.routers()) return false;
    return link.isNetwork()
        ? link.port() < fabric.ports(link.from())
            && fabric.neighbour(link.from(), link.port()) == link.to()
        : link.node() < fabric.nics().nodes() && link.port() < fabric.nics().nicsPerNode();
  }

  LinkId inPlane(LinkId link) {
    int router = fabric.inPlane(link.router());
    if (link.isNetwork()) {
      return new LinkId(link.kind(), router, fabric.inPlane(link.to()), link.port());
    }
    int endpoint = fabric.nics().endpoint(link.node(), link.port());
    return link.kind() == LinkUsage.Kind.INJECTION
        ? new LinkId(link.kind(), endpoint, router, 0)
        : new LinkId(link.kind(), router, endpoint, 0);
  }

  LinkLoad inPlane(LinkLoad load) {
    return new LinkLoad(
        inPlane(load.link()),
        load.dimension(),
        load.bytes(),
        load.utilization(),
        load.stallNanos());
  }

  /**
   * The first plane's link for a network or injection link of a layout, unless it is a spare port.
   */
  Optional<LinkId> inMachine(LinkId link) {
    if (link.isNetwork()) return Optional.of(link);
    int node = fabric.nics().node(link.from());
    return node == Topology.NONE
        ? Optional.empty()
        : Optional.of(
            new LinkId(link.kind(), node, link.to(), fabric.nics().nic(0, link.from(), 0)));
  }

  /** What the picture does not show by itself. */
  String caption() {
    return (fabric.nics().planes() > 1
            ? " The "
                + fabric.nics().planes()
                + " planes are drawn as one, with the busiest of each link."
            : "")
        + (fabric.nics().rails() > 1 ? " A node appears once on each of its rails." : "");
  }
}
