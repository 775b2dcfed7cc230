package nsim.mpi;

/** The struct of {@link MPI#SHORT_INT}. */
public final class ShortInt extends Struct {
  private final int valueField = addShort();
  private final int indexField = setOffset(Integer.BYTES).addInt();

  /** For the simulator; programs use {@link MPI#shortInt}. */
  public ShortInt() {}

  @Override
  protected ShortInt.Data newData() {
    return new ShortInt.Data();
  }

  /** A view of one pair. */
  public final class Data extends Struct.Data {
    private Data() {}

    /** Reads the value. */
    public short getValue() {
      return getShort(valueField);
    }

    /** Reads the index. */
    public int getIndex() {
      return getInt(indexField);
    }

    /** Writes the value. */
    public void putValue(short value) {
      putShort(valueField, value);
    }

    /** Writes the index. */
    public void putIndex(int index) {
      putInt(indexField, index);
    }
  }
}
