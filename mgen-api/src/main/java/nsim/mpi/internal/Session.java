package nsim.mpi.internal;

import java.util.BitSet;
import nsim.mgen.Mgen;
import org.jspecify.annotations.Nullable;

/** What MPI remembers for one rank, apart from its handles. */
public final class Session {
  /** Lower keys are left for the predefined attributes. */
  private static final int FIRST_KEY = 16;

  private final Mgen world;
  private final BitSet keys = new BitSet();
  private int nextKey = FIRST_KEY;
  private boolean initialized;
  private boolean finalized;
  private int threadLevel;
  private byte[] attached = {};
  private @Nullable RuntimeException deferred;

  public Session(Mgen world) {
    this.world = world;
  }

  public Mgen world() {
    return world;
  }

  public void start(int threadLevel) {
    initialized = true;
    this.threadLevel = threadLevel;
  }

  public void end() {
    throwDeferred();
    finalized = true;
  }

  public boolean isInitialized() {
    return initialized;
  }

  public boolean isFinalized() {
    return finalized;
  }

  public int threadLevel() {
    return threadLevel;
  }

  /**
   * Whether the caller is a rank's main thread. Ranks may share threads, so this looks for the
   * engine's frames on the stack.
   */
  public static boolean isOnMainThread() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().startsWith("nsim.engine.")));
  }

  /** Replaces the buffer for buffered sends, and returns the one before. */
  public byte[] attach(byte[] buffer) {
    byte[] before = attached;
    attached = buffer;
    return before;
  }

  public int createKey() {
    keys.set(nextKey);
    return nextKey++;
  }

  public boolean hasKey(int key) {
    return key >= 0 && keys.get(key);
  }

  public void freeKey(int key) {
    keys.clear(key);
  }

  /**
   * Keeps the error of a freed request, so that the next MPI call throws it. Such a request has no
   * wait that could.
   */
  public void defer(RuntimeException error) {
    if (deferred == null) deferred = error;
  }

  public void throwDeferred() {
    RuntimeException error = deferred;
    deferred = null;
    if (error == null) return;
    error.fillInStackTrace();
    throw error;
  }
}
