package nsim.mgen.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import nsim.mgen.Communicator;
import nsim.mgen.Mgen;
import nsim.mgen.Parameters;
import nsim.mgen.PersistentRequest;
import nsim.mgen.Request;
import nsim.mgen.Status;
import nsim.mgen.internal.text.Quantities;
import org.jspecify.annotations.Nullable;

/** The {@link Mgen} that a rank's program is given. */
public final class World extends RankCommunicator implements Mgen {
  private static final int RECORD_DECIMALS = 3;
  private static final double PICOS_PER_SECOND = 1e12;
  private static final ThreadLocal<@Nullable World> OF_THREAD = new InheritableThreadLocal<>();

  private @Nullable RandomGenerator random;

  /**
   * The name of the shared table that this rank is making, if any. The table must not depend on
   * which rank makes it.
   */
  private @Nullable String making;

  public World(Endpoint endpoint) {
    super(endpoint, Contexts.WORLD, endpoint.environment().world(), endpoint.rank());
  }

  /**
   * Returns the rank that runs on the current thread, or that started it. Returns null for any
   * other thread.
   */
  public static @Nullable World ofThread() {
    return OF_THREAD.get();
  }

  /**
   * Makes {@link #ofThread} return this rank on the current thread, which no other rank may use.
   */
  public void adoptThread() {
    OF_THREAD.set(this);
  }

  public boolean isOwnThread() {
    return endpoint.isOwnThread();
  }

  /** Fails the run, and returns the reason to throw. */
  public Error fail(Error reason) {
    return endpoint.fail(reason);
  }

  /** Returns the communicator of this rank alone. A rank must ask only once. */
  public Communicator self() {
    long self = Contexts.child(context, -1, rank());
    return new RankCommunicator(endpoint, self, new Members.Range(rank(), 1), 0);
  }

  public Pacer pacer() {
    return endpoint.pacer();
  }

  /** Computes for a whole number of picoseconds, which unlike a double is exact at any length. */
  public void computePicos(long picos) {
    endpoint.compute(picos);
  }

  @Override
  public int rank() {
    checkNotMaking("rank");
    return super.rank();
  }

  @Override
  public RandomGenerator random() {
    checkNotMaking("random");
    if (random == null) random = endpoint.environment().random(rank());
    return random;
  }

  @Override
  public int node(int rank) {
    return nodeOf("node", rank);
  }

  @Override
  public int[] nodeShape() {
    return endpoint.environment().nodeShape();
  }

  @Override
  public int[] jobShape() {
    return endpoint.environment().jobShape();
  }

  @Override
  public int[] nodeCoordinates(int rank) {
    return endpoint.environment().nodeCoordinates(nodeOf("nodeCoordinates", rank));
  }

  @Override
  public int hops(int rank) {
    checkNotMaking("hops");
    return endpoint.environment().hops(node(rank()), nodeOf("hops", rank));
  }

  private int nodeOf(String call, int rank) {
    checkRank(call, "rank", rank);
    return endpoint.environment().nodeOf(rank);
  }

  @Override
  public <T> T shared(String name, Supplier<T> maker) {
    return sharedRandom(name, _ -> maker.get());
  }

  @Override
  @SuppressWarnings("unchecked") // A name stands for one table, and so for one type.
  public <T> T sharedRandom(String name, Function<RandomGenerator, T> maker) {
    String outer = making;
    making = name;
    try {
      return (T) endpoint.environment().shared(name, maker);
    } finally {
      making = outer;
    }
  }

  private void checkNotMaking(String call) {
    if (making != null) {
      throw misuse(
          call, "the shared table '" + making + "' must not depend on the rank that makes it");
    }
  }

  @Override
  public Parameters parameters() {
    return endpoint.parameters();
  }

  @Override
  public double nowNanos() {
    return (double) nowPicos() / Quantities.PICOS_PER_NANO;
  }

  @Override
  public long nowPicos() {
    return making == null ? endpoint.readClock() : endpoint.now();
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
  public void computeFlops(double flops) {
    if (!(flops >= 0)) throw misuse("computeFlops", "the count " + flops + " is not 0 or more");
    endpoint.compute(Math.round(flops * PICOS_PER_SECOND / endpoint.environment().flops()));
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
    checkNotMaking("record");
    endpoint.record(
        Objects.requireNonNull(name, "record: the name is null"),
        Objects.requireNonNull(value, "record: the value is null"));
  }

  @Override
  public void startAll(PersistentRequest... requests) {
    startAll(Arrays.asList(requests));
  }

  @Override
  public void startAll(List<? extends Request> requests) {
    RankRequest.startAll(endpoint, requests);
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
