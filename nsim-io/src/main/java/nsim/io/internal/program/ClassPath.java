package nsim.io.internal.program;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import nsim.engine.internal.machine.InputException;

/** The jars and folders of {@code --classpath}, on top of the simulator's own classes. */
public record ClassPath(List<Path> entries, ClassLoader loader) {
  public static ClassPath of(List<String> arguments) {
    List<Path> entries =
        arguments.stream()
            .flatMap(Pattern.compile(File.pathSeparator)::splitAsStream)
            .filter(entry -> !entry.isEmpty())
            .map(Path::of)
            .toList();
    ClassLoader own = ClassPath.class.getClassLoader();
    return new ClassPath(
        entries,
        entries.isEmpty()
            ? own
            : new RewritingLoader(
                entries, entries.stream().map(ClassPath::url).toArray(URL[]::new), own));
  }

  private static URL url(Path entry) {
    if (!Files.exists(entry)) throw new InputException("--classpath", entry + " does not exist");
    try {
      return entry.toUri().toURL();
    } catch (MalformedURLException bad) {
      throw new InputException("--classpath", entry + " is not a usable path: " + bad.getMessage());
    }
  }
}
