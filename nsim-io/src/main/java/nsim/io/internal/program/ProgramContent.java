package nsim.io.internal.program;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import nsim.engine.internal.machine.InputException;
import nsim.examples.internal.Programs;
import nsim.io.internal.trace.simgrid.IndexFile;

/** What a PROGRAM argument stands for, so that a change to it can be told. */
public final class ProgramContent {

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
    try {
      return Stream.concat(Stream.of(file), IndexFile.files(file).stream()).distinct().toList();
    } catch (InputException notAnIndex) {
      return List.of(file);
    }
  }
}
