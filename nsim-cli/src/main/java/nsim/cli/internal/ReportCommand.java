package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nsim.cli.internal.syntax.Command;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Operand;
import nsim.cli.internal.syntax.Option;
import nsim.engine.internal.machine.InputException;
import nsim.io.internal.write.ResultFolder;
import nsim.report.internal.Answer;
import nsim.report.internal.Report;
import org.jspecify.annotations.Nullable;

/** {@code nsim report}. */
final class ReportCommand {
  private static final String FILE = "report.html";

  private static final Operand FOLDERS =
      new Operand(
          "DIR", Operand.Kind.PATHS, "Result folders of nsim run, sweep, traffic or model.");
  private static final Option OUT =
      Option.path("--out", "FILE", "The page to write. By default, report.html in the first DIR.");

  static final Command COMMAND =
      new Command(
          "report",
          "Draws result folders as one HTML page that works offline, and compares several.",
          List.of(FOLDERS),
          List.of(OUT),
          List.of("nsim report results", "nsim report before after --out comparison.html"),
          (line, out, _) -> new ReportCommand(line).run(out));

  private final List<Path> folders;
  private final @Nullable Path asked;

  private ReportCommand(CommandLine line) {
    folders = line.texts(FOLDERS).stream().map(Path::of).toList();
    asked = line.path(OUT);
  }

  private int run(PrintWriter out) throws IOException {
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
