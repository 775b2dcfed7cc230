package nsim.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Option;
import nsim.io.internal.write.ResultFolder;
import org.jspecify.annotations.Nullable;

/** The options that say where results go. */
final class OutputOptions {
  private static final Option OUT =
      Option.path("--out", "DIR", "The result folder. By default, a new one under results/.");
  private static final Option FORCE =
      Option.flag("--force", "Replaces the results that the folder already holds.");

  static final List<Option> OPTIONS = List.of(OUT, FORCE);

  private final @Nullable Path folder;
  private final boolean force;
  private final List<String> words;

  OutputOptions(CommandLine line) {
    folder = line.path(OUT);
    force = line.isSet(FORCE);
    words = line.words();
  }

  /** The folder asked for, unless what it holds is to be replaced. */
  Optional<Path> kept() {
    return force ? Optional.empty() : Optional.ofNullable(folder);
  }

  ResultFolder choose(String label) {
    if (folder != null) {
      ResultFolder.refuseInputsIn(folder, words);
    }
    return ResultFolder.choose(folder, force, label);
  }
}
