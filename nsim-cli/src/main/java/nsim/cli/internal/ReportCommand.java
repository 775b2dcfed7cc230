package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nsim.engine.internal.machine.InputException;
import nsim.io.internal.write.ResultFolder;
import nsim.report.internal.Answer;
import nsim.report.internal.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nsim report}. */
@Command(
    name = "report",
    description = "Draws result folders as one HTML page that works offline, and compares several.",
    footer = {"  nsim report results", "  nsim report before after --out comparison.html"})
final class ReportCommand implements Subcommand {
  private static final String FILE = "report.html";

  @Parameters(
      index = "0..*",
      arity = "1..*",
      paramLabel = "DIR",
      description = "Result folders of nsim run, sweep, traffic or model.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The page to write. By default, report.html in the first DIR.")
  private @Nullable Path asked;

  @Override
  public int run(PrintWriter out, PrintWriter err) throws IOException {
    Path file = file();
    Report report = new Report(folders);
    ResultFolder.replace(file, report::writeTo);
    for (Answer answer : report.answers()) {
      out.println(answer.headline() + ".");
      answer.paragraphs().forEach(out::println);
      answer.warnings().forEach(warning -> out.println("Warning: " + warning + "."));
    }
    out.println("report  " + file);
    return ExitStatus.FINISHED;
  }

  private Path file() {
    if (asked == null) return folders.getFirst().resolve(FILE);
    if (Files.isDirectory(asked)) return asked.resolve(FILE);
    if (!asked.toString().matches("(?is).*\\.html?")) {
      throw new InputException("--out", "give a folder that exists, or a name that ends in .html");
    }
    Path parent = asked.toAbsolutePath().getParent();
    if (parent == null || !Files.isDirectory(parent)) {
      throw new InputException("--out", "there is no folder " + parent);
    }
    return asked;
  }
}
