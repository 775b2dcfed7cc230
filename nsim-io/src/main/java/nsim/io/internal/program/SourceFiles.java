package nsim.io.internal.program;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;

/** Shows the compiler the sources around a program's file, and keeps its classes in memory. */
final class SourceFiles extends ForwardingJavaFileManager<JavaFileManager> {
  private final Map<String, ByteArrayOutputStream> classes = new LinkedHashMap<>();
  private final Path folder;
  private final String ownPackage;

  /** A source file, under the name of the class that is looked for in it. */
  static class Source extends SimpleJavaFileObject {
    private final Path file;
    private final String className;

    Source(Path file, String className) {
      super(file.toUri(), Kind.SOURCE);
      this.file = file;
      this.className = className;
    }

    @Override
    public String getName() {
      return file.toString();
    }

    @Override
    public long getLastModified() {
      return file.toFile().lastModified();
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return SourceText.read(file);
    }
  }

  SourceFiles(JavaFileManager files, Path program, String ownPackage) {
    super(files);
    folder = program.toAbsolutePath().normalize().resolveSibling("");
    this.ownPackage = ownPackage;
  }

  Map<String, byte[]> classes() {
    Map<String, byte[]> files = new LinkedHashMap<>();
    classes.forEach((name, bytes) -> files.put(name, bytes.toByteArray()));
    return files;
  }

  @Override
  public Iterable<JavaFileObject> list(
      Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse)
      throws IOException {
    if (location != StandardLocation.SOURCE_PATH) {
      return super.list(location, packageName, kinds, recurse);
    }
    String prefix = packageName.isEmpty() ? "" : packageName + ".";
    return foldersOf(packageName)
        .map(place -> place.toFile().listFiles((_, name) -> name.endsWith(".java")))
        .flatMap(files -> files == null ? Stream.empty() : Stream.of(files).sorted())
        .filter(File::isFile)
        .<JavaFileObject>map(
            file -> new Source(file.toPath(), prefix + file.getName().replaceAll("\\.java$", "")))
        .toList();
  }

  /** A package may lie in the tree that the program's package implies, or below the program. */
  private Stream<Path> foldersOf(String packageName) {
    String path = packageName.replace('.', '/');
    if (ownPackage.isEmpty()) return Stream.of(folder.resolve(path));
    if (packageName.isEmpty()) return Stream.empty();
    if (packageName.equals(ownPackage)) return Stream.of(folder, folder.resolve(path));
    List<String> parts = List.of(ownPackage.split("\\."));
    if (!folder.endsWith(String.join("/", parts))) return Stream.of(folder.resolve(path));
    Path root = folder.resolve("../".repeat(parts.size())).normalize();
    return Stream.of(root.resolve(path), folder.resolve(path));
  }

  @Override
  public String inferBinaryName(Location location, JavaFileObject file) {
    return file instanceof Source source ? source.className : super.inferBinaryName(location, file);
  }

  @Override
  public boolean isSameFile(FileObject one, FileObject other) {
    return one.toUri().equals(other.toUri());
  }

  @Override
  public JavaFileObject getJavaFileForOutput(
      Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
    return new SimpleJavaFileObject(URI.create("memory:///output" + kind.extension), kind) {
      @Override
      public OutputStream openOutputStream() {
        return classes.computeIfAbsent(name, _ -> new ByteArrayOutputStream());
      }
    };
  }
}
