package nsim.cli.internal.program;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.ForwardingJavaFileObject;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import nsim.cli.internal.read.TextFile;
import nsim.engine.internal.machine.InputException;
import nsim.mgen.MgenProgram;

/** Compiles a user's source file in memory, with the files beside it that it refers to. */
final class SourceCompiler {
  private static final int MOST_BYTES = 1 << 24;

  private SourceCompiler() {}

  /** Returns the class files by class name. Errors are refused in javac's own words. */
  static Map<String, byte[]> compile(Path source, ClassPath classPath) {
    String text = TextFile.readVerbatim(source, MOST_BYTES);
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new InputException(
          source.toString(), "compiling it needs a JDK, and this Java has no compiler");
    }
    StringWriter messages = new StringWriter();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
      InMemory output = new InMemory(files);
      JavaFileObject unit = withText(files.getJavaFileObjects(source).iterator().next(), text);
      if (!compiler
          .getTask(messages, output, null, options(source, classPath), null, List.of(unit))
          .call()) {
        String advice = text.contains("import mpi.") ? "\nImport nsim.mpi in place of mpi." : "";
        throw new InputException(
            source + " does not compile:\n" + messages.toString().stripTrailing() + advice);
      }
      Map<String, byte[]> classes = new LinkedHashMap<>();
      output.classes.forEach((name, bytes) -> classes.put(name, bytes.toByteArray()));
      return classes;
    } catch (IOException failure) {
      throw new InputException(
          source.toString(), "cannot be compiled: " + TextFile.reason(failure));
    }
  }

  private static List<String> options(Path source, ClassPath classPath) {
    String libraries =
        Stream.concat(Stream.of(apiLocation()), classPath.entries().stream())
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    String folder = String.valueOf(source.toAbsolutePath().getParent());
    return List.of("-g", "-proc:none", "-classpath", libraries, "-sourcepath", folder);
  }

  private static Path apiLocation() {
    try {
      return Path.of(MgenProgram.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /** As with {@code java Program.java}, the file need not be named after its public class. */
  private static JavaFileObject withText(JavaFileObject file, String text) {
    return new ForwardingJavaFileObject<>(file) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }

      @Override
      public boolean isNameCompatible(String simpleName, Kind kind) {
        return kind == Kind.SOURCE && !simpleName.endsWith("-info");
      }
    };
  }

  private static final class InMemory extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<String, ByteArrayOutputStream> classes = new LinkedHashMap<>();

    InMemory(JavaFileManager files) {
      super(files);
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
}
