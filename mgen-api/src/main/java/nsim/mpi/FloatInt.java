package nsim.mpi;

/** The struct of {@link MPI#FLOAT_INT}. */
public final class FloatInt extends Struct {
  private final int valueField = addFloat();
  private final int indexField = addInt();

  /** For the simulator; programs use {@link MPI#floatInt}. */
  public FloatInt() {}

  @Override
  protected FloatInt.Data newData() {
    return new FloatInt.Data();
  }

  /** A view of one pair. */
  public final class Data extends Struct.Data {
    private Data() {}

    /** Reads the value. */
    public float getValue() {
      return getFloat(valueField);
    }

    /** Reads the index. */
    public int getIndex() {
      return getInt(indexField);
    }

    /** Writes the value. */
    public void putValue(float value) {
      putFloat(valueField, value);
    }

    /** Writes the index. */
    public void putIndex(int index) {
      putInt(indexField, index);
    }
  }
}
