package nsim.io.internal.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Where results are asked to go.
 *
 * @param folder none for a new one under results/
 * @param force whether results that it already holds may be replaced
 * @param arguments the command's words, so that no file among them is replaced by a result
 */
public record FolderRequest(Optional<Path> folder, boolean force, List<String> arguments) {
  /** The folder asked for, unless what it holds is to be replaced. */
  public Optional<Path> kept() {
    return force ? Optional.empty() : folder;
  }

  /** Checks the folder before a run is spent on it. The label names a new one. */
  public ResultFolder choose(String label) {
    return choose(label, ResultFolder.RESULT_FILES);
  }

  /** For a command that has files of its own, and leaves those of a run alone. */
  public ResultFolder choose(String label, List<String> names) {
    folder.ifPresent(asked -> ResultFolder.refuseInputsIn(asked, arguments, names));
    return ResultFolder.choose(folder.orElse(null), force, label, names);
  }
}
