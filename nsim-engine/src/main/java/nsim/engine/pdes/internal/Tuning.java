package nsim.engine.pdes.internal;

/**
 * Options that affect how some protocols run, and never a model's results.
 *
 * @param check whether to undo and redo every step, and compare the two
 */
public record Tuning(Partitioning partitioning, Predictor predictor, boolean check) {
  public static final Tuning DEFAULT = new Tuning(Partitioning.BLOCK, Predictor.MAX, false);

  /** Which partition owns which process. */
  public enum Partitioning {
    BLOCK,
    RANDOM,
    GENETIC,
    GENETIC_AND_AREA;

    /** Whether processes migrate during the run. */
    public boolean isDynamic() {
      return this == GENETIC || this == GENETIC_AND_AREA;
    }
  }

  /** Which of the gaps between a channel's past queries predicts its next. */
  public enum Predictor {
    MAX,
    MEAN,
    MIN,
    UNTIMED
  }
}
