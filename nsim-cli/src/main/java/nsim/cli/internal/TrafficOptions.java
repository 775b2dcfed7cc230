package nsim.cli.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Option;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.traffic.Destinations;
import nsim.engine.internal.traffic.MeasuringPeriod;
import nsim.engine.internal.traffic.TrafficPattern;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Quantities;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;

/** The options that describe synthetic traffic. */
final class TrafficOptions {
  /** As many NICs as a node may have. */
  private static final int MOST_LOAD = 64;

  /** The options as values, and as the manifest states them. */
  record Plan(
      Destinations destinations,
      List<Double> loads,
      MeasuringPeriod schedule,
      Map<String, String> details) {}

  private static final Option PATTERN =
      Option.text("--pattern", "NAME", "Where packets go (default: uniform); see nsim list.");
  private static final Option LOAD =
      Option.requiredList(
          "--load", "LOADS", "What each node offers, as in 0.1,0.2,0.3; 1 is the rate of one NIC.");
  private static final Option WARM_UP =
      Option.text("--warm-up", "TIME", "Simulated time before measuring (default: 10us).");
  private static final Option MEASURE =
      Option.text("--measure", "TIME", "Simulated time measured (default: 60us).");
  private static final Option HOT_NODE =
      Option.text("--hot-node", "NODE", "The node of hot-spot (default: 0).");
  private static final Option HOT_FRACTION =
      Option.text(
          "--hot-fraction",
          "SHARE",
          "The share of packets that hot-spot aims at it (default: 0.1).");

  static final List<Option> OPTIONS =
      List.of(PATTERN, LOAD, WARM_UP, MEASURE, HOT_NODE, HOT_FRACTION);

  private final String patternName;
  private final List<String> loads;
  private final String warmUp;
  private final String measure;
  private final @Nullable String hotNode;
  private final @Nullable String hotFraction;

  TrafficOptions(CommandLine line) {
    patternName = line.text(PATTERN, "uniform");
    loads = line.texts(LOAD);
    warmUp = line.text(WARM_UP, "10us");
    measure = line.text(MEASURE, "60us");
    hotNode = line.text(HOT_NODE);
    hotFraction = line.text(HOT_FRACTION);
  }

  Plan read(Machine machine, long seed) {
    TrafficPattern pattern = Arguments.read("--pattern", patternName, TrafficPattern::named);
    if (pattern != TrafficPattern.HOT_SPOT && (hotNode != null || hotFraction != null)) {
      throw new InputException("--hot-node and --hot-fraction apply only to --pattern hot-spot");
    }
    TrafficPattern.HotSpot hot = hotSpot(machine.topology().nodes());
    List<Double> offered =
        loads.stream()
            .flatMap(list -> Values.list(list).stream())
            .map(text -> Arguments.read("--load", text, TrafficOptions::load))
            .toList();
    if (offered.isEmpty()) throw new InputException("--load", "give loads, as in 0.1,0.2,0.3");
    long start = Arguments.read("--warm-up", warmUp, text -> time(text, 0));
    long length = Arguments.read("--measure", measure, text -> time(text, 1));

    Map<String, String> details = new LinkedHashMap<>();
    details.put("pattern", pattern.label());
    if (pattern == TrafficPattern.HOT_SPOT) {
      details.put("hot-node", Integer.toString(hot.node()));
      details.put("hot-fraction", Double.toString(hot.fraction()));
    }
    details.put("warm-up", Quantities.formatTime(start));
    details.put("measure", Quantities.formatTime(length));
    details.put("seed", Long.toString(seed));
    return new Plan(
        pattern.on(machine.topology(), seed, hot),
        offered,
        MeasuringPeriod.of(machine, start, length),
        details);
  }

  private TrafficPattern.HotSpot hotSpot(int nodes) {
    int node =
        Arguments.read(
            "--hot-node",
            Objects.requireNonNullElse(hotNode, "0"),
            text -> (int) Values.integer(text, 0, nodes - 1));
    double fraction =
        Arguments.read(
                "--hot-fraction", Objects.requireNonNullElse(hotFraction, "0.1"), Values::number)
            .doubleValue();
    if (fraction < 0 || fraction > 1) {
      throw new InputException("--hot-fraction", "give a share from 0 to 1");
    }
    return new TrafficPattern.HotSpot(node, fraction);
  }

  private static double load(String text) {
    double load = Values.number(text).doubleValue();
    if (load <= 0 || load > MOST_LOAD) {
      throw new BadValueException(
          "a load must be above 0 and at most %d, not %s; 1 is the rate of one NIC, and decimals take a point"
              .formatted(MOST_LOAD, text));
    }
    return load;
  }

  private static long time(String text, long least) {
    long picos = Quantities.picos(text);
    if (picos < least || picos > MeasuringPeriod.LONGEST) {
      throw new BadValueException(
          "give from %s to %s"
              .formatted(
                  Quantities.formatTime(least), Quantities.formatTime(MeasuringPeriod.LONGEST)));
    }
    return picos;
  }
}
