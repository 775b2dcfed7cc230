package nsim.engine.internal.router;

import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Rate;
import nsim.engine.internal.state.PacketLevelEvent;

/** The time that a packet or a bundle takes at some rate, with no division for full packets. */
public final class PacketTime {
  private final Rate rate;
  private final int fullBytes;
  private final long fullTime;

  public PacketTime(Rate rate, Machine.Packets packets) {
    this.rate = rate;
    fullBytes = Math.toIntExact(packets.fullBytes());
    fullTime = rate.picos(fullBytes);
  }

  public long of(int size) {
    return size < fullBytes
        ? rate.picos(size)
        : PacketLevelEvent.packets(size, fullBytes) * fullTime;
  }
}
