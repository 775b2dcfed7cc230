package nsim.mpi;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import nsim.mpi.internal.Element;

/**
 * A datatype of mixed fields. A subclass adds the fields, with no padding between them unless it
 * sets an offset, and gives its own {@link Data} a method for each.
 */
@SuppressWarnings("TypeParameterUnusedInFormals") // Open MPI's signatures.
public abstract class Struct extends StructFields {
  /** Makes one with no fields. */
  public Struct() {}

  /** Returns a new instance of the subclass's own {@link Data}. */
  protected abstract Data newData();

  /** Leaves a gap, so that the next field starts at this offset in bytes. */
  public final Struct setOffset(int offset) {
    skipTo(offset);
    return this;
  }

  /** Returns a view of the first struct in a buffer. */
  public final <T extends Data> T getData(ByteBuffer buffer) {
    return getData(buffer, 0);
  }

  /** Returns a view of one of the structs in a buffer. */
  public final <T extends Data> T getData(ByteBuffer buffer, int index) {
    return dataAt(buffer, index * getExtent());
  }

  /** Returns a view of the first struct in an array. */
  public final <T extends Data> T getData(byte[] array) {
    return getData(array, 0);
  }

  /** Returns a view of one of the structs in an array. */
  public final <T extends Data> T getData(byte[] array, int index) {
    return getData(Element.wrap(array), index);
  }

  @SuppressWarnings("unchecked") // The caller names the class that its newData returns.
  private <T extends Data> T dataAt(ByteBuffer buffer, int start) {
    Data data = newData();
    data.bytes = buffer;
    data.start = start;
    return (T) data;
  }

  /** A view of one struct in a buffer. */
  public abstract static class Data extends StructValues {
    /** Makes one for {@link Struct#newData}. */
    public Data() {}

    /** Returns the buffer from this struct on. */
    public final ByteBuffer getBuffer() {
      return from(start);
    }

    /** Returns the buffer from a field on. */
    protected final ByteBuffer getBuffer(Datatype type, int field) {
      return getBuffer(type, field, 0);
    }

    /** Returns the buffer from an element of a field on. */
    protected final ByteBuffer getBuffer(Datatype type, int field, int index) {
      return from(Math.toIntExact(start + field + index * type.layout.extent()));
    }

    /** Returns a view of a field that is a struct. */
    protected final <S extends Struct, D extends Data> D getData(S struct, int field) {
      return getData(struct, field, 0);
    }

    /** Returns a view of an element of a field of structs. */
    protected final <S extends Struct, D extends Data> D getData(S struct, int field, int index) {
      Struct inner = struct;
      return inner.dataAt(bytes, start + field + index * inner.getExtent());
    }

    private ByteBuffer from(int offset) {
      return bytes.duplicate().clear().position(offset).slice().order(ByteOrder.nativeOrder());
    }
  }
}
