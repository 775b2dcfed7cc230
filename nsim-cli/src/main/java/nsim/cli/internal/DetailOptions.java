package nsim.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Option;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.stats.Detail;
import nsim.engine.internal.stats.Watch;
import nsim.engine.pdes.Time;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Quantities;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;

/** The options that turn on the detailed statistics. */
final class DetailOptions {
  private static final double ENORMOUS_ROWS = 5e7;
  private static final double BYTES_A_LINK_ROW = 80;
  private static final double BYTES_A_MESSAGE = 650;
  private static final long PICOS_IN_A_MILLISECOND = 1_000_000_000;
  private static final int MANY_RANKS = 4096;
  private static final Pattern ROUTER_AND_PERIOD = Pattern.compile("([^:]*)(?::(.*?)\\.\\.(.*))?");

  private static final Option INTERVAL =
      Option.text(
          "--interval",
          "TIME",
          "Writes timeline.csv and link-timeline.csv in steps of this time, as the run goes.");
  private static final Option WATCH =
      Option.list(
          "--watch",
          "ROUTER[:FROM..TO]",
          "Writes buffers.csv, with each packet through this router; may be repeated.");
  private static final Option MESSAGES =
      Option.flag("--messages", "Writes messages.csv, and trace.json for Perfetto.");

  static final List<Option> OPTIONS = List.of(INTERVAL, WATCH, MESSAGES);

  private final @Nullable String interval;
  private final List<String> watches;
  private final boolean messages;

  DetailOptions(CommandLine line) {
    interval = line.text(INTERVAL);
    watches = line.texts(WATCH);
    messages = line.isSet(MESSAGES);
  }

  Detail read(Machine machine) {
    OptionalLong step =
        interval == null
            ? OptionalLong.empty()
            : OptionalLong.of(Arguments.read("--interval", interval, Quantities::picos));
    if (step.orElse(1) == 0) {
      throw new InputException("--interval", "give a time above 0, such as 1us");
    }
    return new Detail(
        step,
        watches.stream()
            .map(text -> Arguments.read("--watch " + text, text, typed -> watch(typed, machine)))
            .toList(),
        messages);
  }

  private static Watch watch(String text, Machine machine) {
    Matcher parts = ROUTER_AND_PERIOD.matcher(text);
    if (!parts.matches()) {
      throw new BadValueException(
          "write a router's number, and perhaps a period, as in 17:5us..8us");
    }
    int router = (int) Values.integer(parts.group(1), 0, machine.fabric().routers() - 1);
    Watch watch = new Watch(router, time(parts.group(2), 0), time(parts.group(3), Time.NEVER));
    if (watch.from() > watch.to()) throw new BadValueException("the period ends before it starts");
    return watch;
  }

  private static long time(@Nullable String text, long open) {
    return text == null || text.isBlank() ? open : Quantities.picos(text);
  }

  /** How long a run will be is not known beforehand, unless it has a stopping time. */
  static List<String> warnings(Detail detail, Machine machine, int ranks, long until) {
    List<String> warnings = new ArrayList<>();
    detail
        .interval()
        .ifPresent(
            step -> {
              long links =
                  machine.fabric().networkLinks() + 2L * machine.topology().nodes() * machine.node().nics();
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
