package nsim.engine.pdes.internal.partitioning;

import nsim.engine.pdes.Model;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.Protocol;

/** Moves processes between partitions while a run is paused. */
public interface Remapping {
  /** Returns the remapping that a run asks for. A static one never pauses and measures nothing. */
  static Remapping of(Model model, Parallelism parallelism) {
    return parallelism.tuning().partitioning().isDynamic() && parallelism.partitions() > 1
        ? new DynamicMapping(model, parallelism)
        : none(model);
  }

  static Remapping none(Model model) {
    return () -> model;
  }

  /** The model for the kernel to run, which does all that the given one does. */
  Model model();

  /**
   * Called at time 0 and at each {@link #nextPause}. It may release the protocol and then change
   * the kernel's owners.
   *
   * @param quietUntil no event comes before this time
   * @return whether it released the protocol, so that a new one must carry on
   */
  default boolean remap(Kernel kernel, Protocol protocol, long quietUntil) {
    return false;
  }

  /** Returns a time after this one, or never. */
  default long nextPause(long time) {
    return Time.NEVER;
  }
}
