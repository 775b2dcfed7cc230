package nsim.engine.internal.diagnostics;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jdk.internal.vm.ThreadContainer;
import jdk.internal.vm.ThreadContainers;

/**
 * Tells when a rank waits for a Java lock that nothing will release: simulated time stands still
 * while it waits, so a holder that is suspended is never resumed. Java does not say which virtual
 * thread holds a lock, so this looks for any thread that could still release one.
 */
public final class SharedLocks {
  private SharedLocks() {}

  /**
   * Tells whether the rank's thread waits for a lock, and so does every other thread that is
   * running the program's code.
   */
  public static boolean isDeadlocked(Thread rank, Supplier<List<Running>> running) {
    if (!waitsForLock(rank)) return false;
    Optional<StackTraceElement> caller = programFrames(rank).findFirst();
    if (caller.isEmpty()) return false;
    Stream<Thread> ownThreads =
        threads(ThreadContainers.root()).filter(thread -> runsCodeOf(thread, caller.get()));
    return Stream.concat(running.get().stream().map(Running::thread), ownThreads)
        .allMatch(SharedLocks::waitsForLock);
  }

  public static Refusal refusal(Thread rank) {
    Refusal refusal =
        new Refusal(
            "it waits for a Java lock that will never be released; a lock that ranks share must"
                + " not be held across an MGEN or MPI call");
    refusal.setStackTrace(rank.getStackTrace());
    return refusal;
  }

  private static boolean waitsForLock(Thread thread) {
    Thread.State state = thread.getState();
    if (state != Thread.State.WAITING) return state == Thread.State.BLOCKED;
    Object blocker = LockSupport.getBlocker(thread);
    if (blocker == null) return false;
    // A thread parks on a lock's inner synchronizer.
    Class<?> type = blocker.getClass().getNestHost();
    return Stream.of(Lock.class, ReadWriteLock.class, StampedLock.class)
        .anyMatch(lock -> lock.isAssignableFrom(type));
  }

  private static boolean runsCodeOf(Thread thread, StackTraceElement program) {
    return programFrames(thread)
        .anyMatch(
            frame -> Objects.equals(frame.getClassLoaderName(), program.getClassLoaderName()));
  }

  private static Stream<StackTraceElement> programFrames(Thread thread) {
    return Stream.of(thread.getStackTrace())
        .filter(
            frame -> frame.getModuleName() == null && !frame.getClassName().startsWith("nsim."));
  }

  /** Unlike {@link Thread#getAllStackTraces}, this has the virtual threads too. */
  private static Stream<Thread> threads(ThreadContainer container) {
    return Stream.concat(container.threads(), container.children().flatMap(SharedLocks::threads));
  }
}
