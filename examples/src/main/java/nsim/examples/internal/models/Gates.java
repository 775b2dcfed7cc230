package nsim.examples.internal.models;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import nsim.engine.pdes.Channels;
import nsim.engine.pdes.Event;
import nsim.engine.pdes.EventModel;
import nsim.examples.internal.models.circuit.Driver;
import nsim.examples.internal.models.circuit.Netlist;
import nsim.examples.internal.models.circuit.Vectors;
import nsim.examples.internal.models.circuit.Wave;
import org.jspecify.annotations.Nullable;

/**
 * A circuit in which each signal's driver is a process. A change reaches its readers after the
 * driver's delay, however short the pulse. A driver acts only on the last of its events of a tick,
 * so inputs that change together make no pulse of zero width.
 */
final class Gates extends EventModel<int[]> {
  /** A process's state: how many of the signals that it reads are 1, and its own value. */
  private static final int ONES = 0;

  private static final int VALUE = 1;

  /** The kinds of event. A change carries 1 for a rise and -1 for a fall. */
  private static final int CHANGE = 0;

  private static final int WAKE = 1;

  private final List<Netlist.Signal> signals;
  private final Vectors vectors;
  private final GateDelays delays;
  private final long period;
  private final long last;
  private final int[][] readers;
  private final int[] columns;
  private final boolean[] initial;
  private final long[] transitions;
  private final @Nullable Wave[] waves;

  /** The circuit starts settled on the first vector and these values of its flip-flops. */
  Gates(
      Netlist netlist,
      Vectors vectors,
      GateDelays delays,
      long period,
      long last,
      IntPredicate flipFlops) {
    super(netlist.signals().size(), delays.least(), 0);
    this.vectors = vectors;
    this.delays = delays;
    this.period = period;
    this.last = last;
    signals = netlist.signals();
    readers = readersOf(signals);
    columns = new int[signals.size()];
    for (int column = 0; column < vectors.inputs(); column++) {
      columns[netlist.inputs().get(column)] = column;
    }
    initial = new boolean[signals.size()];
    for (int number = 0; number < initial.length; number++) {
      Netlist.Signal signal = signals.get(number);
      initial[number] =
          switch (signal.driver()) {
            case INPUT -> vectors.get(0, columns[number]);
            case DFF -> flipFlops.test(number);
            default -> signal.driver().output(initialOnes(signal), signal.sources().size());
          };
    }
    transitions = new long[signals.size()];
    waves = new Wave[signals.size()];
  }

  /** A gate that reads a signal twice is listed twice. */
  private static int[][] readersOf(List<Netlist.Signal> signals) {
    int[] counts = new int[signals.size()];
    signals.forEach(signal -> signal.sources().forEach(source -> counts[source]++));
    int[][] readers = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int reader = 0; reader < readers.length; reader++) {
      for (int source : signals.get(reader).sources()) readers[source][--counts[source]] = reader;
    }
    return readers;
  }

  private int initialOnes(Netlist.Signal signal) {
    return (int) signal.sources().stream().filter(source -> initial[source]).count();
  }

  /** Asks, before the run, for a signal's history to be kept. */
  void record(int signal) {
    waves[signal] = new Wave(signals.get(signal).name(), initial[signal]);
  }

  Wave wave(int signal) {
    return Objects.requireNonNull(waves[signal]);
  }

  long transitions() {
    return Arrays.stream(transitions).sum();
  }

  @Override
  public void channels(int process, Channels channels) {
    Driver driver = signals.get(process).driver();
    for (int reader : readers[process]) {
      channels.to(reader, driver == Driver.INPUT ? lookahead() : delays.of(driver));
    }
  }

  @Override
  protected int[] start(Event event) {
    Netlist.Signal signal = signals.get(event.process());
    int[] state = {initialOnes(signal), initial[event.process()] ? 1 : 0};
    if (signal.driver() == Driver.INPUT) awaitNextChange(event, 0);
    if (signal.driver() == Driver.DFF && state[ONES] != state[VALUE]) awaitEdge(event);
    return state;
  }

  @Override
  protected int[] handle(int[] state, Event event) {
    if (event.kind() == CHANGE) state[ONES] += (int) event.first();
    if (event.hasAnotherNow()) return state;
    Netlist.Signal signal = signals.get(event.process());
    Driver driver = signal.driver();
    if (driver == Driver.INPUT) {
      toggle(state, event, lookahead());
      awaitNextChange(event, (int) event.first());
    } else if (driver.output(state[ONES], signal.sources().size()) != (state[VALUE] == 1)) {
      // A flip-flop samples on the tick before the edge, so it misses what changes at the edge.
      if (driver.isGate()) {
        toggle(state, event, delays.of(driver));
      } else if ((event.time() + 1) % period == 0) {
        toggle(state, event, 1L + delays.of(driver));
      } else {
        awaitEdge(event);
      }
    }
    return state;
  }

  private void toggle(int[] state, Event event, long delay) {
    state[VALUE] ^= 1;
    for (int reader : readers[event.process()]) {
      event.schedule(reader, delay, CHANGE, 2L * state[VALUE] - 1, 0);
    }
    event.publish(event.time() + delay, 0, 0);
  }

  private void awaitEdge(Event event) {
    event.schedule(event.process(), period - 1 - event.time() % period, WAKE, 0, 0);
  }

  /**
   * Schedules an input's next change. Its event comes one lookahead early, so that its readers see
   * the change just as the cycle begins.
   */
  private void awaitNextChange(Event event, int cycle) {
    int column = columns[event.process()];
    for (int next = cycle + 1; next < vectors.cycles(); next++) {
      if (vectors.get(next, column) != vectors.get(cycle, column)) {
        event.schedule(event.process(), next * period - lookahead() - event.time(), WAKE, next, 0);
        return;
      }
    }
  }

  @Override
  protected int[] copy(int[] state) {
    return state.clone();
  }

  @Override
  protected void commit(int process, long time, long second, long third) {
    if (time > last) return;
    transitions[process]++;
    Wave wave = waves[process];
    if (wave != null) wave.change(time);
  }
}
