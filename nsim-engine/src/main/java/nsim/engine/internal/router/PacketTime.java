package nsim.engine.internal.router;

import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Rate;

/** The time that a packet takes at some rate, with no division for a full one. */
public final class PacketTime {
  private final Rate rate;
  private final long fullBytes;
  private final long fullTime;

  public PacketTime(Rate rate, Machine.Packets packets) {
    this.rate = rate;
    fullBytes = packets.fullBytes();
    fullTime = rate.picos(fullBytes);
  }

  public long of(int wireBytes) {
    return wireBytes == fullBytes ? fullTime : rate.picos(wireBytes);
  }
}
