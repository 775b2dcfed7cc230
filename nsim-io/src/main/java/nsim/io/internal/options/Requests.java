package nsim.io.internal.options;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nsim.engine.internal.machine.Entry;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Keys;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.placement.Allocation;
import nsim.engine.internal.placement.PlacementRequest;
import nsim.engine.internal.placement.PlacementRule;
import nsim.engine.internal.placement.Policies;
import nsim.engine.internal.run.EngineRequest;
import nsim.engine.internal.run.MachineRequest;
import nsim.engine.internal.run.RunRequest;
import nsim.engine.internal.stats.Detail;
import nsim.engine.internal.stats.Watch;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Tuning;
import nsim.engine.pdes.internal.engines.Engine;
import nsim.io.internal.program.ClassPath;
import nsim.io.internal.program.ProgramFinder;
import nsim.io.internal.program.TraceFormats;
import nsim.io.internal.read.ConfigurationFile;
import nsim.io.internal.read.map.MapFormat;
import nsim.io.internal.read.map.NodeNames;
import nsim.io.internal.read.map.RankMapFile;
import nsim.io.internal.run.HeapLimit;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Quantities;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;

/** Turns options into the requests that the engine takes. Every command reads them here. */
public final class Requests {
  private static final int MOST_THREADS = 1024;
  private static final Pattern ROUTER_AND_PERIOD = Pattern.compile("([^:]*)(?::(.*?)\\.\\.(.*))?");

  private Requests() {}

  /**
   * The request of {@code nsim run}, or of one point of a sweep.
   *
   * @param parameters each as {@code name=value}
   * @param processes how many share the run, and so its need for memory
   */
  public static RunRequest run(
      Path configuration,
      String program,
      List<String> parameters,
      OptionValues options,
      int processes) {
    ClassPath classes = classPath(options);
    return new RunRequest(
        machine(configuration, options, classes),
        ProgramFinder.source(program, options.read(RunOption.FORMAT, TraceFormats::named), classes),
        Arguments.pairs(parameters),
        new PlacementRequest(
            onHosts(options, placementRule(options, processes)),
            options.read(RunOption.JOB_SHAPE, Values::shape),
            options.count(RunOption.RANKS, Placement.MOST_RANKS)),
        engine(options),
        seed(options),
        options.read(RunOption.UNTIL, Quantities::picos).orElse(Time.NEVER),
        machine -> detail(options, machine));
  }

  public static ClassPath classPath(OptionValues options) {
    return ClassPath.of(options.all(RunOption.CLASSPATH));
  }

  public static MachineRequest machine(Path file, OptionValues options, ClassPath classes) {
    List<Entry> entries = new ArrayList<>(ConfigurationFile.read(file));
    Stream.concat(
            options.all(RunOption.SET).stream().map(ConfigurationFile::override),
            options.variedKeys().stream())
        .forEach(typed -> entries.add(fromWorkingFolder(typed)));
    return new MachineRequest(
        file.toString(), entries, classes.loader(), options.has(RunOption.APPROXIMATE));
  }

  /** A path that is typed after --set is from the working folder, if there is such a file there. */
  private static Entry fromWorkingFolder(Entry typed) {
    if (!Keys.OF_FILES.contains(typed.key()) || typed.text().isBlank()) return typed;
    File file = new File(typed.text().strip());
    return file.exists() ? new Entry(typed.key(), file.getAbsolutePath(), typed.origin()) : typed;
  }

  public static long seed(OptionValues options) {
    return options.read(RunOption.SEED, Values::integer).orElse(1L);
  }

  public static EngineRequest engine(OptionValues options) {
    OptionalInt threads = options.count(RunOption.THREADS, MOST_THREADS);
    OptionalInt partitions = options.count(RunOption.PARTITIONS, MOST_THREADS);
    boolean check = options.has(RunOption.CHECK);
    Engine engine =
        options
            .choice(RunOption.ENGINE, Engine.class)
            .orElse(check ? Engine.TIME_WARP : Engine.WINDOW);
    if (check && !engine.isOptimistic()) {
      throw new InputException(
          "--check", "undoing steps needs an optimistic engine: btb, bstb, time-warp or hybrid");
    }
    if (options.has(RunOption.PREDICTOR) && engine != Engine.SPECULATIVE_NULL) {
      throw new InputException("--predictor", "applies only to --engine speculative-null");
    }
    Tuning tuning =
        new Tuning(
            options
                .choice(RunOption.PARTITIONING, Tuning.Partitioning.class)
                .orElse(Tuning.DEFAULT.partitioning()),
            options
                .choice(RunOption.PREDICTOR, Tuning.Predictor.class)
                .orElse(Tuning.DEFAULT.predictor()),
            check);
    return new EngineRequest(engine, threads, partitions, tuning);
  }

  /** Keeps a rule to the nodes of {@code --hosts}. */
  private static PlacementRule onHosts(OptionValues options, PlacementRule rule) {
    if (!options.has(RunOption.HOSTS)) return rule;
    if (options.has(RunOption.JOB_SHAPE)) {
      throw new InputException("--hosts and --job-shape both choose the job's nodes; keep one");
    }
    return (machine, _, ranks, seed) ->
        rule.place(machine, options.read(RunOption.HOSTS, new NodeNames(machine)::job), ranks, seed)
            .withOrigin("hosts", options.all(RunOption.HOSTS).getFirst());
  }

  /** The rule also checks the heap, as soon as the number of ranks is known. */
  private static PlacementRule placementRule(OptionValues options, int processes) {
    Optional<String> policy = options.read(RunOption.PLACEMENT, text -> text);
    Optional<Path> map = options.read(RunOption.MAP, Path::of);
    if (map.isEmpty()) {
      if (options.has(RunOption.MAP_FORMAT)) {
        throw new InputException("--map-format", "there is no map; give --map FILE");
      }
      return (machine, job, ranks, seed) -> {
        int nodes = job.map(Allocation::size).orElse(machine.topology().nodes());
        HeapLimit.check(machine, Placement.rankCount(machine, nodes, ranks), processes);
        return Policies.place(policy.orElse(Policies.BLOCK), machine, job, ranks, seed);
      };
    }
    if (policy.isPresent()) {
      throw new InputException("--placement and --map both place the ranks; keep one");
    }
    Optional<MapFormat> format = options.read(RunOption.MAP_FORMAT, MapFormat::named);
    return (machine, job, ranks, _) -> {
      Placement mapped = RankMapFile.read(map.get(), format, machine, job, ranks);
      HeapLimit.check(machine, mapped.ranks(), processes);
      return mapped.withOrigin("placement", "map " + map.get());
    };
  }

  private static Detail detail(OptionValues options, Machine machine) {
    OptionalLong step =
        options
            .read(RunOption.INTERVAL, Quantities::picos)
            .map(OptionalLong::of)
            .orElse(OptionalLong.empty());
    if (step.orElse(1) == 0) {
      throw new InputException("--interval", "give a time above 0, such as 1us");
    }
    if (options.has(RunOption.WATCH) && options.has(RunOption.APPROXIMATE)) {
      throw new InputException(
          "--watch follows single packets, which --approximate does not move; keep one");
    }
    return new Detail(
        step,
        options.all(RunOption.WATCH).stream()
            .map(text -> Arguments.read("--watch " + text, text, typed -> watch(typed, machine)))
            .toList(),
        options.has(RunOption.MESSAGES));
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
}
