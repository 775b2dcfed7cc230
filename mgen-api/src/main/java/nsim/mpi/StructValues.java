package nsim.mpi;

import java.nio.ByteBuffer;

/** Reads and writes the primitives of a {@link Struct.Data}. A field is known by its offset. */
abstract class StructValues {
  // Set after construction, since a program's subclass has no constructor that could pass them.
  ByteBuffer bytes = ByteBuffer.allocate(0);
  int start;

  /** Reads a field. */
  protected final byte getByte(int field) {
    return getByte(field, 0);
  }

  /** Reads an element of a field. */
  protected final byte getByte(int field, int index) {
    return bytes.get(start + field + index);
  }

  /** Writes a field. */
  protected final void putByte(int field, byte value) {
    putByte(field, 0, value);
  }

  /** Writes an element of a field. */
  protected final void putByte(int field, int index, byte value) {
    bytes.put(start + field + index, value);
  }

  /** Reads a field. */
  protected final char getChar(int field) {
    return getChar(field, 0);
  }

  /** Reads an element of a field. */
  protected final char getChar(int field, int index) {
    return bytes.getChar(start + field + index * Character.BYTES);
  }

  /** Writes a field. */
  protected final void putChar(int field, char value) {
    putChar(field, 0, value);
  }

  /** Writes an element of a field. */
  protected final void putChar(int field, int index, char value) {
    bytes.putChar(start + field + index * Character.BYTES, value);
  }

  /** Reads a field. */
  protected final short getShort(int field) {
    return getShort(field, 0);
  }

  /** Reads an element of a field. */
  protected final short getShort(int field, int index) {
    return bytes.getShort(start + field + index * Short.BYTES);
  }

  /** Writes a field. */
  protected final void putShort(int field, short value) {
    putShort(field, 0, value);
  }

  /** Writes an element of a field. */
  protected final void putShort(int field, int index, short value) {
    bytes.putShort(start + field + index * Short.BYTES, value);
  }

  /** Reads a field. */
  protected final int getInt(int field) {
    return getInt(field, 0);
  }

  /** Reads an element of a field. */
  protected final int getInt(int field, int index) {
    return bytes.getInt(start + field + index * Integer.BYTES);
  }

  /** Writes a field. */
  protected final void putInt(int field, int value) {
    putInt(field, 0, value);
  }

  /** Writes an element of a field. */
  protected final void putInt(int field, int index, int value) {
    bytes.putInt(start + field + index * Integer.BYTES, value);
  }

  /** Reads a field. */
  protected final long getLong(int field) {
    return getLong(field, 0);
  }

  /** Reads an element of a field. */
  protected final long getLong(int field, int index) {
    return bytes.getLong(start + field + index * Long.BYTES);
  }

  /** Writes a field. */
  protected final void putLong(int field, long value) {
    putLong(field, 0, value);
  }

  /** Writes an element of a field. */
  protected final void putLong(int field, int index, long value) {
    bytes.putLong(start + field + index * Long.BYTES, value);
  }

  /** Reads a field. */
  protected final float getFloat(int field) {
    return getFloat(field, 0);
  }

  /** Reads an element of a field. */
  protected final float getFloat(int field, int index) {
    return bytes.getFloat(start + field + index * Float.BYTES);
  }

  /** Writes a field. */
  protected final void putFloat(int field, float value) {
    putFloat(field, 0, value);
  }

  /** Writes an element of a field. */
  protected final void putFloat(int field, int index, float value) {
    bytes.putFloat(start + field + index * Float.BYTES, value);
  }

  /** Reads a field. */
  protected final double getDouble(int field) {
    return getDouble(field, 0);
  }

  /** Reads an element of a field. */
  protected final double getDouble(int field, int index) {
    return bytes.getDouble(start + field + index * Double.BYTES);
  }

  /** Writes a field. */
  protected final void putDouble(int field, double value) {
    putDouble(field, 0, value);
  }

  /** Writes an element of a field. */
  protected final void putDouble(int field, int index, double value) {
    bytes.putDouble(start + field + index * Double.BYTES, value);
  }
}
