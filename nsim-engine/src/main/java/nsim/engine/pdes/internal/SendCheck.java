package nsim.engine.pdes.internal;

import nsim.engine.pdes.Model;
import nsim.engine.pdes.Time;
import org.jspecify.annotations.Nullable;

/**
 * Checks that each input respects the model's lookahead and declared channels. Every protocol uses
 * it, whether or not it relies on them, so a faulty model fails in the same way under all.
 */
public final class SendCheck {
  private final int processes;
  private final long lookahead;
  private final @Nullable ChannelTable channels;

  public SendCheck(Model model, Tuning tuning) {
    processes = model.processes();
    lookahead = model.lookahead();
    if (lookahead <= 0) {
      throw new IllegalArgumentException(
          "zero lookahead: processes that affect each other in no time have no order that every"
              + " engine could keep");
    }
    channels = model instanceof TrustedModel && !tuning.check() ? null : new ChannelTable(model);
  }

  /**
   * Whether {@link #verify} needs the exact time of the sending event. Otherwise an earlier time
   * will do.
   */
  public boolean isExact() {
    return channels != null;
  }

  /** Throws unless a process's event at one time may send an input for the other. */
  public void verify(int source, long now, int target, long time) {
    if (time < Time.afterOrNever(now, lookahead)) {
      throw fault("less than the lookahead ahead", source, now, target, time, lookahead);
    }
    if (channels == null) return;
    if (target < 0 || target >= processes) {
      throw fault("to a process that does not exist", source, now, target, time, Time.NEVER);
    }
    long delay = channels.leastDelay(source, target);
    if (delay == Time.NEVER) {
      throw fault("along a channel that it did not declare", source, now, target, time, delay);
    }
    if (time < Time.afterOrNever(now, delay)) {
      throw fault("less than its channel's delay ahead", source, now, target, time, delay);
    }
  }

  private static IllegalStateException fault(
      String what, int source, long now, int target, long time, long least) {
    return new IllegalStateException(
        "process %d sent an input %s: from time %d to process %d at time %d%s"
            .formatted(
                source,
                what,
                now,
                target,
                time,
                least == Time.NEVER ? "" : ", where the least delay is " + least));
  }
}
