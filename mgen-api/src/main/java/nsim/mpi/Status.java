package nsim.mpi;

import nsim.mgen.Communicator;

/** Describes a message. */
public final class Status {
  private final int source;
  private final int tag;
  private long bytes;
  private final int index;
  private boolean cancelled;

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
    Status placed = new Status(source, tag, bytes, place);
    placed.cancelled = cancelled;
    return placed;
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

  /** Returns the number of primitives, or {@link MPI#UNDEFINED} if the last is not whole. */
  public int getElements(Datatype datatype) {
    long count = getElementsX(datatype).getCount();
    return count > Integer.MAX_VALUE ? MPI.UNDEFINED : (int) count;
  }

  /** Like {@link #getElements}, for any number. */
  public Count getElementsX(Datatype datatype) {
    long count = datatype.layout.primitivesIn(bytes);
    return new Count(count < 0 ? MPI.UNDEFINED : count);
  }

  /** Makes it describe a message of so many primitives. */
  public void setElements(Datatype datatype, int count) {
    setElementsX(datatype, new Count(count));
  }

  /** Like {@link #setElements}, for any number. */
  public void setElementsX(Datatype datatype, Count count) {
    if (count.getCount() < 0) {
      throw new MPIException(
          MPI.ERR_COUNT, "setElements: the count " + count.getCount() + " is negative");
    }
    bytes = datatype.layout.bytesOf(count.getCount());
  }

  /** Tells whether a {@link Request#cancel} succeeded. */
  public boolean isCancelled() {
    return cancelled;
  }

  /** Changes what {@link #isCancelled} says. */
  public void setCancelled(boolean flag) {
    cancelled = flag;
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
