package nsim.engine.internal.survey;

import nsim.engine.internal.machine.Machine;

/** The pace of one long message on an idle network, as picoseconds from packet to packet. */
public record LoneFlow(Machine machine) {
  /** A full packet's time at the least rate on its way. */
  public double wireInterval() {
    return (double) machine.flowRate().picos(machine.packets().fullBytes());
  }

  /** With the NIC's gaps, and buffers that never run out. */
  public double freeInterval() {
    Machine.Packets packets = machine.packets();
    return Math.max(
        wireInterval(),
        (double) machine.node().nicRate().picos(packets.fullBytes()) * (1 + packets.gap()));
  }

  /** A buffer's packets must last until the credit for the first of them is back. */
  public double creditInterval() {
    long held = machine.router().inputBuffer() / machine.packets().fullBytes();
    return roundTrip() / (double) held;
  }

  /** The least input buffer with which credits do not slow the flow. */
  long neededBuffer() {
    return (long) Math.ceil(roundTrip() / freeInterval()) * machine.packets().fullBytes();
  }

  /** In GB/s, at an interval. */
  public double payloadRate(double interval) {
    return 1000.0 * (double) machine.packets().mtu() / interval;
  }

  private double roundTrip() {
    return wireInterval() + (double) (machine.hopDelay() + machine.creditDelay());
  }
}
