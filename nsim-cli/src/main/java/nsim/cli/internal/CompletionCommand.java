package nsim.cli.internal;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code nsim completion}. */
@Command(
    name = "completion",
    description = "Prints a script that completes nsim's commands and options in bash and zsh.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  source <(nsim completion)",
      "  nsim completion > ~/.local/share/bash-completion/completions/nsim"
    })
final class CompletionCommand implements Runnable {
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec command;

  @Override
  public void run() {
    // No println: a shell would not take Windows's line end.
    command.commandLine().getOut().print(AutoComplete.bash("nsim", command.root().commandLine()));
  }
}
