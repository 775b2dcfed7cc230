package nsim.engine.internal.machine;

import java.math.BigDecimal;
import java.math.BigInteger;
import nsim.mgen.internal.text.Quantities;
import org.jspecify.annotations.Nullable;

/** A bandwidth, kept as an exact fraction so that transfer times are rounded only once. */
public final class Rate implements Comparable<Rate> {
  private final BigDecimal bytesPerSecond;

  /** A byte takes numerator / denominator picoseconds. */
  private final BigInteger numerator;

  private final BigInteger denominator;

  /** Up to this size the arithmetic fits in a long. */
  private final long smallBytes;

  private final double approximately;
  private final long smallNumerator;
  private final long smallDenominator;

  public Rate(BigDecimal bytesPerSecond) {
    this.bytesPerSecond = bytesPerSecond.stripTrailingZeros();
    BigDecimal scaled = bytesPerSecond.setScale(Math.max(0, bytesPerSecond.scale()));
    BigInteger picos = BigInteger.TEN.pow(12 + scaled.scale());
    BigInteger common = picos.gcd(scaled.unscaledValue());
    numerator = picos.divide(common);
    denominator = scaled.unscaledValue().divide(common);
    approximately = bytesPerSecond.doubleValue();
    boolean fits = numerator.bitLength() < Long.SIZE && denominator.bitLength() < Long.SIZE;
    smallNumerator = numerator.longValue();
    smallDenominator = denominator.longValue();
    smallBytes = fits ? Long.MAX_VALUE / smallNumerator : -1;
  }

  public BigDecimal bytesPerSecond() {
    return bytesPerSecond;
  }

  /** Bytes a second, for statistics. */
  public double approximately() {
    return approximately;
  }

  /** The picoseconds that so many bytes take, rounded up; {@link Long#MAX_VALUE} if too many. */
  public long picos(long bytes) {
    if (bytes <= smallBytes) return Math.ceilDiv(bytes * smallNumerator, smallDenominator);
    BigInteger picos =
        numerator
            .multiply(BigInteger.valueOf(bytes))
            .add(denominator)
            .subtract(BigInteger.ONE)
            .divide(denominator);
    return picos.bitLength() < Long.SIZE ? picos.longValue() : Long.MAX_VALUE;
  }

  public Rate min(Rate other) {
    return compareTo(other) <= 0 ? this : other;
  }

  @Override
  public int compareTo(Rate other) {
    return bytesPerSecond.compareTo(other.bytesPerSecond);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rate rate && compareTo(rate) == 0;
  }

  @Override
  public int hashCode() {
    return bytesPerSecond.hashCode();
  }

  @Override
  public String toString() {
    return Quantities.formatRate(bytesPerSecond);
  }
}
