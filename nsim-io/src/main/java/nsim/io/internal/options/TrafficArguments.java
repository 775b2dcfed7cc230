package nsim.io.internal.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.traffic.MeasuringPeriod;
import nsim.engine.internal.traffic.TrafficPattern;
import nsim.io.internal.run.HeapLimit;
import nsim.io.internal.run.TrafficRun;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Quantities;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;

/** The options that describe synthetic traffic, as they were typed. */
public record TrafficArguments(
    String patternName,
    List<String> loads,
    String warmUp,
    String measure,
    @Nullable String hotNode,
    @Nullable String hotFraction) {
  /** As many NICs as a node may have. */
  private static final int MOST_LOAD = 64;

  public TrafficRun read(Machine machine, RunOptions options) {
    HeapLimit.checkTraffic(machine);
    long seed = options.seed();
    TrafficPattern pattern = Arguments.read("--pattern", patternName, TrafficPattern::named);
    if (pattern != TrafficPattern.HOT_SPOT && (hotNode != null || hotFraction != null)) {
      throw new InputException("--hot-node and --hot-fraction apply only to --pattern hot-spot");
    }
    TrafficPattern.HotSpot hot = hotSpot(machine.topology().nodes());
    List<Double> offered =
        loads.stream()
            .flatMap(list -> Values.list(list).stream())
            .map(text -> Arguments.read("--load", text, TrafficArguments::load))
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
    return new TrafficRun(
        machine,
        options,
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
