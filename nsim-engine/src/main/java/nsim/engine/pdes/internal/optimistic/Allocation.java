package nsim.engine.pdes.internal.optimistic;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/**
 * Counts the bytes that a thread allocates. A model's saved states are opaque, but a step can add
 * no more to the history than it allocated, whether states are copied or immutable.
 */
final class Allocation {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Allocation() {}

  static long bytesSoFar() {
    return THREADS.getCurrentThreadAllocatedBytes();
  }
}
