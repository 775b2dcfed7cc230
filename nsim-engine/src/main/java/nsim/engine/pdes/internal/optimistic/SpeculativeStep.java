package nsim.engine.pdes.internal.optimistic;

import java.util.ArrayList;
import java.util.List;
import nsim.engine.pdes.Time;
import org.jspecify.annotations.Nullable;

/** All that one process did at one time, kept until it is committed or undone. */
final class SpeculativeStep {
  /** What a process published. */
  record Output(long first, long second, long third) {}

  final int process;
  final long time;

  /** When the process said, before the step, that it was next due. */
  final long dueBefore;

  /** Its state before the step; none is saved if the step was certain. */
  final @Nullable Object saved;

  final List<TimedInput> taken;
  final List<TimedInput> sent = new ArrayList<>(0);
  final List<Output> published = new ArrayList<>(0);

  /** At most this much memory is held so that it can be undone. */
  long bytes;

  int events;
  long stopAfter = Time.NEVER;

  /** Whether it stopped short of something that cannot be undone. */
  boolean unfinished;

  SpeculativeStep(
      int process, long time, long dueBefore, @Nullable Object saved, List<TimedInput> taken) {
    this.process = process;
    this.time = time;
    this.dueBefore = dueBefore;
    this.saved = saved;
    this.taken = taken;
  }
}
