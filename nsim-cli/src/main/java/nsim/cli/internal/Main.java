package nsim.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import nsim.io.internal.cluster.Launch;
import nsim.io.internal.run.Fault;
import nsim.io.internal.run.HeapLimit;
import nsim.io.internal.run.Notice;
import nsim.mgen.internal.text.Spelling;
import picocli.CommandLine;

/** The entry point, and the one place where errors become messages and exit statuses. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // BigDecimal's initialiser takes a tenth of a small run, so it goes on beside reading the
    // input.
    Thread.ofPlatform().daemon().start(() -> Objects.requireNonNull(BigDecimal.ONE));
    // Messages are built with format strings, whose digits would otherwise follow the locale.
    Locale.setDefault(Locale.ROOT);
    // picocli would load these packages, for types of option that no command has.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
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
    HeapLimit.guardThreads(ExitStatus.FAULT);
    System.exit(run(out, err, arguments));
  }

  /** Runs one command, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    List<String> words = List.of(arguments);
    Optional<Class<? extends Subcommand>> command =
        words.stream().findFirst().flatMap(Commands::named);
    try {
      return execute(command, words, out, err);
    } catch (UsageException bad) {
      if (Launch.fromEnvironment().leavesItToTheFirst()) return ExitStatus.FINISHED;
      err.println("nsim: " + bad.getMessage());
      err.println("See 'nsim " + (command.isPresent() ? words.getFirst() + " " : "") + "--help'.");
      return ExitStatus.BAD_INPUT;
    } catch (IOException | RuntimeException thrown) {
      return report(thrown, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int execute(
      Optional<Class<? extends Subcommand>> command,
      List<String> words,
      PrintWriter out,
      PrintWriter err)
      throws IOException {
    if (words.isEmpty()) {
      Commands.withHelp().usage(err);
      return ExitStatus.BAD_INPUT;
    }
    if (Parsing.asksFor(words, "--help", 'h')) {
      CommandLine all = Commands.withHelp();
      (command.isPresent()
              ? Objects.requireNonNull(all.getSubcommands().get(words.getFirst()))
              : all)
          .usage(out);
      return ExitStatus.FINISHED;
    }
    if (Parsing.asksFor(words, "--version", 'V')) {
      out.println(version());
      return ExitStatus.FINISHED;
    }
    return Parsing.parse(
            command.orElseThrow(() -> unknown(words.getFirst())), words.subList(1, words.size()))
        .run(out, err);
  }

  private static UsageException unknown(String name) {
    if (name.startsWith("-")) {
      return new UsageException("a command must come before '" + name + "'");
    }
    return new UsageException(
        "there is no command '" + name + "'" + Spelling.suggestion(name, Commands.names()));
  }

  /** Says what went wrong, and returns the exit status. */
  static int report(Throwable thrown, PrintWriter err) {
    Fault fault = Fault.of(thrown);
    Notice.printer(err).accept(Notice.error(fault.message()));
    return fault.isBadInput() ? ExitStatus.BAD_INPUT : ExitStatus.FAULT;
  }

  /** Reads the version from the jar's manifest. */
  static String version() {
    return "nsim "
        + Objects.requireNonNullElse(
            Main.class.getPackage().getImplementationVersion(), "(not packaged)");
  }
}
