package nsim.examples.internal.models;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nsim.examples.internal.models.circuit.Driver;
import nsim.examples.internal.models.circuit.Netlist;
import nsim.mgen.Parameters;

/** The delay of each kind of gate, from a parameter such as {@code 2,NOT:1,XOR:3}. */
final class GateDelays {
  private static final String NAME = "delay";
  private static final int MOST = 1_000_000;
  private static final Pattern ITEM = Pattern.compile("\\s*(?:(\\w+)\\s*[:=]\\s*)?(\\d{1,9})\\s*");

  private final Map<Driver, Integer> delays = new EnumMap<>(Driver.class);
  private final int least;
  private final long criticalPath;

  GateDelays(Parameters parameters, Netlist netlist) {
    // An input has no delay, so its entry is used for the default delay of the kinds that are not
    // named.
    for (String item : parameters.text(NAME, "1").split(",", -1)) read(parameters, item);
    delays.putIfAbsent(Driver.INPUT, 1);
    for (Driver driver : Driver.values()) delays.putIfAbsent(driver, of(Driver.INPUT));
    least =
        netlist.signals().stream()
            .map(Netlist.Signal::driver)
            .filter(driver -> driver != Driver.INPUT)
            .mapToInt(this::of)
            .min()
            .orElse(1);
    criticalPath = longestPath(netlist.signals());
  }

  private void read(Parameters parameters, String item) {
    Matcher match = ITEM.matcher(item);
    if (!match.matches()) {
      throw parameters.refuse(
          NAME,
          "cannot read '"
              + item
              + "'; give whole ticks for all gates, for some kinds, or both, as in 2,NOT:1,XOR:3");
    }
    String kind = match.group(1);
    Driver driver =
        kind == null
            ? Driver.INPUT
            : Driver.element(kind)
                .orElseThrow(
                    () ->
                        parameters.refuse(
                            NAME,
                            "'"
                                + kind
                                + "' is not one of "
                                + String.join(", ", Driver.elementNames())));
    int delay = Integer.parseInt(match.group(2));
    if (delay == 0) throw parameters.refuse(NAME, "0 is zero lookahead; give at least 1");
    if (delay > MOST) throw parameters.refuse(NAME, "the most is " + MOST);
    if (delays.put(driver, delay) != null) {
      throw parameters.refuse(NAME, "'" + item + "' sets a delay a second time");
    }
  }

  private long longestPath(List<Netlist.Signal> signals) {
    long[] settled = new long[signals.size()];
    for (int number = 0; number < settled.length; number++) {
      Driver driver = signals.get(number).driver();
      if (driver != Driver.INPUT) settled[number] = of(driver);
      if (driver.isGate()) {
        settled[number] +=
            signals.get(number).sources().stream()
                .mapToLong(source -> settled[source])
                .max()
                .orElseThrow();
      }
    }
    return Arrays.stream(settled).max().orElseThrow();
  }

  int of(Driver driver) {
    return Objects.requireNonNull(delays.get(driver));
  }

  /** The least delay in the circuit, which is the lookahead. */
  int least() {
    return least;
  }

  /** The longest time after a clock edge at which a signal could change. */
  long criticalPath() {
    return criticalPath;
  }
}
