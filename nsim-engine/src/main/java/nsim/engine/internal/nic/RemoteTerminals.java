package nsim.engine.internal.nic;

import nsim.engine.internal.router.Terminals;
import nsim.engine.internal.state.PacketIdentity;
import nsim.engine.internal.state.Port;
import nsim.engine.internal.state.RouterState;
import nsim.engine.pdes.Context;

/**
 * The NICs of a router whose nodes are processes of their own. Packets and credits reach them as
 * inputs of the kernel, whose port is the NIC's number for a packet and its complement for a
 * credit.
 */
public final class RemoteTerminals implements Terminals {
  private final RouterState router;
  private final Context context;
  private final long until;
  private final boolean keepsOrder;

  public RemoteTerminals(NicSettings settings, RouterState router, Context context) {
    this.router = router;
    this.context = context;
    until = settings.until();
    keepsOrder = settings.machine().routing().keepsOrder();
  }

  @Override
  public void eject(int terminal, long arrival, long identity, long birth, int hops, int packets) {
    if (arrival <= until) NodeScheduler.publish(context, birth, arrival, hops, packets);
    // A NIC that need not count packets has no use for any but the last.
    if (keepsOrder && !PacketIdentity.isLast(identity)) return;
    Port port = router.port(router.networkPorts() + terminal);
    context.send(port.peer(), arrival, port.farNic(), identity, hops, packets, 0);
  }

  @Override
  public void credit(int terminal, int lane, long time, long bytes) {
    Port port = router.port(router.networkPorts() + terminal);
    context.send(port.peer(), time, ~port.farNic(), bytes, lane, 0, 0);
  }
}
