package nsim.io.internal.read.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nsim.io.internal.write.ResultFolder;
import nsim.io.internal.write.RunFiles;

/** The warnings that a command left in its result folder. */
public final class WarningsFile {
  private WarningsFile() {}

  public static void replace(Path folder, List<String> warnings) throws IOException {
    Path file = folder.resolve(RunFiles.WARNINGS);
    if (warnings.isEmpty()) Files.deleteIfExists(file);
    else ResultFolder.replace(file, RunFiles.warnings(warnings));
  }

  /** A folder with no such file has none. */
  public static List<String> read(Path folder) {
    Path file = folder.resolve(RunFiles.WARNINGS);
    if (!Files.exists(file)) return List.of();
    return ResultTable.read(file, "warning").stream().map(row -> row.text("warning")).toList();
  }
}
