package nsim.benchmarks.speed;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import nsim.engine.internal.machine.InputException;

/** The parts of the benchmark, each of which is one table. */
enum Part {
  YARDSTICK,
  SST_MACRO,
  SIMGRID,
  ROSS,
  GROWTH,
  MILLION,
  PING_PONG,
  TOPOLOGIES,
  SWITCHES,
  CRITICAL_PATH,
  APPROXIMATE,
  TRAINING,
  GRAPHS,
  SMALL_MESSAGES,
  UNMATCHED,
  START_UP,
  THREADS,
  LARGEST_MACHINE,
  LARGEST_MESSAGES;

  /** The names, for the help. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(values()).map(Part::toString).iterator();
    }
  }

  static Part named(String name) {
    return Stream.of(values())
        .filter(part -> part.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "'%s' is not a part; there are %s"
                        .formatted(name, String.join(", ", new Names()))));
  }

  static List<Part> usual() {
    return Stream.of(values())
        .filter(part -> part != LARGEST_MACHINE && part != LARGEST_MESSAGES)
        .toList();
  }

  /** Such a part is measured by its {@link Peer}, whose option has the part's name. */
  boolean needsPeer() {
    return this == SST_MACRO || this == SIMGRID || this == ROSS;
  }

  FigureTable measure(Trials trials) throws IOException, InterruptedException {
    return switch (this) {
      case YARDSTICK -> Yardstick.threads(trials, new Bruck(trials.size("32x32x16", "8x4x4"), 4));
      case LARGEST_MACHINE ->
          Yardstick.largest(
              trials, "machine", new Bruck(trials.size("64x32x32", "8x8x4"), 4), 0.45, 1300);
      case LARGEST_MESSAGES ->
          Yardstick.largest(
              trials, "messages", new Bruck(trials.size("16x16x16", "4x4x4"), 1024), 1, 1000);
      case GROWTH -> Scale.growth(trials);
      case MILLION -> Scale.million(trials);
      case TOPOLOGIES -> Topologies.hopTimes(trials);
      case SWITCHES -> SwitchNetworks.threads(trials);
      case CRITICAL_PATH -> SwitchNetworks.criticalPath(trials);
      case APPROXIMATE -> LongMessages.growth(trials);
      case TRAINING -> LongMessages.training(trials);
      case GRAPHS -> Graphs.measure(trials);
      case PING_PONG -> MessageCosts.pingPong(trials);
      case SMALL_MESSAGES -> MessageCosts.small(trials);
      case UNMATCHED -> MessageCosts.unmatched(trials);
      case START_UP -> SmallRuns.startUp(trials.closely());
      case THREADS -> SmallRuns.threads(trials.closely());
      case SST_MACRO, SIMGRID, ROSS -> throw new IllegalStateException(this + " needs its peer");
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
