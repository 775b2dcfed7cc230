package nsim.mpi;

import org.jspecify.annotations.Nullable;

/** A number of primitives that may be too large for an {@code int}. */
public final class Count implements Comparable<Count> {
  private long count;

  /** Makes one with this value. */
  public Count(long count) {
    this.count = count;
  }

  /** Returns the value. */
  public long getCount() {
    return count;
  }

  /** Changes the value. */
  public void setCount(long count) {
    this.count = count;
  }

  @Override
  public int compareTo(Count other) {
    return Long.compare(count, other.count);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Count that && count == that.count;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(count);
  }
}
