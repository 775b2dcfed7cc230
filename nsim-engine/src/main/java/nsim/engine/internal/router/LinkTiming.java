package nsim.engine.internal.router;

import nsim.engine.internal.machine.LinkClass;
import nsim.engine.internal.machine.Machine;

/** A {@link LinkClass} in the form that the crossbar reads for each packet. */
final class LinkTiming {
  final PacketTime output;
  final PacketTime crossbar;
  final long latency;
  final long hopDelay;
  final long creditDelay;
  final long inputBuffer;

  LinkTiming(LinkClass link, Machine.Packets packets) {
    output = new PacketTime(link.outputRate(), packets);
    crossbar = new PacketTime(link.crossbar(), packets);
    latency = link.latency();
    hopDelay = link.hopDelay();
    creditDelay = link.creditDelay();
    inputBuffer = link.inputBuffer();
  }
}
