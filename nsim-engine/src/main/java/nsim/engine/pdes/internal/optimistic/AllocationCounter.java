package nsim.engine.pdes.internal.optimistic;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/**
 * Counts the bytes that a thread allocates. A model's saved states are opaque, but a step can add
 * no more to the history than it allocated, whether states are copied or immutable.
 */
final class AllocationCounter {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private AllocationCounter() {}

  static long bytesSoFar() {
    return THREADS.getCurrentThreadAllocatedBytes();
  }
}
