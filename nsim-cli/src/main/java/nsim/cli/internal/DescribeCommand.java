package nsim.cli.internal;

import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import nsim.cli.internal.syntax.Command;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Option;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.io.internal.write.Description;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Quantities;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;

/** {@code nsim describe}. */
final class DescribeCommand {
  /** The message is simulated packet by packet. */
  private static final long MOST_PACKETS = 1 << 22;

  private static final Option ROUTE = Option.text("--route", "FROM,TO", "Two nodes, by number.");
  private static final Option BYTES =
      Option.text("--bytes", "SIZE", "The size of the message on that route (default: 8B).");
  private static final Option SEED =
      Option.text("--seed", "N", "The seed of random routes (default: 1).");

  static final Command COMMAND =
      new Command(
          "describe",
          "Prints a machine's size, distances and bandwidths, and one route hop by hop.",
          List.of(MachineOptions.CONFIG),
          Option.all(MachineOptions.OPTIONS, List.of(ROUTE, BYTES, SEED)),
          List.of("nsim describe sample-configs/fugaku.yaml --route 0,17"),
          (line, out, _) -> new DescribeCommand(line).run(out));

  private final MachineOptions machineOptions;
  private final @Nullable String route;
  private final @Nullable String bytes;
  private final String seedText;

  private DescribeCommand(CommandLine line) {
    machineOptions = new MachineOptions(line);
    route = line.text(ROUTE);
    bytes = line.text(BYTES);
    seedText = line.text(SEED, "1");
  }

  private int run(PrintWriter out) {
    Machine machine = machineOptions.read(machineOptions.classPath());
    long seed = Arguments.read("--seed", seedText, Values::integer);
    if (route == null && bytes != null) {
      throw new InputException("--bytes", "there is no route; give --route FROM,TO");
    }
    List<Integer> ends =
        route == null
            ? List.of()
            : Arguments.read("--route", route, text -> ends(text, machine.topology().nodes()));
    long size =
        Arguments.read("--bytes", Objects.requireNonNullElse(bytes, "8"), Quantities::bytes);
    if (machine.packets().count(size) > MOST_PACKETS) {
      throw new InputException(
          "--bytes",
          "that is over " + MOST_PACKETS + " packets; time it with nsim run and ping-pong");
    }
    Description description = new Description(machine);
    description.addMachine(seed);
    if (!ends.isEmpty()) description.addRoute(ends.getFirst(), ends.getLast(), size, seed);
    description.lines().forEach(out::println);
    return ExitStatus.FINISHED;
  }

  private static List<Integer> ends(String text, int nodes) {
    List<String> ends = Values.list(text);
    if (ends.size() != 2) throw new BadValueException("give two nodes by number, as in 0,17");
    return ends.stream().map(end -> (int) Values.integer(end, 0, nodes - 1)).toList();
  }
}
