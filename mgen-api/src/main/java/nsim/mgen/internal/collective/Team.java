package nsim.mgen.internal.collective;

import java.util.function.IntFunction;
import nsim.mgen.Algorithm;
import nsim.mgen.Communicator;
import nsim.mgen.Message;
import nsim.mgen.Request;
import nsim.mgen.Status;
import org.jspecify.annotations.Nullable;

/**
 * One rank's part in one collective call. Values are null in a call that has only sizes.
 *
 * @param hidden the caller's communicator on a context that programs cannot reach
 */
public record Team(Channel hidden, int tag, Algorithm algorithm, boolean hasValues) {
  int rank() {
    return hidden.rank();
  }

  int size() {
    return hidden.size();
  }

  /** The rank so many places on from the caller, round a ring. */
  int ahead(int places) {
    return Math.floorMod(rank() + places, size());
  }

  /** How many places a rank lies on from another, round a ring. */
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

  /** The steps of a call without values, which the engine makes far faster than one by one. */
  void exchangeAll(int steps, IntFunction<ExchangeStep> plan) {
    hidden.sendrecvAll(steps, plan, tag);
  }

  /** How often a distance of 1 can double before it reaches the size. */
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
