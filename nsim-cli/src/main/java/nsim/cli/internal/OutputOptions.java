package nsim.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import nsim.io.internal.write.FolderRequest;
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

  @Spec(Spec.Target.MIXEE)
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  private CommandSpec command;

  FolderRequest request() {
    return new FolderRequest(
        Optional.ofNullable(folder), force, command.commandLine().getParseResult().originalArgs());
  }
}
