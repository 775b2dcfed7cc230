package nsim.mpi.internal;

import java.nio.ByteBuffer;

/** MPI's predefined reductions, on packed data. */
public enum Arithmetic {
  MAX,
  MIN,
  SUM,
  PROD,
  LAND,
  LOR,
  LXOR,
  BAND,
  BOR,
  BXOR,
  MAXLOC,
  MINLOC;

  public boolean appliesTo(Layout layout) {
    Element element = layout.element();
    return switch (this) {
      case MAX, MIN, SUM, PROD -> element != Element.BOOLEAN;
      case LAND, LOR, LXOR, BAND, BOR, BXOR ->
          element != Element.FLOAT && element != Element.DOUBLE;
      case MAXLOC, MINLOC -> element == Element.INT && layout.size() == 2L * Integer.BYTES;
    };
  }

  /** Leaves the result in the higher operand. */
  public void apply(Element element, byte[] lowerBytes, byte[] higherBytes) {
    ByteBuffer lower = Element.wrap(lowerBytes);
    ByteBuffer higher = Element.wrap(higherBytes);
    if (this == MAXLOC || this == MINLOC) {
      locate(lower, higher);
      return;
    }
    for (int at = 0; at < higherBytes.length; at += element.bytes()) {
      switch (element) {
        case BYTE, BOOLEAN -> higher.put(at, (byte) whole(lower.get(at), higher.get(at)));
        case CHAR -> higher.putChar(at, (char) whole(lower.getChar(at), higher.getChar(at)));
        case SHORT -> higher.putShort(at, (short) whole(lower.getShort(at), higher.getShort(at)));
        case INT -> higher.putInt(at, (int) whole(lower.getInt(at), higher.getInt(at)));
        case LONG -> higher.putLong(at, whole(lower.getLong(at), higher.getLong(at)));
        case FLOAT -> higher.putFloat(at, (float) real(lower.getFloat(at), higher.getFloat(at)));
        case DOUBLE -> higher.putDouble(at, real(lower.getDouble(at), higher.getDouble(at)));
      }
    }
  }

  private long whole(long lower, long higher) {
    return switch (this) {
      case MAX, MAXLOC -> Math.max(lower, higher);
      case MIN, MINLOC -> Math.min(lower, higher);
      case SUM -> lower + higher;
      case PROD -> lower * higher;
      case LAND -> lower != 0 && higher != 0 ? 1 : 0;
      case LOR -> lower != 0 || higher != 0 ? 1 : 0;
      case LXOR -> (lower != 0) != (higher != 0) ? 1 : 0;
      case BAND -> lower & higher;
      case BOR -> lower | higher;
      case BXOR -> lower ^ higher;
    };
  }

  private double real(double lower, double higher) {
    return switch (this) {
      case MAX -> Math.max(lower, higher);
      case MIN -> Math.min(lower, higher);
      case SUM -> lower + higher;
      default -> lower * higher;
    };
  }

  /** Pairs of a value and an index; of equal values, the lower index wins. */
  private void locate(ByteBuffer lower, ByteBuffer higher) {
    for (int at = 0; at < higher.capacity(); at += 2 * Integer.BYTES) {
      int index = at + Integer.BYTES;
      boolean lowerWins =
          lower.getInt(at) == higher.getInt(at)
              ? lower.getInt(index) < higher.getInt(index)
              : whole(lower.getInt(at), higher.getInt(at)) == lower.getInt(at);
      if (lowerWins) higher.putLong(at, lower.getLong(at));
    }
  }
}
