package nsim.examples.internal.models;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.pdes.EventModel;
import nsim.engine.pdes.Randomness;
import nsim.examples.internal.models.circuit.Driver;
import nsim.examples.internal.models.circuit.Netlist;
import nsim.examples.internal.models.circuit.Vectors;
import nsim.examples.internal.models.circuit.Wave;
import nsim.mgen.Parameters;

/** Sets up a gate-level simulation, and reads its results from the recorded waves. */
final class Logic implements Experiment {
  private static final int MOST_CYCLES = 100_000_000;

  private final Netlist netlist;
  private final Vectors vectors;
  private final GateDelays delays;
  private final long period;
  private final int cycles;
  private final long last;
  private final String dumped;
  private final Gates model;
  private final List<String> warnings;

  Logic(Parameters parameters, Setting setting) {
    if (parameters.text("circuit", "").isBlank()) {
      throw parameters.refuse("circuit", "a netlist is needed; give circuit=FILE.bench");
    }
    netlist = setting.readers().netlist(parameters.text("circuit", ""));
    vectors = stimuli(parameters, setting);
    cycles = parameters.integer("cycles", vectors.cycles(), 1, MOST_CYCLES);
    if (cycles > vectors.cycles()) {
      throw parameters.refuse("cycles", "the vector file has only " + vectors.cycles());
    }
    delays = new GateDelays(parameters, netlist);
    period =
        parameters.has("period")
            ? parameters.integer("period", 0, delays.least(), Integer.MAX_VALUE)
            : Math.max(delays.criticalPath() + 1, delays.least());
    if (period > Integer.MAX_VALUE) {
      throw parameters.refuse(
          "delay", "the critical path would be over " + Integer.MAX_VALUE + " ticks");
    }
    last = Math.min(end(), setting.until());
    dumped = parameters.choice("vcd", "ports", List.of("ports", "all", "none"));
    model =
        new Gates(netlist, vectors, delays, period, last, flipFlops(parameters, setting.seed()));
    netlist.outputs().forEach(model::record);
    dumpedSignals().forEach(model::record);
    warnings = new ArrayList<>(setting.readers().warnings());
    if (period <= delays.criticalPath()) {
      warnings.add(
          "the period of %d ticks is no longer than the critical path of %d, so outputs and flip-flops may be sampled before they settle"
              .formatted(period, delays.criticalPath()));
    }
  }

  private Vectors stimuli(Parameters parameters, Setting setting) {
    if (parameters.has("vectors")) {
      Numbers.refuseIfGiven(
          parameters, "applies only to random stimuli, not with vectors=", "activity");
      if (parameters.text("vectors", "").isBlank()) {
        throw parameters.refuse("vectors", "give a file's name");
      }
      return setting.readers().vectors(parameters.text("vectors", ""), netlist);
    }
    int inputs = netlist.inputs().size();
    return Vectors.random(
        parameters.integer(
            "cycles", 100, 1, Math.min(MOST_CYCLES, Integer.MAX_VALUE / Math.max(1, inputs))),
        inputs,
        Numbers.within(parameters, "activity", 0.5, 0, 1),
        Randomness.at(setting.seed(), 0));
  }

  private static IntPredicate flipFlops(Parameters parameters, long seed) {
    return switch (parameters.choice("initial", "0", List.of("0", "1", "random"))) {
      case "0" -> _ -> false;
      case "1" -> _ -> true;
      default -> signal -> Randomness.at(Randomness.at(seed, 1), signal) < 0;
    };
  }

  private Stream<Integer> dumpedSignals() {
    if (dumped.equals("none")) return Stream.empty();
    Stream<Integer> ports = Stream.concat(netlist.inputs().stream(), netlist.outputs().stream());
    return Stream.concat(
            ports, IntStream.range(0, dumped.equals("all") ? model.processes() : 0).boxed())
        .distinct();
  }

  @Override
  public EventModel<?> model() {
    return model;
  }

  @Override
  public long end() {
    return cycles * period - 1;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public Map<String, String> results() {
    Map<String, String> results = new LinkedHashMap<>();
    results.put("inputs", Integer.toString(netlist.inputs().size()));
    results.put("outputs", Integer.toString(netlist.outputs().size()));
    results.put("gates", Long.toString(count(Driver::isGate)));
    results.put("flip_flops", Long.toString(count(Driver.DFF::equals)));
    results.put("critical_path", Long.toString(delays.criticalPath()));
    results.put("period", Long.toString(period));
    results.put("cycles", Integer.toString(completedCycles()));
    results.put("transitions", Long.toString(model.transitions()));
    return results;
  }

  private long count(Predicate<Driver> wanted) {
    return netlist.signals().stream().map(Netlist.Signal::driver).filter(wanted).count();
  }

  private int completedCycles() {
    return (int) ((last + 1) / period);
  }

  @Override
  public List<Output> outputs() {
    List<Output> outputs = new ArrayList<>();
    outputs.add(sheet("inputs.csv", netlist.inputs(), (cycle, input) -> vectors.get(cycle, input)));
    outputs.add(
        sheet(
            "outputs.csv",
            netlist.outputs(),
            (cycle, output) ->
                model.wave(netlist.outputs().get(output)).valueAt((cycle + 1) * period - 1)));
    if (!dumped.equals("none")) {
      outputs.add(
          new Output.Waveform(
              "waves.vcd",
              Stream.concat(clock().stream(), dumpedSignals().map(model::wave)).toList(),
              last));
    }
    return outputs;
  }

  private Output sheet(
      String fileName, List<Integer> signals, BiPredicate<Integer, Integer> values) {
    IntFunction<List<String>> row =
        cycle ->
            Stream.concat(
                    Stream.of(Integer.toString(cycle)),
                    IntStream.range(0, signals.size())
                        .mapToObj(column -> values.test(cycle, column) ? "1" : "0"))
                .toList();
    return new Output.Sheet(
        fileName,
        Stream.concat(Stream.of(netlist.cycleColumn()), netlist.names(signals).stream()).toList(),
        () -> IntStream.range(0, completedCycles()).mapToObj(row));
  }

  /** The waveform of the implicit clock, if the circuit has flip-flops. It is only for display. */
  private Optional<Wave> clock() {
    if (count(Driver.DFF::equals) == 0 || period == 1) return Optional.empty();
    Wave clock = new Wave(netlist.unusedName("clock"), true);
    for (long half = 1; half * period / 2 <= last; half++) clock.change(half * period / 2);
    return Optional.of(clock);
  }
}
