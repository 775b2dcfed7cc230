package nsim.mpi;

/** The struct of {@link MPI#DOUBLE_INT}. */
public final class DoubleInt extends Struct {
  private final int valueField = addDouble();
  private final int indexField = addInt();

  /** For the simulator; programs use {@link MPI#doubleInt}. */
  public DoubleInt() {}

  @Override
  protected DoubleInt.Data newData() {
    return new DoubleInt.Data();
  }

  /** A view of one pair. */
  public final class Data extends Struct.Data {
    private Data() {}

    /** Reads the value. */
    public double getValue() {
      return getDouble(valueField);
    }

    /** Reads the index. */
    public int getIndex() {
      return getInt(indexField);
    }

    /** Writes the value. */
    public void putValue(double value) {
      putDouble(valueField, value);
    }

    /** Writes the index. */
    public void putIndex(int index) {
      putInt(indexField, index);
    }
  }
}
