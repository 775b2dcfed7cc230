package nsim.mpi;

import nsim.mgen.Communicator;

/** Describes a message. */
public final class Status {
  private final int source;
  private final int tag;
  private final long bytes;
  private final int index;

  /** Makes an empty status. */
  public Status() {
    this(Communicator.ANY_SOURCE, Communicator.ANY_TAG, 0, MPI.UNDEFINED);
  }

  Status(nsim.mgen.Status message) {
    this(message.source(), message.tag(), message.bytes(), MPI.UNDEFINED);
  }

  private Status(int source, int tag, long bytes, int index) {
    this.source = source;
    this.tag = tag;
    this.bytes = bytes;
    this.index = index;
  }

  Status at(int place) {
    return new Status(source, tag, bytes, place);
  }

  /** Returns the sender's rank. */
  public int getSource() {
    return source;
  }

  /** Returns the tag that the sender gave. */
  public int getTag() {
    return tag;
  }

  /** Returns the number of items, or {@link MPI#UNDEFINED} if the last is not whole. */
  public int getCount(Datatype datatype) {
    long size = Math.max(1, datatype.layout.size());
    return bytes % size == 0 ? (int) (bytes / size) : MPI.UNDEFINED;
  }

  /** Returns the number of primitives. */
  public int getElements(Datatype datatype) {
    return (int) (bytes / datatype.layout.element().bytes());
  }

  /** Returns the request's place in the array that a wait or test for any or some was given. */
  public int getIndex() {
    return index;
  }

  /** Returns {@link MPI#SUCCESS}, since errors are thrown. */
  public int getError() {
    return MPI.SUCCESS;
  }
}
