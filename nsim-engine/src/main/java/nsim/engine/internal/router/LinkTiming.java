package nsim.engine.internal.router;

import nsim.engine.internal.machine.LinkClass;
import nsim.engine.internal.machine.Machine;

/** A {@link LinkClass} in the form that the crossbar reads for each packet. */
final class LinkTiming {
  final PacketTime output;
  final PacketTime crossbar;
  final long latency;

  final long inputBuffer;

  LinkTiming(LinkClass link, Machine.Packets packets) {
    output = new PacketTime(link.outputRate(), packets);
    crossbar = new PacketTime(link.crossbar(), packets);
    latency = link.latency();

    inputBuffer = link.inputBuffer();
  }
}
