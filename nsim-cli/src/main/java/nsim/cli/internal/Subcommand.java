package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;

/** One of nsim's commands. picocli fills in its annotated fields before it is run. */
interface Subcommand {
  /** Does the command's work, and returns its exit status. */
  int run(PrintWriter out, PrintWriter err) throws IOException;
}
