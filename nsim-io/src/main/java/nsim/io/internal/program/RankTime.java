package nsim.io.internal.program;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import nsim.mgen.internal.World;
import nsim.mgen.internal.text.Quantities;
import nsim.mpi.internal.RankHome;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's clocks and sleeps in simulated time, under their own names, for rewritten classes to
 * call. The run starts at the epoch. A thread that a rank has started reads the rank's clock but
 * cannot move it, so it sleeps on the host.
 */
public final class RankTime {
  private static final int NANOS_PER_MILLI = 1_000_000;

  private RankTime() {}

  public static long nanoTime() {
    return nanos(RankHome.ofCaller());
  }

  private static long nanos(World world) {
    return world.nowPicos() / Quantities.PICOS_PER_NANO;
  }

  public static long currentTimeMillis() {
    return nanoTime() / NANOS_PER_MILLI;
  }

  public static InstantSource system() {
    return systemUTC();
  }

  public static Clock system(ZoneId zone) {
    World world = RankHome.ofCaller();
    InstantSource source = () -> Instant.EPOCH.plusNanos(nanos(world));
    return source.withZone(zone);
  }

  public static Clock systemUTC() {
    return system(ZoneOffset.UTC);
  }

  public static Clock systemDefaultZone() {
    return system(ZoneId.systemDefault());
  }

  public static Clock tickMillis(ZoneId zone) {
    return Clock.tick(system(zone), Duration.ofMillis(1));
  }

  public static Clock tickSeconds(ZoneId zone) {
    return Clock.tick(system(zone), Duration.ofSeconds(1));
  }

  public static Clock tickMinutes(ZoneId zone) {
    return Clock.tick(system(zone), Duration.ofMinutes(1));
  }

  public static void sleep(long millis) throws InterruptedException {
    sleep(millis, 0);
  }

  public static void sleep(long millis, int nanos) throws InterruptedException {
    if (millis < 0) throw new IllegalArgumentException("timeout value is negative");
    if (nanos < 0 || nanos >= NANOS_PER_MILLI) {
      throw new IllegalArgumentException("nanosecond timeout value out of range");
    }
    sleep(Duration.ofMillis(millis).plusNanos(nanos));
  }

  public static void sleep(TimeUnit unit, long timeout) throws InterruptedException {
    if (timeout > 0) sleep(Duration.ofNanos(unit.toNanos(timeout)));
  }

  public static void sleep(Duration duration) throws InterruptedException {
    World world = RankHome.ofCaller();
    if (!world.isOwnThread() || duration.isNegative()) {
      Thread.sleep(duration);
    } else {
      if (Thread.interrupted()) throw new InterruptedException("sleep interrupted");
      world.computeNanos(TimeUnit.NANOSECONDS.convert(duration));
    }
  }

  public static void parkNanos(long nanos) {
    parkNanos(null, nanos);
  }

  public static void parkNanos(@Nullable Object blocker, long nanos) {
    World world = RankHome.ofCaller();
    if (!world.isOwnThread()) {
      LockSupport.parkNanos(blocker, nanos);
    } else if (nanos > 0 && !Thread.currentThread().isInterrupted()) {
      world.computeNanos(nanos);
    }
  }

  public static void parkUntil(long millis) {
    parkUntil(null, millis);
  }

  public static void parkUntil(@Nullable Object blocker, long millis) {
    parkNanos(blocker, TimeUnit.MILLISECONDS.toNanos(Math.max(0, millis)) - nanoTime());
  }
}
