package nsim.cli.internal.syntax;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;

/** What a command takes, what its help says, and what it does. */
public record Command(
    String name,
    String description,
    List<Operand> operands,
    List<Option> options,
    List<String> examples,
    Action action) {
  /** Does the command's work, and returns its exit status. */
  @FunctionalInterface
  public interface Action {
    int run(CommandLine line, PrintWriter out, PrintWriter err) throws IOException;
  }
}
