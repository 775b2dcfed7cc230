package nsim.engine.internal.survey;

import java.util.Comparator;
import nsim.engine.internal.machine.LinkClass;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Rate;

/**
 * The pace of one long message on an idle network, as picoseconds from packet to packet, at a link
 * of one class.
 *
 * @param rate the least rate on the message's way
 */
public record LoneFlow(Machine machine, LinkClass link, Rate rate) {
  /** The fastest flow that can cross a link of this class. */
  static LoneFlow across(Machine machine, LinkClass link) {
    return new LoneFlow(machine, link, machine.terminalRate().min(link.flowRate()));
  }

  /** A flow across every class, at the link whose buffer holds it back most. */
  public static LoneFlow slowest(Machine machine) {
    return machine.links().distinct().stream()
        .map(link -> new LoneFlow(machine, link, machine.flowRate()))
        .max(Comparator.comparingDouble(LoneFlow::creditInterval))
        .orElseThrow();
  }

  /** A full packet's time at that rate. */
  public double wireInterval() {
    return (double) rate.picos(machine.packets().fullBytes());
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
    long held = link.inputBuffer() / machine.packets().fullBytes();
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
    return wireInterval() + (double) (link.hopDelay() + link.creditDelay());
  }
}
