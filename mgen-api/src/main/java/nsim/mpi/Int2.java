package nsim.mpi;

/** The struct of {@link MPI#INT2}. */
public final class Int2 extends Struct {
  private final int valueField = addInt();
  private final int indexField = addInt();

  /** For the simulator; programs use {@link MPI#int2}. */
  public Int2() {}

  @Override
  protected Int2.Data newData() {
    return new Int2.Data();
  }

  /** A view of one pair. */
  public final class Data extends Struct.Data {
    private Data() {}

    /** Reads the value. */
    public int getValue() {
      return getInt(valueField);
    }

    /** Reads the index. */
    public int getIndex() {
      return getInt(indexField);
    }

    /** Writes the value. */
    public void putValue(int value) {
      putInt(valueField, value);
    }

    /** Writes the index. */
    public void putIndex(int index) {
      putInt(indexField, index);
    }
  }
}
