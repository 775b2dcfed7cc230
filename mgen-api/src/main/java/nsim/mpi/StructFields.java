package nsim.mpi;

import java.util.ArrayList;
import java.util.List;
import nsim.mpi.internal.Element;
import nsim.mpi.internal.TypeMap;
import org.jspecify.annotations.Nullable;

/** Declares the fields of a {@link Struct}. Each method that adds one returns its offset. */
abstract class StructFields {
  private final List<TypeMap.Block> fields = new ArrayList<>();
  private int end;
  private @Nullable Datatype type;

  /** Returns the datatype, after which no field can be added. */
  public final Datatype getType() {
    if (type == null) type = new Datatype(TypeMap.of(Element.BYTE, fields));
    return type;
  }

  /** Returns the bytes from one struct to the next. */
  public final int getExtent() {
    return getType().getExtent();
  }

  /** Adds a field of one {@code byte}. */
  public final int addByte() {
    return addByte(1);
  }

  /** Adds a field of so many {@code byte}s. */
  public final int addByte(int length) {
    return add(TypeMap.of(Element.BYTE), length);
  }

  /** Adds a field of one {@code char}. */
  public final int addChar() {
    return addChar(1);
  }

  /** Adds a field of so many {@code char}s. */
  public final int addChar(int length) {
    return add(TypeMap.of(Element.CHAR), length);
  }

  /** Adds a field of one {@code short}. */
  public final int addShort() {
    return addShort(1);
  }

  /** Adds a field of so many {@code short}s. */
  public final int addShort(int length) {
    return add(TypeMap.of(Element.SHORT), length);
  }

  /** Adds a field of one {@code int}. */
  public final int addInt() {
    return addInt(1);
  }

  /** Adds a field of so many {@code int}s. */
  public final int addInt(int length) {
    return add(TypeMap.of(Element.INT), length);
  }

  /** Adds a field of one {@code long}. */
  public final int addLong() {
    return addLong(1);
  }

  /** Adds a field of so many {@code long}s. */
  public final int addLong(int length) {
    return add(TypeMap.of(Element.LONG), length);
  }

  /** Adds a field of one {@code float}. */
  public final int addFloat() {
    return addFloat(1);
  }

  /** Adds a field of so many {@code float}s. */
  public final int addFloat(int length) {
    return add(TypeMap.of(Element.FLOAT), length);
  }

  /** Adds a field of one {@code double}. */
  public final int addDouble() {
    return addDouble(1);
  }

  /** Adds a field of so many {@code double}s. */
  public final int addDouble(int length) {
    return add(TypeMap.of(Element.DOUBLE), length);
  }

  /** Adds a field of one struct. */
  public final int addStruct(Struct struct) {
    return addStruct(struct, 1);
  }

  /** Adds a field of so many structs. */
  public final int addStruct(Struct struct, int length) {
    return addData(struct.getType(), length);
  }

  /** Adds a field of one item. */
  public final int addData(Datatype type) {
    return addData(type, 1);
  }

  /** Adds a field of so many items. */
  public final int addData(Datatype type, int length) {
    return add(type.live("addData"), length);
  }

  private int add(TypeMap layout, int length) {
    Region.checkCount("a struct's field", length);
    int offset = end;
    skipTo(Math.toIntExact(offset + length * layout.extent()));
    fields.add(new TypeMap.Block(layout, length, offset));
    return offset;
  }

  final void skipTo(int offset) {
    if (type != null) throw new MPIException(MPI.ERR_TYPE, "a struct in use cannot be changed");
    if (offset < end) {
      throw new MPIException(
          MPI.ERR_ARG, "the offset " + offset + " lies within the struct's first " + end + " B");
    }
    end = offset;
  }
}
