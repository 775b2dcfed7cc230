package nsim.io.internal.program;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.cert.Certificate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Loads the classes of {@code --classpath}, so that none of them can end the JVM. */
final class RewritingLoader extends URLClassLoader {
  static {
    registerAsParallelCapable();
  }

  private final ClassFiles files;

  RewritingLoader(List<Path> entries, URL[] urls, ClassLoader parent) {
    super(urls, parent);
    files = new ClassFiles(Map.of(), new ClassPath(entries, this));
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    URL file = findResource(ClassFiles.path(name));
    if (file == null) throw new ClassNotFoundException(name);
    try {
      URLConnection connection = file.openConnection();
      try (InputStream stream = connection.getInputStream()) {
        byte[] original = stream.readAllBytes();
        byte[] rewritten = StandIns.inShared(original, files);
        return Arrays.equals(rewritten, original)
            ? super.findClass(name)
            : defineClass(name, rewritten, 0, rewritten.length, source(connection));
      }
    } catch (IOException failure) {
      throw new ClassNotFoundException(name, failure);
    } catch (IllegalArgumentException malformed) {
      // The JVM says better what is wrong with it.
      return super.findClass(name);
    }
  }

  /** All classes of a signed jar's package must have the same signers. */
  private static CodeSource source(URLConnection read) throws IOException {
    return read instanceof JarURLConnection jar
        ? new CodeSource(jar.getJarFileURL(), jar.getCertificates())
        : new CodeSource(read.getURL(), (Certificate[]) null);
  }
}
