package nsim.io.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.stats.Detail;
import nsim.engine.pdes.Time;

/** Warns before a run that its detailed statistics may make enormous files. */
final class DetailWarnings {
  private static final double ENORMOUS_ROWS = 5e7;
  private static final double BYTES_A_LINK_ROW = 80;
  private static final double BYTES_A_MESSAGE = 650;
  private static final long PICOS_IN_A_MILLISECOND = 1_000_000_000;
  private static final int MANY_RANKS = 4096;

  private DetailWarnings() {}

  /** How long a run will be is not known beforehand, unless it has a stopping time. */
  static List<String> of(Detail detail, Machine machine, int ranks, long until) {
    List<String> warnings = new ArrayList<>();
    detail
        .interval()
        .ifPresent(
            step -> {
              long links =
                  machine.networkLinks() + 2L * machine.topology().nodes() * machine.node().nics();
              double rows =
                  (double) links
                      * (double) (until == Time.NEVER ? PICOS_IN_A_MILLISECOND : until)
                      / (double) step;
              if (rows < ENORMOUS_ROWS) return;
              warnings.add(
                  String.format(
                      Locale.ROOT,
                      "link-timeline.csv may get %,.0f rows (%,.0f GB) %s; consider a longer"
                          + " --interval",
                      rows,
                      rows * BYTES_A_LINK_ROW / 1e9,
                      until == Time.NEVER ? "for each simulated millisecond" : "by --until"));
            });
    if (detail.messages() && ranks >= MANY_RANKS) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "--messages writes about %,.1f GB for every 1,000 messages that each of %,d ranks"
                  + " sends",
              ranks * 1000 * BYTES_A_MESSAGE / 1e9,
              ranks));
    }
    return warnings;
  }
}
