package nsim.engine.pdes.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The worker threads. In each round they run a job for every partition, on the calling thread and
 * on helper threads. The volatile write that starts a round and the count that ends it make a full
 * barrier: all that one round wrote is visible in the next, whichever thread runs which partition.
 */
public final class Workers implements AutoCloseable {
  private static final int SPINS = 200;

  /**
   * A waiting thread spins for this long before it parks, since waking a parked thread takes tens
   * of microseconds.
   */
  private static final long NANOS_AWAKE = 1_000_000;

  /** Room for a program's recursion, since ranks run on their worker's stack. */
  private static final long STACK_BYTES = 16L << 20;

  /**
   * A further thread is worth its part in a barrier for every so many parallel events of a round.
   */
  private static final long EVENTS_WORTH_SHARING = 128;

  private static final long WARM_UP_NANOS = 1_000_000_000;

  /**
   * Set by the project's build for its tests, which are too short to be worth sharing and would
   * otherwise never start the threads that they ask for. It is not for users.
   */
  private static final boolean UNDER_TEST = Boolean.getBoolean("nsim.internal.alwaysShare");

  private final long started = System.nanoTime();
  private final boolean alwaysShare;
  private final int threads;
  private final int partitions;
  private final Thread caller = Thread.currentThread();
  private final List<Thread> helpers = new ArrayList<>();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** The round's number, and in the low half how many threads take part in it. */
  private volatile long round;

  private volatile boolean closed;
  private Share job = (_, _) -> {};

  /** The helpers' time in jobs, less the time that any thread spent waiting within a round. */
  private final LongAdder extraBusyNanos = new LongAdder();

  /** A job for one thread's partitions. */
  @FunctionalInterface
  public interface Share {
    void run(int from, int to);
  }

  public Workers(Parallelism parallelism) {
    alwaysShare = parallelism.alwaysShare() || (UNDER_TEST && !parallelism.elastic());
    threads = parallelism.threads();
    partitions = parallelism.partitions();
  }

  /**
   * Runs the job on a thread with a worker's stack, so that every partition gets as much. An
   * interrupt of the caller is passed to the control, and is still set when the job has ended.
   */
  public static <T> T onWorkerThread(Control control, Supplier<T> job) {
    if (Thread.currentThread().isInterrupted()) control.interrupt();
    FutureTask<T> task = new FutureTask<>(job::get);
    join(start(0, task), control::interrupt);
    if (task.state() == Future.State.FAILED) throw rethrow(task.exceptionNow());
    return task.resultNow();
  }

  private static void join(Thread thread, Runnable onInterrupt) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException _) {
        interrupted = true;
        onInterrupt.run();
      }
    }
    if (interrupted) Thread.currentThread().interrupt();
  }

  /**
   * Runs a round on as many threads as are likely to make it faster, going by the parallel events
   * of the round before. The first second is never shared: the JIT compiler needs a core, and
   * threads would fight over the counters of the code that it is still profiling.
   */
  public void runIfWorthSharing(IntConsumer job, long parallelEvents) {
    int useful =
        alwaysShare ? threads : Math.clamp(1 + parallelEvents / EVENTS_WORTH_SHARING, 1, threads);
    if (useful > 1 && (alwaysShare || System.nanoTime() - started > WARM_UP_NANOS)) {
      runShares((from, to) -> runEach(job, from, to), useful);
    } else {
      runEach(job, 0, partitions);
    }
  }

  private static void runEach(IntConsumer job, int from, int to) {
    for (int partition = from; partition < to; partition++) job.accept(partition);
  }

  /**
   * Gives each thread its share of the partitions, and waits for them all. A share is consecutive,
   * and so is likely to be neighbours. If the job throws on any thread, that is thrown here.
   */
  public void runShares(Share job) {
    runShares(job, threads);
  }

  private void runShares(Share job, int active) {
    while (helpers.size() < active - 1) {
      int worker = helpers.size() + 1;
      helpers.add(start(worker, () -> help(worker)));
    }
    this.job = job;
    unfinished.set(active - 1);
    long number = (round >>> Integer.SIZE) + 1;
    round = (number << Integer.SIZE) | active;
    for (int helper = 0; helper < active - 1; helper++) LockSupport.unpark(helpers.get(helper));
    runShare(0);
    long finished = System.nanoTime();
    await(() -> unfinished.get() == 0);
    extraBusyNanos.add(finished - System.nanoTime());
    Throwable thrown = failure.get();
    if (thrown != null) throw rethrow(thrown);
  }

  /**
   * Whether a job has thrown on some thread. A job that waits for the others must check this, or it
   * would wait for ever.
   */
  public boolean hasFailed() {
    return failure.get() != null;
  }

  /** Notes that a job has found nothing to do since a moment, and lets other threads run. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding matters when threads outnumber cores.
  public void idleSince(long nanos) {
    if (threads > 1) Thread.yield();
    waitedSince(nanos);
  }

  /** Notes that a thread has been waiting since a moment. */
  public void waitedSince(long nanos) {
    extraBusyNanos.add(nanos - System.nanoTime());
  }

  /** The share of all threads' time so far that went in waiting. */
  public double waitingShare() {
    double elapsed = (double) Math.max(1, System.nanoTime() - started);
    return Math.clamp(1 - (elapsed + (double) extraBusyNanos.sum()) / (elapsed * threads), 0, 1);
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
    helpers.forEach(helper -> join(helper, () -> {}));
  }

  private void help(int worker) {
    for (long done = 0; ; ) {
      long last = done;
      await(() -> closed || takesPart(worker, round, last));
      if (closed) return;
      done = round;
      long began = System.nanoTime();
      runShare(worker);
      extraBusyNanos.add(System.nanoTime() - began);
      if (unfinished.decrementAndGet() == 0) LockSupport.unpark(caller);
    }
  }

  private static boolean takesPart(int worker, long latest, long done) {
    return latest != done && worker < (int) latest;
  }

  private void runShare(int worker) {
    int active = (int) round;
    try {
      job.run(worker * partitions / active, (worker + 1) * partitions / active);
    } catch (Throwable thrown) {
      // Other JVM languages throw checked exceptions undeclared.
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
