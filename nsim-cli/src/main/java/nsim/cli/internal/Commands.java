package nsim.cli.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.UsageMessageSpec;

/**
 * The list of commands. Reading a command's annotations takes time, so a run reads only its own.
 */
@Command(
    name = "nsim",
    description = "A packet-level simulator of supercomputer interconnects.",
    footer = {
      "  nsim run sample-configs/paper-torus.yaml alltoall bytes=4B",
      "  nsim describe sample-configs/fugaku.yaml",
      "  nsim run --help"
    })
final class Commands {
  private static final List<Class<? extends Subcommand>> ALL =
      List.of(
          RunCommand.class,
          TrafficCommand.class,
          SweepCommand.class,
          PlaceCommand.class,
          BenchCommand.class,
          FitCommand.class,
          ReportCommand.class,
          DescribeCommand.class,
          ModelCommand.class,
          ListCommand.class,
          CompletionCommand.class);

  private Commands() {}

  static Optional<Class<? extends Subcommand>> named(String name) {
    return ALL.stream().filter(type -> nameOf(type).equals(name)).findFirst();
  }

  static List<String> names() {
    return ALL.stream().map(Commands::nameOf).toList();
  }

  private static String nameOf(Class<? extends Subcommand> type) {
    return Objects.requireNonNull(type.getAnnotation(Command.class)).name();
  }

  /** All the commands beneath {@code nsim}, as help and completion show them. */
  static CommandLine withHelp() {
    CommandLine root = helpPage(new Commands());
    for (Class<? extends Subcommand> type : ALL) root.addSubcommand(helpPage(type));
    return root;
  }

  private static CommandLine helpPage(Object command) {
    CommandLine page = new CommandLine(command);
    UsageMessageSpec usage = page.getCommandSpec().mixinStandardHelpOptions(true).usageMessage();
    usage
        .sortOptions(false)
        .footerHeading(usage.footer().length == 1 ? "%nExample:%n" : "%nExamples:%n");
    return page;
  }
}
