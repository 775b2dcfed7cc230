package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import nsim.cli.internal.report.Answer;
import nsim.cli.internal.report.Report;
import nsim.cli.internal.write.ResultFolder;
import nsim.engine.internal.machine.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code nsim report}. */
@Command(
    name = "report",
    description = "Draws result folders as one HTML page that works offline, and compares several.",
    footerHeading = "%nExamples:%n",
    footer = {"  nsim report results", "  nsim report before after --out comparison.html"})
final class ReportCommand implements Callable<Integer> {
  private static final String FILE = "report.html";

  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description = "Result folders of nsim run, sweep, traffic or model.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The page to write. By default, report.html in the first DIR.")
  private @Nullable Path out;

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec command;

  @Override
  public Integer call() throws IOException {
    Path file = file();
    Report report = new Report(folders);
    ResultFolder.replace(file, report::writeTo);
    PrintWriter printed = command.commandLine().getOut();
    for (Answer answer : report.answers()) {
      printed.println(answer.headline() + ".");
      answer.paragraphs().forEach(printed::println);
    }
    printed.println("report  " + file);
    return ExitStatus.FINISHED;
  }

  private Path file() {
    if (out == null) return folders.getFirst().resolve(FILE);
    if (Files.isDirectory(out)) return out.resolve(FILE);
    if (!out.toString().matches("(?is).*\\.html?")) {
      throw new InputException("--out", "give a folder that exists, or a name that ends in .html");
    }
    Path parent = out.toAbsolutePath().getParent();
    if (parent == null || !Files.isDirectory(parent)) {
      throw new InputException("--out", "there is no folder " + parent);
    }
    return out;
  }
}
