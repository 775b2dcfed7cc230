package nsim.engine.pdes.internal;

import java.util.Locale;

/**
 * What protocols count. docs/internals/engines.md explains each; its column is its name in lower
 * case.
 */
public enum Counter {
  EVENTS,
  ROUNDS,
  ROLLBACKS,
  NULL_MESSAGES,
  QUERIES,
  CROSSING_INPUTS,
  EXCHANGED_BYTES,
  CRITICAL_PATH_EVENTS,
  IDLE_ROUNDS,
  IDLE_SKIPS,
  READ_AHEAD_EVENTS,
  ANTI_MESSAGES,
  CROSSING_ANTI_MESSAGES,
  PEAK_HISTORY,
  TIME_ADVANCE_REQUESTS,
  NEXT_MESSAGE_REQUESTS,
  CHECKED_STEPS,
  BUSIEST_EVENTS,
  REMAPPINGS,
  MIGRATIONS;

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Whether the counts of several operating-system processes are added up. Otherwise the largest of
   * them is reported.
   */
  public boolean isSummed() {
    return this == EVENTS || this == CROSSING_INPUTS || this == EXCHANGED_BYTES;
  }
}
