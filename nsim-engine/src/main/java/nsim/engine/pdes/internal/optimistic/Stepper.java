package nsim.engine.pdes.internal.optimistic;

import java.util.List;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Processes;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.Kernel;

/** Runs single steps of one partition's processes, and writes down what they do. */
final class Stepper implements Context {
  private final Kernel kernel;
  private final Processes processes;
  private SpeculativeStep step = new SpeculativeStep(0, 0, 0, null, List.of());
  private long sends;

  Stepper(Kernel kernel) {
    this.kernel = kernel;
    processes = kernel.model().open(this);
  }

  /** Gives a process its inputs for a time, and runs that time. */
  SpeculativeStep run(int process, long time, List<TimedInput> inputs, boolean certain) {
    if (kernel.tuning().check()) check(process, time, inputs);
    if (certain) return attempt(process, time, inputs, certain);
    long before = AllocationCounter.bytesSoFar();
    SpeculativeStep done = attempt(process, time, inputs, certain);
    done.bytes = AllocationCounter.bytesSoFar() - before;
    return done;
  }

  private SpeculativeStep attempt(
      int process, long time, List<TimedInput> inputs, boolean certain) {
    step =
        new SpeculativeStep(
            process,
            time,
            kernel.times()[process],
            certain ? null : processes.save(process),
            inputs);
    try {
      for (TimedInput input : inputs) input.giveTo(processes);
      kernel.times()[process] = processes.advance(process, time + 1);
      return step;
    } catch (Throwable thrown) {
      if (certain || thrown instanceof OutOfMemoryError) throw thrown;
      // The exception may be due to inputs that are about to be cancelled. If not, it will be
      // thrown again when the step is redone.
      undo(step);
      SpeculativeStep nothing =
          new SpeculativeStep(process, time, step.dueBefore, step.saved, List.of());
      nothing.unfinished = true;
      return nothing;
    }
  }

  void undo(SpeculativeStep undone) {
    if (undone.saved == null) {
      throw new IllegalStateException(
          "process "
              + undone.process
              + " got an input for a time that was certain; a channel or the lookahead is declared"
              + " wrongly");
    }
    processes.restore(undone.process, undone.saved);
    kernel.times()[undone.process] = undone.dueBefore;
  }

  void commit(SpeculativeStep committed) {
    for (SpeculativeStep.Output output : committed.published) {
      processes.commit(committed.process, output.first(), output.second(), output.third());
    }
    if (committed.stopAfter != Time.NEVER) kernel.control().stopAfter(committed.stopAfter);
  }

  /** Gives a process an input outside any step. */
  void giveEarly(TimedInput input) {
    kernel.times()[input.target()] =
        Math.min(kernel.times()[input.target()], input.giveTo(processes));
  }

  void close() {
    processes.close();
  }

  private void check(int process, long time, List<TimedInput> inputs) {
    List<Object> once = doAndUndo(process, time, inputs);
    if (!once.equals(doAndUndo(process, time, inputs))) {
      throw fault("did something else when it was redone");
    }
    kernel.count(Counter.CHECKED_STEPS, 1);
  }

  private List<Object> doAndUndo(int process, long time, List<TimedInput> inputs) {
    SpeculativeStep done = attempt(process, time, inputs, /* certain= */ false);
    List<Object> effects =
        List.of(
            processes.save(process),
            kernel.times()[process],
            done.events,
            done.published,
            done.sent.stream().map(TimedInput::withoutSerial).toList());
    undo(done);
    if (!processes.save(process).equals(done.saved)) {
      throw fault("was not the same when it was undone");
    }
    return effects;
  }

  private IllegalStateException fault(String what) {
    return new IllegalStateException(
        "process %d at time %d %s: some of its state is not saved, copied or compared"
            .formatted(step.process, step.time, what));
  }

  @Override
  public void send(
      int target, long time, int port, long first, long second, long third, long fourth) {
    kernel.sendCheck().verify(step.process, step.time, target, time);
    step.sent.add(
        new TimedInput(step.process, sends++, target, time, port, first, second, third, fourth));
  }

  @Override
  public void publish(long first, long second, long third) {
    step.published.add(new SpeculativeStep.Output(first, second, third));
  }

  @Override
  public boolean isCertain(long time) {
    step.unfinished = step.saved != null;
    return !step.unfinished;
  }

  @Override
  public void countEvent() {
    step.events++;
  }

  @Override
  public void stopAfter(long time) {
    step.stopAfter = Math.min(step.stopAfter, time);
  }
}
