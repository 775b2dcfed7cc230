package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import nsim.cli.internal.read.TextFile;
import nsim.engine.internal.machine.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, and the one place where errors become messages and exit statuses. */
@Command(
    name = "nsim",
    description = "A packet-level simulator of supercomputer interconnects.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    footerHeading = "%nExamples:%n",
    footer = {
      "  nsim run sample-configs/paper-torus.yaml alltoall bytes=4B",
      "  nsim describe sample-configs/fugaku.yaml",
      "  nsim run --help"
    },
    versionProvider = Main.Version.class)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          TrafficCommand.class,
          SweepCommand.class,
          ReportCommand.class,
          DescribeCommand.class,
          ModelCommand.class,
          ListCommand.class,
          CompletionCommand.class);

  private Main() {}

  public static void main(String[] arguments) {
    // Messages are built with format strings, whose digits would otherwise follow the locale.
    Locale.setDefault(Locale.ROOT);
    // picocli would otherwise load these types at every start, and no option has one.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    PrintWriter out = new PrintWriter(System.out, true, System.out.charset());
    PrintWriter err = new PrintWriter(System.err, true, System.err.charset());
    Launch launch = Launch.fromEnvironment();
    if (launch.count() > 1 && !Launch.isIndependent() && !List.of(arguments).contains("--mpi")) {
      if (launch.leavesItToTheFirst()) System.exit(ExitStatus.FINISHED);
      err.println(
          "nsim: "
              + launch.count()
              + " processes were started without --mpi, and each would do all the work;"
              + " add --mpi to run or sweep, or set NSIM_INDEPENDENT=1 if they are separate jobs");
      System.exit(ExitStatus.BAD_INPUT);
    }
    Memory.guardThreads();
    System.exit(run(out, err, arguments));
  }

  /** Runs one command, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine commands =
        commandsFor(arguments)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((bad, _) -> refuse(bad, err))
            .setExecutionExceptionHandler((thrown, _, _) -> report(thrown, err));
    try {
      if (arguments.length > 0) return commands.execute(arguments);
      commands.usage(err);
      return ExitStatus.BAD_INPUT;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /**
   * Reading a command's annotations is slow, so where one command is named the others are left out.
   */
  private static CommandLine commandsFor(String... arguments) {
    String first = arguments.length == 0 ? "" : arguments[0];
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                type ->
                    type != CompletionCommand.class
                        && type.getAnnotation(Command.class).name().equals(first))
            .toList();
    CommandLine commands = new CommandLine(new Main());
    for (Class<?> type : named.isEmpty() ? COMMANDS : named) {
      commands.addSubcommand(new CommandLine(type));
    }
    return commands;
  }

  private static int refuse(ParameterException bad, PrintWriter err) {
    if (Launch.fromEnvironment().leavesItToTheFirst()) return ExitStatus.FINISHED;
    err.println("nsim: " + bad.getMessage());
    UnmatchedArgumentException.printSuggestions(bad, err);
    err.println("See '" + bad.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.BAD_INPUT;
  }

  /** Says what went wrong, and returns the exit status. */
  static int report(Throwable thrown, PrintWriter err) {
    if (Memory.isExhaustion(thrown)) {
      err.println(Memory.exhausted());
      return ExitStatus.FAULT;
    }
    switch (thrown) {
      case InputException bad -> {
        err.println("nsim: " + bad.getMessage());
        return ExitStatus.BAD_INPUT;
      }
      case UncheckedIOException wrapped -> {
        return report(Objects.requireNonNull(wrapped.getCause()), err);
      }
      case InvalidPathException bad -> {
        err.println("nsim: this is not a file's name: " + bad.getMessage());
        return ExitStatus.BAD_INPUT;
      }
      case IOException failure ->
          err.println("nsim: the results could not be written: " + TextFile.reason(failure));
      case ArithmeticException overflow
          when String.valueOf(overflow.getMessage()).contains("64-bit") ->
          err.println("nsim: " + overflow.getMessage());
      default -> {
        err.println("nsim: internal fault");
        thrown.printStackTrace(err);
      }
    }
    return ExitStatus.FAULT;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "nsim "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
