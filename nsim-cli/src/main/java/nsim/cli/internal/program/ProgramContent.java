package nsim.cli.internal.program;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import nsim.cli.internal.read.TextFile;
import nsim.engine.internal.machine.InputException;
import nsim.examples.internal.Programs;

/** What a PROGRAM argument stands for, so that a change to it can be told. */
public final class ProgramContent {
  private static final int LONGEST_INDEX = 1 << 26;

  private ProgramContent() {}

  /** The compiled classes of a source file and of those that it uses; none for other programs. */
  public static SortedMap<String, byte[]> classes(String argument, ClassPath classPath) {
    if (argument.endsWith(".java")) {
      return new TreeMap<>(SourceCompiler.compile(Path.of(argument), classPath));
    }
    if (files(argument).isEmpty()) ProgramFinder.find(argument, classPath);
    return new TreeMap<>();
  }

  /** A trace, and the files that it lists if it is an index of them. */
  public static List<Path> files(String argument) {
    Path file = Path.of(argument);
    if (argument.endsWith(".java")
        || Programs.named(argument).isPresent()
        || !Files.isRegularFile(file)) {
      return List.of();
    }
    List<Path> files = new ArrayList<>(List.of(file));
    if (file.toFile().length() > LONGEST_INDEX) return files;
    try (BufferedReader reader = TextFile.open(file)) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        if (line.isBlank()) continue;
        String name = line.replace("\uFEFF", "").strip();
        List<Path> listed =
            Stream.of(
                    new File(file.toAbsolutePath().toFile().getParentFile(), name), new File(name))
                .filter(File::isFile)
                .map(File::toPath)
                .limit(1)
                .toList();
        if (listed.isEmpty()) break;
        files.addAll(listed);
      }
    } catch (IOException failure) {
      throw new InputException(argument, "cannot be read: " + TextFile.reason(failure));
    }
    return files;
  }
}
