package nsim.io.internal.options;

import nsim.engine.pdes.internal.Labels;

/** The options that describe a simulation, in the order in which a sweep's manifest lists them. */
public enum RunOption {
  SET,
  CLASSPATH,
  FORMAT,
  PLACEMENT,
  MAP,
  MAP_FORMAT,
  JOB_SHAPE,
  HOSTS,
  RANKS,
  ENGINE,
  THREADS,
  PARTITIONS,
  PARTITIONING,
  PREDICTOR,
  CHECK,
  SEED,
  UNTIL,
  APPROXIMATE,
  INTERVAL,
  WATCH,
  MESSAGES;

  /** Its name without the dashes. */
  public String label() {
    return Labels.of(this);
  }

  /** Whether it takes exactly one value, so that a sweep can vary it. */
  public boolean hasOneValue() {
    return switch (this) {
      case SET, CLASSPATH, WATCH, CHECK, APPROXIMATE, MESSAGES -> false;
      default -> true;
    };
  }

  /** Whether it changes no result. */
  public boolean isNeutral() {
    return switch (this) {
      case ENGINE, THREADS, PARTITIONS, PARTITIONING, PREDICTOR, CHECK -> true;
      default -> false;
    };
  }
}
