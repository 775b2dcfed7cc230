package nsim.cli.internal.sweep;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs one nsim command in this JVM, and returns its exit status. */
@FunctionalInterface
public interface Launcher {
  int run(PrintWriter out, PrintWriter err, String... arguments);

  /** Runs with these inputs into a folder, and keeps what would have gone to standard error. */
  default Attempt attempt(List<Input> inputs, Path folder) {
    List<Input> all = new ArrayList<>(inputs);
    all.add(Input.option("out", folder.toString()));
    all.add(new Input(Input.Kind.FLAG, "force", ""));
    StringWriter err = new StringWriter();
    int status =
        run(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), Input.command(all));
    return new Attempt(status, err.toString());
  }
}
