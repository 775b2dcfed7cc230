package nsim.mgen.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import nsim.mgen.Mgen;
import nsim.mgen.Parameters;
import nsim.mgen.Request;
import nsim.mgen.Status;
import nsim.mgen.internal.text.Quantities;

/** The {@link Mgen} that a rank's program is given. */
public final class World extends PointToPoint implements Mgen {
  private static final int RECORD_DECIMALS = 3;

  public World(Endpoint endpoint) {
    super(endpoint, Label.WORLD);
  }

  @Override
  int worldRank(int rank) {
    return rank;
  }

  @Override
  public int rank() {
    return endpoint.rank();
  }

  @Override
  public int size() {
    return endpoint.size();
  }

  @Override
  public Parameters parameters() {
    return endpoint.parameters();
  }

  @Override
  public double nowNanos() {
    return (double) endpoint.now() / Quantities.PICOS_PER_NANO;
  }

  @Override
  public long nowPicos() {
    return endpoint.now();
  }

  @Override
  public void computeNanos(long nanos) {
    if (nanos < 0) throw misuse("computeNanos", "the time " + nanos + " is negative");
    // Saturating leaves the overflow to be reported where every other one is.
    boolean fits = nanos <= Long.MAX_VALUE / Quantities.PICOS_PER_NANO;
    endpoint.compute(fits ? nanos * Quantities.PICOS_PER_NANO : Long.MAX_VALUE);
  }

  @Override
  public void computeNanos(double nanos) {
    if (!(nanos >= 0)) throw misuse("computeNanos", "the time " + nanos + " is not 0 or more");
    endpoint.compute(Math.round(nanos * Quantities.PICOS_PER_NANO));
  }

  @Override
  public void record(String name, long value) {
    record(name, Long.toString(value));
  }

  @Override
  public void record(String name, double value) {
    if (!Double.isFinite(value)) {
      record(name, Double.toString(value));
      return;
    }
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    record(name, exact.setScale(Math.max(exact.scale(), RECORD_DECIMALS)).toPlainString());
  }

  @Override
  public void record(String name, String value) {
    endpoint.record(
        Objects.requireNonNull(name, "record: the name is null"),
        Objects.requireNonNull(value, "record: the value is null"));
  }

  @Override
  public List<Status> awaitAll(Request... requests) {
    return awaitAll(Arrays.asList(requests));
  }

  @Override
  public List<Status> awaitAll(List<Request> requests) {
    return RankRequest.awaitAll(endpoint, requests);
  }

  @Override
  public int awaitAny(Request... requests) {
    return awaitAny(Arrays.asList(requests));
  }

  @Override
  public int awaitAny(List<Request> requests) {
    return RankRequest.awaitAny(endpoint, requests);
  }

  @Override
  public boolean testAll(Request... requests) {
    return testAll(Arrays.asList(requests));
  }

  @Override
  public boolean testAll(List<Request> requests) {
    return RankRequest.testAll(endpoint, requests);
  }

  @Override
  public int testAny(Request... requests) {
    return testAny(Arrays.asList(requests));
  }

  @Override
  public int testAny(List<Request> requests) {
    return RankRequest.testAny(endpoint, requests);
  }
}
