package nsim.engine.internal.matching;

import nsim.engine.internal.machine.Machine;
import nsim.mgen.internal.Label;

/**
 * A message as its destination learns of it. Ranks are world ranks.
 *
 * @param id its name in the packets that carry it
 * @param firstArrivalNic the receiver's NIC for the stripe that leaves by {@code firstNic}
 * @param stripes the NICs among which its packets are divided, from {@code firstNic} on
 * @param sentAt when the sending call began
 */
public record Envelope(
    long id, int sender, int receiver, Label label, int firstNic, int firstArrivalNic, int stripes, long sentAt) {
  /** The bytes that one stripe carries. Whole packets are dealt out, so only the last is short. */
  public long stripeBytes(int stripe, Machine.Packets packets) {
    return bytesBefore(stripe + 1, packets) - bytesBefore(stripe, packets);
  }

  private long bytesBefore(int stripe, Machine.Packets packets) {
    if (stripe == stripes) return label.bytes();
    long count = packets.count(label.bytes());
    return (count / stripes * stripe + Math.min(stripe, count % stripes)) * packets.mtu();
  }
}
