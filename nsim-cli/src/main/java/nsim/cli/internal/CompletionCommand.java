package nsim.cli.internal;

import java.io.PrintWriter;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code nsim completion}. */
@Command(
    name = "completion",
    description = "Prints a script that completes nsim's commands and options in bash and zsh.",
    footer = {
      "  source <(nsim completion)",
      "  nsim completion > ~/.local/share/bash-completion/completions/nsim"
    })
final class CompletionCommand implements Subcommand {
  @Override
  public int run(PrintWriter out, PrintWriter err) {
    // No println: a shell would not take Windows's line end.
    out.print(AutoComplete.bash("nsim", Commands.withHelp()));
    return ExitStatus.FINISHED;
  }
}
