package nsim.io.internal.sweep;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Runs one nsim command in this JVM, and returns its exit status. */
@FunctionalInterface
public interface Launcher {
  int run(PrintWriter out, PrintWriter err, String... arguments);

  /** Runs with these inputs into a folder, and keeps what would have gone to standard error. */
  default Attempt attempt(List<RunArgument> inputs, Path folder) {
    return attempt(inputs, folder, _ -> {});
  }

  /** Also passes on, at once, each line that says why the run may never return. */
  default Attempt attempt(List<RunArgument> inputs, Path folder, Consumer<String> standstills) {
    List<RunArgument> all = new ArrayList<>(inputs);
    all.add(RunArgument.option("out", folder.toString()));
    all.add(new RunArgument(RunArgument.Kind.FLAG, "force", ""));
    StringWriter err = new StringWriter();
    PrintWriter watched =
        new PrintWriter(err) {
          @Override
          public void println(String line) {
            super.println(line);
            Attempt.standstill(line).ifPresent(standstills);
          }
        };
    int status = run(new PrintWriter(Writer.nullWriter()), watched, RunArgument.command(all));
    return new Attempt(status, err.toString());
  }
}
