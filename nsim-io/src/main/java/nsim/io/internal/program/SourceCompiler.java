package nsim.io.internal.program;

import com.sun.source.util.JavacTask;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import nsim.engine.internal.machine.InputException;
import nsim.io.internal.read.TextFile;
import nsim.mgen.MgenProgram;

/** Compiles a user's source file in memory, with the files beside it that it refers to. */
final class SourceCompiler {
  private SourceCompiler() {}

  /** Returns the class files by class name. Errors are refused in javac's own words. */
  static Map<String, byte[]> compile(Path source, ClassPath classPath) {
    String text = SourceText.read(source);
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new InputException(
          source.toString(), "compiling it needs a JDK, and this Java has no compiler");
    }
    StringWriter messages = new StringWriter();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
      JavaFileObject unit = withText(source, text);
      SourceFiles output = new SourceFiles(files, source, packageOf(unit, compiler, files));
      if (!compiler
          .getTask(messages, output, null, options(source, classPath), null, List.of(unit))
          .call()) {
        String advice = text.contains("import mpi.") ? "\nImport nsim.mpi in place of mpi." : "";
        throw new InputException(
            source + " does not compile:\n" + messages.toString().stripTrailing() + advice);
      }
      return output.classes();
    } catch (IOException failure) {
      throw new InputException(
          source.toString(), "cannot be compiled: " + TextFile.reason(failure));
    } catch (RuntimeException wrapped) {
      // The compiler wraps the refusal of a neighbouring file.
      throw wrapped.getCause() instanceof InputException unreadable ? unreadable : wrapped;
    }
  }

  private static String packageOf(JavaFileObject unit, JavaCompiler compiler, JavaFileManager files)
      throws IOException {
    if (!unit.getCharContent(false).toString().contains("package")) return "";
    JavacTask task =
        (JavacTask)
            compiler.getTask(null, files, _ -> {}, List.of("-proc:none"), null, List.of(unit));
    return Objects.toString(task.parse().iterator().next().getPackageName(), "");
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
  private static JavaFileObject withText(Path file, String text) {
    return new SourceFiles.Source(file, "") {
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
}
