package nsim.mgen.internal.collective;

import java.util.function.IntFunction;
import nsim.mgen.Algorithm;
import nsim.mgen.Communicator;
import nsim.mgen.Message;
import nsim.mgen.Request;
import nsim.mgen.Status;
import org.jspecify.annotations.Nullable;

/**
 * One rank's view of one collective call, with the sends and receives that algorithms are written
 * in. Values are null in a call that has only sizes.
 *
 * @param hidden the caller's communicator, on a separate context so that its messages never match
 *     the program's
 */
public record Team(Channel hidden, int tag, Choice choice, boolean hasValues) {
  Algorithm algorithm() {
    return choice.algorithm();
  }

  int rank() {
    return hidden.rank();
  }

  int size() {
    return hidden.size();
  }

  /** The rank that comes this many after the caller, wrapping round to rank 0. */
  int ahead(int places) {
    return Math.floorMod(rank() + places, size());
  }

  /** How many ranks {@code to} comes after {@code from}, wrapping round to rank 0. */
  int distance(int from, int to) {
    return Math.floorMod(to - from, size());
  }

  void send(int destination, long bytes, @Nullable Object value) {
    hidden.send(destination, message(bytes, value), tag);
  }

  Request startSend(int destination, long bytes, @Nullable Object value) {
    return hidden.isend(destination, message(bytes, value), tag);
  }

  @Nullable Object receive(int source) {
    return valueOf(hidden.recv(source, tag));
  }

  Request startReceive(int source) {
    return hidden.irecv(source, tag);
  }

  /** One sendrecv; or nothing, at no cost, if there is no rank on either side. */
  @Nullable Object exchange(int destination, long bytes, @Nullable Object value, int source) {
    if (destination == Communicator.NO_RANK && source == Communicator.NO_RANK) return null;
    return valueOf(hidden.sendrecv(destination, message(bytes, value), tag, source, tag));
  }

  @Nullable Object exchange(ExchangeStep step, @Nullable Object value) {
    return exchange(step.destination(), step.bytes(), value, step.source());
  }

  /**
   * Makes all the sendrecv steps of a call without values. The engine does that far faster than it
   * makes them one by one.
   */
  void exchangeAll(int steps, IntFunction<ExchangeStep> plan) {
    hidden.sendrecvAll(steps, plan, tag);
  }

  /** Spends the time that it takes to combine so many received bytes with the rank's own. */
  void combine(long bytes) {
    hidden.combine(bytes);
  }

  /**
   * Whether a reduction has nothing to do between its steps, and so may use {@link #exchangeAll}.
   */
  boolean combinesNothing() {
    return !hasValues && hidden.combiningIsFree();
  }

  /** The base-2 logarithm of the number of ranks, rounded up. */
  int doublings() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(size() - 1);
  }

  static @Nullable Object valueOf(Status status) {
    return status.hasPayload() ? status.payload(Object.class) : null;
  }

  private static Message message(long bytes, @Nullable Object value) {
    return value == null ? Message.of(bytes) : Message.of(bytes).payload(value);
  }
}
