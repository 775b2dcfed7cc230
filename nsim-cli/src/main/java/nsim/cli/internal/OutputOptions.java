package nsim.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import nsim.cli.internal.write.ResultFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say where results go. */
final class OutputOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder. By default, a new one under results/.")
  private @Nullable Path folder;

  @Option(names = "--force", description = "Replaces the results that the folder already holds.")
  private boolean force;

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** The folder asked for, unless what it holds is to be replaced. */
  Optional<Path> kept() {
    return force ? Optional.empty() : Optional.ofNullable(folder);
  }

  ResultFolder choose(String label) {
    if (folder != null) {
      ResultFolder.refuseInputsIn(folder, command.commandLine().getParseResult().originalArgs());
    }
    return ResultFolder.choose(folder, force, label);
  }
}
