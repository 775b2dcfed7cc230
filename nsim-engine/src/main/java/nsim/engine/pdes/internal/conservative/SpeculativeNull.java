package nsim.engine.pdes.internal.conservative;

import java.util.List;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.Tuning;

/**
 * Queries, and besides them null messages to those who have asked before, at the times at which
 * they are predicted to ask again (Wada and Neo, "Parallel Logic Simulation Using Speculative Null
 * Message", section 3).
 */
public final class SpeculativeNull extends Query {
  /** One link's queries so far. Only those for ever later times make gaps. */
  private static final class History {
    private long first = -1;
    private long last = -1;
    private long gaps;
    private long longest;
    private long shortest = Time.NEVER;

    void add(long time) {
      if (time <= last) return;
      if (first < 0) {
        first = time;
      } else {
        gaps++;
        longest = Math.max(longest, time - last);
        shortest = Math.min(shortest, time - last);
      }
      last = time;
    }

    /** The first predicted time that a link's clock has not passed. */
    long predicted(Tuning.Predictor predictor, long clock) {
      if (gaps == 0) {
        return first >= 0 && predictor == Tuning.Predictor.UNTIMED ? clock : Time.NEVER;
      }
      return switch (predictor) {
        case MAX -> nextMultiple(longest, clock);
        case MEAN -> nextMultiple((last - first) / gaps, clock);
        case MIN -> nextMultiple(shortest, clock);
        case UNTIMED -> clock;
      };
    }

    private long nextMultiple(long gap, long clock) {
      return clock <= last
          ? Time.afterOrNever(last, gap)
          : Time.afterOrNever(clock, Math.floorMod(last - clock, gap));
    }
  }

  private final List<History> histories;

  public SpeculativeNull(Kernel kernel) {
    super(kernel);
    histories = links.stream().map(_ -> new History()).toList();
  }

  @Override
  void asked(Link link, long time) {
    histories.get(link.index).add(time);
  }

  @Override
  boolean sendsNullMessage(Link link, long promise) {
    return super.sendsNullMessage(link, promise)
        || promise > histories.get(link.index).predicted(kernel.tuning().predictor(), link.clock());
  }
}
