package nsim.mgen;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What to send and how: a simulated size, and optionally a payload and a way of sending that
 * overrides the configured one. Messages are immutable, and each option returns a new one:
 *
 * <pre>{@code
 * mgen.send(peer, Message.of(65536).zeroCopy(true).gap(0.5).payload(values), tag);
 * }</pre>
 */
public final class Message {
  private final long bytes;
  private @Nullable Object payload;
  private @Nullable Boolean zeroCopy;
  private @Nullable Boolean rendezvous;
  private @Nullable Double gap;
  private @Nullable Integer nic;
  private @Nullable Integer stripes;

  private Message(long bytes) {
    this.bytes = bytes;
  }

  /** Returns a message of this simulated size, with no payload, sent in the configured way. */
  public static Message of(long bytes) {
    return new Message(bytes);
  }

  /** Returns the simulated size. */
  public long bytes() {
    return bytes;
  }

  /**
   * Attaches a value, which has no bearing on the simulated size. It is copied at the send, so it
   * must be {@link java.io.Serializable}, as numbers, strings, arrays and collections are.
   */
  public Message payload(Object value) {
    Message changed = copy();
    changed.payload = Objects.requireNonNull(value, "a payload cannot be null");
    return changed;
  }

  /** Returns the attached value. */
  public Optional<Object> payload() {
    return Optional.ofNullable(payload);
  }

  /** Chooses whether the NIC reads the user's buffer; if so, the send ends when the NIC is done. */
  public Message zeroCopy(boolean enabled) {
    Message changed = copy();
    changed.zeroCopy = enabled;
    return changed;
  }

  /** Returns the choice that overrides {@code mpi.zero-copy}. */
  public Optional<Boolean> zeroCopy() {
    return Optional.ofNullable(zeroCopy);
  }

  /** Chooses whether the data waits for a matching receive, whatever its size. */
  public Message rendezvous(boolean enabled) {
    Message changed = copy();
    changed.rendezvous = enabled;
    return changed;
  }

  /** Returns the choice that overrides {@code mpi.eager-limit}. */
  public Optional<Boolean> rendezvous() {
    return Optional.ofNullable(rendezvous);
  }

  /** Leaves the NIC idle for so many packet times, perhaps a fraction, after each packet. */
  public Message gap(double packetTimes) {
    Message changed = copy();
    changed.gap = packetTimes;
    return changed;
  }

  /** Returns the choice that overrides {@code packet.gap}. */
  public Optional<Double> gap() {
    return Optional.ofNullable(gap);
  }

  /** Sends from this NIC, counted from 0, to the NIC of the same number at the destination. */
  public Message nic(int index) {
    Message changed = copy();
    changed.nic = index;
    return changed;
  }

  /** Returns the choice that overrides {@code mpi.nic-selection}. */
  public Optional<Integer> nic() {
    return Optional.ofNullable(nic);
  }

  /** Divides the packets among so many NICs, which send at once. */
  public Message stripes(int nics) {
    Message changed = copy();
    changed.stripes = nics;
    return changed;
  }

  /** Returns the choice that overrides {@code mpi.stripes}. */
  public Optional<Integer> stripes() {
    return Optional.ofNullable(stripes);
  }

  private Message copy() {
    Message copy = new Message(bytes);
    copy.payload = payload;
    copy.zeroCopy = zeroCopy;
    copy.rendezvous = rendezvous;
    copy.gap = gap;
    copy.nic = nic;
    copy.stripes = stripes;
    return copy;
  }
}
