package nsim.mpi;

/** The struct of {@link MPI#LONG_INT}. */
public final class LongInt extends Struct {
  private final int valueField = addLong();
  private final int indexField = addInt();

  /** For the simulator; programs use {@link MPI#longInt}. */
  public LongInt() {}

  @Override
  protected LongInt.Data newData() {
    return new LongInt.Data();
  }

  /** A view of one pair. */
  public final class Data extends Struct.Data {
    private Data() {}

    /** Reads the value. */
    public long getValue() {
      return getLong(valueField);
    }

    /** Reads the index. */
    public int getIndex() {
      return getInt(indexField);
    }

    /** Writes the value. */
    public void putValue(long value) {
      putLong(valueField, value);
    }

    /** Writes the index. */
    public void putIndex(int index) {
      putInt(indexField, index);
    }
  }
}
