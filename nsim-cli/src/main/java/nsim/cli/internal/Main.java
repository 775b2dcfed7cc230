package nsim.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import nsim.cli.internal.syntax.Command;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Help;
import nsim.cli.internal.syntax.UsageException;
import nsim.engine.internal.machine.InputException;
import nsim.io.internal.read.TextFile;
import nsim.mgen.internal.text.Spelling;

/** The entry point, and the one place where errors become messages and exit statuses. */
public final class Main {
  private static final Command COMPLETION =
      new Command(
          "completion",
          "Prints a script that completes nsim's commands and options in bash and zsh.",
          List.of(),
          List.of(),
          List.of(
              "source <(nsim completion)",
              "nsim completion > ~/.local/share/bash-completion/completions/nsim"),
          (_, out, _) -> printCompletion(out));

  private static final List<Command> COMMANDS =
      List.of(
          RunCommand.COMMAND,
          TrafficCommand.COMMAND,
          SweepCommand.COMMAND,
          ReportCommand.COMMAND,
          DescribeCommand.COMMAND,
          ModelCommand.COMMAND,
          ListCommand.COMMAND,
          COMPLETION);

  private Main() {}

  public static void main(String[] arguments) {
    // BigDecimal's initialiser takes a tenth of a small run, so it goes on beside reading the
    // input.
    Thread.ofPlatform().daemon().start(() -> Objects.requireNonNull(BigDecimal.ONE));
    // Messages are built with format strings, whose digits would otherwise follow the locale.
    Locale.setDefault(Locale.ROOT);
    // A rank that never ends may hold the lock of System.out or System.err.
    PrintWriter out =
        new PrintWriter(new FileOutputStream(FileDescriptor.out), true, System.out.charset());
    PrintWriter err =
        new PrintWriter(new FileOutputStream(FileDescriptor.err), true, System.err.charset());
    Launch launch = Launch.fromEnvironment();
    if (launch.hasOthers() && !Launch.isIndependent() && !List.of(arguments).contains("--mpi")) {
      if (!launch.isFirstToKnow()) System.exit(ExitStatus.FINISHED);
      err.println(
          "nsim: "
              + launch.size()
              + " processes were started without --mpi, and each would do all the work;"
              + " add --mpi to run or sweep, or set NSIM_INDEPENDENT=1 if they are separate jobs");
      System.exit(ExitStatus.BAD_INPUT);
    }
    HeapLimit.guardThreads();
    System.exit(run(out, err, arguments));
  }

  /** Runs one command, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    List<String> words = List.of(arguments);
    Optional<Command> command =
        COMMANDS.stream().filter(each -> words.indexOf(each.name()) == 0).findFirst();
    try {
      return execute(command, words, out, err);
    } catch (UsageException bad) {
      if (Launch.fromEnvironment().leavesItToTheFirst()) return ExitStatus.FINISHED;
      err.println("nsim: " + bad.getMessage());
      err.println("See 'nsim " + command.map(known -> known.name() + " ").orElse("") + "--help'.");
      return ExitStatus.BAD_INPUT;
    } catch (IOException | RuntimeException thrown) {
      return report(thrown, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int execute(
      Optional<Command> command, List<String> words, PrintWriter out, PrintWriter err)
      throws IOException {
    if (words.isEmpty()) {
      help().printOverview(err);
      return ExitStatus.BAD_INPUT;
    }
    if (CommandLine.asksFor(words, "--help", 'h')) {
      command.ifPresentOrElse(known -> help().print(known, out), () -> help().printOverview(out));
      return ExitStatus.FINISHED;
    }
    if (CommandLine.asksFor(words, "--version", 'V')) {
      out.println(version());
      return ExitStatus.FINISHED;
    }
    Command known = command.orElseThrow(() -> unknown(words.getFirst()));
    return known.action().run(new CommandLine(known, words.subList(1, words.size())), out, err);
  }

  private static UsageException unknown(String name) {
    if (name.startsWith("-")) {
      return new UsageException("a command must come before '" + name + "'");
    }
    return new UsageException(
        "there is no command '"
            + name
            + "'"
            + Spelling.suggestion(name, COMMANDS.stream().map(Command::name).toList()));
  }

  private static Help help() {
    return new Help(
        "nsim",
        "A packet-level simulator of supercomputer interconnects.",
        List.of(
            "nsim run sample-configs/paper-torus.yaml alltoall bytes=4B",
            "nsim describe sample-configs/fugaku.yaml",
            "nsim run --help"),
        COMMANDS);
  }

  private static int printCompletion(PrintWriter out) {
    // No println: a shell would not take Windows's line end.
    out.print(help().completionScript());
    return ExitStatus.FINISHED;
  }

  /** Says what went wrong, and returns the exit status. */
  static int report(Throwable thrown, PrintWriter err) {
    if (HeapLimit.isExhaustion(thrown)) {
      err.println(HeapLimit.exhausted());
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
  static String version() {
    return "nsim "
        + Objects.requireNonNullElse(
            Main.class.getPackage().getImplementationVersion(), "(not packaged)");
  }
}
