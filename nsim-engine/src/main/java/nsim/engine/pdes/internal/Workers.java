package nsim.engine.pdes.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs rounds of a job over all partitions, on the calling thread and its helpers. The volatile
 * write that starts a round and the count that ends it make a full barrier: all that one round
 * wrote is visible in the next, whichever thread runs which partition.
 */
public final class Workers implements AutoCloseable {
  private static final int SPINS = 200;

  /** Waking a parked thread takes tens of microseconds, so a short wait is spent awake. */
  private static final long NANOS_AWAKE = 1_000_000;

  /** Room for a program's recursion, since ranks run on their worker's stack. */
  private static final long STACK_BYTES = 64L << 20;

  /** A round with fewer events than this is over sooner than threads could meet. */
  private static final long EVENTS_WORTH_SHARING = 256;

  private static final long WARM_UP_NANOS = 1_000_000_000;

  private final long started = System.nanoTime();
  private final boolean alwaysShare;
  private final int threads;
  private final int partitions;
  private final Thread caller = Thread.currentThread();
  private final List<Thread> helpers = new ArrayList<>();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private final AtomicLong round = new AtomicLong();
  private volatile boolean closed;
  private IntConsumer job = _ -> {};

  public Workers(Parallelism parallelism) {
    alwaysShare = parallelism.alwaysShare();
    threads = parallelism.threads();
    partitions = parallelism.partitions();
  }

  /** Runs the job on a thread with a worker's stack, so that every partition gets as much. */
  public static <T> T onWorkerThread(Supplier<T> job) {
    CompletableFuture<T> result = CompletableFuture.supplyAsync(job, task -> start(0, task));
    try {
      return result.join();
    } catch (CompletionException wrapped) {
      throw rethrow(Objects.requireNonNullElse(wrapped.getCause(), wrapped));
    }
  }

  /**
   * Runs a round on all threads if that is likely to be faster, going by the events of the round
   * before. The first second is never shared: the JIT compiler needs a core, and threads would
   * fight over the counters of the code that it is still profiling.
   */
  public void runIfWorthSharing(IntConsumer job, long recentEvents) {
    if (alwaysShare
        || (recentEvents >= EVENTS_WORTH_SHARING && System.nanoTime() - started > WARM_UP_NANOS)) {
      run(job);
    } else runAlone(job);
  }

  /** Runs a round on the calling thread alone. */
  public void runAlone(IntConsumer job) {
    for (int partition = 0; partition < partitions; partition++) job.accept(partition);
  }

  /** Runs a round on all threads. If the job throws on one, that is thrown here after the round. */
  public void run(IntConsumer job) {
    while (helpers.size() < threads - 1) {
      int worker = helpers.size() + 1;
      helpers.add(start(worker, () -> help(worker)));
    }
    this.job = job;
    unfinished.set(threads - 1);
    round.incrementAndGet();
    helpers.forEach(LockSupport::unpark);
    runShare(0);
    await(() -> unfinished.get() == 0);
    Throwable thrown = failure.get();
    if (thrown != null) throw rethrow(thrown);
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
  }

  private void help(int worker) {
    for (long done = 0; ; done++) {
      long last = done;
      await(() -> closed || round.get() > last);
      if (closed) return;
      runShare(worker);
      if (unfinished.decrementAndGet() == 0) LockSupport.unpark(caller);
    }
  }

  /** A worker's partitions are consecutive, and so are likely to be neighbours. */
  private void runShare(int worker) {
    try {
      int end = (worker + 1) * partitions / threads;
      for (int partition = worker * partitions / threads; partition < end; partition++) {
        job.accept(partition);
      }
    } catch (RuntimeException | Error thrown) {
      failure.compareAndSet(null, thrown);
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding matters when threads outnumber cores.
  private static void await(BooleanSupplier condition) {
    for (int spin = 0; spin < SPINS; spin++) {
      if (condition.getAsBoolean()) return;
      Thread.onSpinWait();
    }
    long since = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - since < NANOS_AWAKE) Thread.yield();
      else LockSupport.park();
    }
  }

  private static Thread start(int worker, Runnable task) {
    return Thread.ofPlatform()
        .name("nsim-worker-" + worker)
        .daemon()
        .stackSize(STACK_BYTES)
        .start(task);
  }

  private static RuntimeException rethrow(Throwable thrown) {
    if (thrown instanceof Error error) throw error;
    return thrown instanceof RuntimeException unchecked
        ? unchecked
        : new IllegalStateException(thrown);
  }
}
