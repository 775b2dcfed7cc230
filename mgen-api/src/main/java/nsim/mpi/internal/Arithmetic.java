package nsim.mpi.internal;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;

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

  private static final Set<Element> LOCATED =
      Set.of(Element.SHORT, Element.INT, Element.LONG, Element.FLOAT, Element.DOUBLE);

  public boolean appliesTo(TypeMap layout) {
    List<TypeMap.Run> runs = layout.runs();
    if (runs.isEmpty()) return true;
    Element element = runs.getFirst().element();
    boolean uniform = runs.stream().allMatch(run -> run.element() == element);
    boolean number = element != Element.BOOLEAN;
    boolean real = number && element.part() == element;
    return switch (this) {
      case SUM, PROD -> uniform && number;
      case MAX, MIN -> uniform && real;
      case LAND, LOR, LXOR, BAND, BOR, BXOR ->
          uniform && element.part() != Element.FLOAT && element.part() != Element.DOUBLE;
      case MAXLOC, MINLOC ->
          LOCATED.contains(element)
              && runs.getLast().element() == Element.INT
              && layout.size() == element.bytes() + Integer.BYTES;
    };
  }

  /** Leaves the result in the higher operand. */
  public void apply(TypeMap layout, byte[] lowerBytes, byte[] higherBytes) {
    if (higherBytes.length == 0) return;
    Element element = layout.runs().getFirst().element();
    ByteBuffer lower = Element.wrap(lowerBytes);
    ByteBuffer higher = Element.wrap(higherBytes);
    if (this == MAXLOC || this == MINLOC) {
      locate(element, lower, higher);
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
        case FLOAT_COMPLEX -> floatComplex(lower, higher, at);
        case DOUBLE_COMPLEX -> doubleComplex(lower, higher, at);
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

  private void floatComplex(ByteBuffer lower, ByteBuffer higher, int at) {
    int imaginary = at + Float.BYTES;
    float a = lower.getFloat(at);
    float b = lower.getFloat(imaginary);
    float c = higher.getFloat(at);
    float d = higher.getFloat(imaginary);
    higher.putFloat(at, this == SUM ? a + c : a * c - b * d);
    higher.putFloat(imaginary, this == SUM ? b + d : a * d + b * c);
  }

  private void doubleComplex(ByteBuffer lower, ByteBuffer higher, int at) {
    int imaginary = at + Double.BYTES;
    double a = lower.getDouble(at);
    double b = lower.getDouble(imaginary);
    double c = higher.getDouble(at);
    double d = higher.getDouble(imaginary);
    higher.putDouble(at, this == SUM ? a + c : a * c - b * d);
    higher.putDouble(imaginary, this == SUM ? b + d : a * d + b * c);
  }

  /** Pairs of a value and an index; of equal values, the lower index wins. */
  private void locate(Element value, ByteBuffer lower, ByteBuffer higher) {
    int pair = value.bytes() + Integer.BYTES;
    for (int at = 0; at < higher.capacity(); at += pair) {
      int order =
          switch (value) {
            case SHORT -> Short.compare(lower.getShort(at), higher.getShort(at));
            case INT -> Integer.compare(lower.getInt(at), higher.getInt(at));
            case LONG -> Long.compare(lower.getLong(at), higher.getLong(at));
            case FLOAT -> compare(lower.getFloat(at), higher.getFloat(at));
            default -> compare(lower.getDouble(at), higher.getDouble(at));
          };
      int index = at + value.bytes();
      boolean lowerWins =
          order == 0 ? lower.getInt(index) < higher.getInt(index) : (order > 0) == (this == MAXLOC);
      if (lowerWins) higher.put(at, lower, at, pair);
    }
  }

  /** Unlike {@link Double#compare}, it takes the two zeros as equal. */
  private static int compare(double lower, double higher) {
    return lower == higher ? 0 : Double.compare(lower, higher);
  }
}
