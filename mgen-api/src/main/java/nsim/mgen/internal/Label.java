package nsim.mgen.internal;

import java.io.Serializable;
import nsim.mgen.Communicator;
import nsim.mgen.Status;
import org.jspecify.annotations.Nullable;

/**
 * The part of a message that its receiver sees: what MPI matches on, the size and the payload. It
 * is also the status of a completed receive.
 *
 * @param context keeps apart the messages of different communicators, and of their collectives
 * @param source the sender's rank in its communicator
 * @param value the sender's payload, already copied
 */
public record Label(long context, int source, int tag, long bytes, @Nullable Object value)
    implements Status, Serializable {
  /** What an operation with {@link Communicator#NO_RANK} reports. */
  public static final Label NOTHING =
      new Label(Contexts.WORLD, Communicator.NO_RANK, Communicator.ANY_TAG, 0, null);

  @Override
  public boolean hasPayload() {
    return value != null;
  }

  @Override
  public <T> T payload(Class<T> type) {
    if (type.isInstance(value)) return type.cast(value);
    String carried = value == null ? "no payload" : "a " + value.getClass().getTypeName();
    throw new IllegalStateException(
        "payload: the message from rank %d with tag %d carries %s, not a %s"
            .formatted(source, tag, carried, type.getTypeName()));
  }

  @Override
  public String toString() {
    return "Status[source=" + source + ", tag=" + tag + ", bytes=" + bytes + "]";
  }
}
