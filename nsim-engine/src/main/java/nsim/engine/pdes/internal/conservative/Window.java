package nsim.engine.pdes.internal.conservative;

import java.util.List;
import nsim.engine.pdes.internal.Kernel;

/**
 * NSIM's protocol (Miwa et al., "NSIM: Communication Simulator for Next Generation Extreme-scale
 * Interconnection Networks"). A window opens at the earliest event anywhere, so idle time is
 * skipped, and closes when that event could first affect another process.
 */
public sealed class Window extends Rounds permits ClusterWindow {
  public Window(Kernel kernel) {
    super(kernel);
  }

  Window(Kernel kernel, List<Partition> partitions) {
    super(kernel, partitions);
  }

  @Override
  final void round(long earliest) {
    runAllTo(kernel.afterLookahead(earliest));
  }
}
