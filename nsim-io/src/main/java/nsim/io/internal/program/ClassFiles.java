package nsim.io.internal.program;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The user's own class files: those compiled from source, and then those of --classpath. */
record ClassFiles(Map<String, byte[]> compiled, ClassPath classPath) {
  Optional<byte[]> read(String name) {
    if (compiled.containsKey(name)) return Optional.of(compiled.get(name));
    // The class path may hold a copy of the API, against which the program was built.
    boolean api = name.startsWith("nsim.mgen.") || name.startsWith("nsim.mpi.");
    if (api || classPath.entries().isEmpty()) return Optional.empty();
    URL file = ((URLClassLoader) classPath.loader()).findResource(path(name));
    return Optional.ofNullable(file).map(ClassFiles::contents);
  }

  static byte[] ofSimulator(String name) {
    return contents(Objects.requireNonNull(ClassFiles.class.getResource("/" + path(name))));
  }

  static String path(String name) {
    return name.replace('.', '/') + ".class";
  }

  private static byte[] contents(URL file) {
    try (InputStream stream = file.openStream()) {
      return stream.readAllBytes();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
