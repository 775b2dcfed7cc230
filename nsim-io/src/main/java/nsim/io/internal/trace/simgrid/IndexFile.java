package nsim.io.internal.trace.simgrid;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import nsim.engine.internal.machine.InputException;
import nsim.io.internal.read.TextLines;
import nsim.io.internal.trace.Tokens;
import nsim.mgen.internal.text.BadValueException;

/** Finds the files of a trace: the one named, or those that it lists. */
public final class IndexFile {
  private static final Pattern ACTION = Pattern.compile("[-+]?\\d+(\\s+[\\p{L}_]+(\\s.*)?)?");

  private IndexFile() {}

  /** Whether a file's first line is an action, or names a file. */
  public static boolean beginsTrace(Path file, String line) {
    return ACTION.matcher(line).matches() || find(file, line).isPresent();
  }

  public static List<Path> files(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
      throw new InputException(file.toString(), "a SimGrid trace is read twice; save it as a file");
    }
    Set<Path> listed = new LinkedHashSet<>();
    new TextLines(file)
        .readWhile(
            text -> {
              String line = text.strip();
              if (line.isEmpty() || line.startsWith("#")) return true;
              if (listed.isEmpty() && ACTION.matcher(line).matches()) return false;
              if (!listed.add(find(file, line).orElseThrow(() -> absent(line)))) {
                throw new BadValueException(Tokens.quote(line) + " is listed twice; keep one");
              }
              return true;
            });
    return listed.isEmpty() ? List.of(file) : List.copyOf(listed);
  }

  private static BadValueException absent(String line) {
    return new BadValueException(
        Tokens.quote(line)
            + " is neither 'rank action arguments' nor a file; an index's paths start at its"
            + " folder");
  }

  /**
   * Finds a file that the index lists. SimGrid writes paths relative to where it ran, and traces
   * are often moved or zipped afterwards, so this tries ever shorter tails of the path.
   */
  private static Optional<Path> find(Path index, String line) {
    String rest = line.replace('\\', '/').replace("\"", "");
    try {
      while (true) {
        for (String name : List.of(rest, rest + ".gz")) {
          Path candidate = index.resolveSibling(name);
          if (Files.isRegularFile(candidate)) return Optional.of(candidate);
        }
        int slash = rest.indexOf('/');
        if (slash < 0 || rest.length() > Short.MAX_VALUE) return Optional.empty();
        rest = rest.substring(slash + 1);
      }
    } catch (InvalidPathException noPath) {
      return Optional.empty();
    }
  }
}
