package nsim.cli.internal.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import nsim.engine.pdes.Randomness;

/** Short names for contents, by which processes check that they have read the same. */
public final class Checksums {
  private Checksums() {}

  /**
   * Of some files, and all the classes under some folders. Paths that do not exist are passed over.
   */
  public static String ofFiles(List<Path> paths) {
    CRC32C sum = new CRC32C();
    for (Path path : paths) {
      if (!Files.exists(path)) continue;
      try (Stream<Path> tree = Files.walk(path)) {
        for (Path file :
            tree.filter(Files::isRegularFile)
                .filter(each -> each.equals(path) || each.toString().endsWith(".class"))
                .sorted()
                .toList()) {
          try (InputStream bytes = new CheckedInputStream(Files.newInputStream(file), sum)) {
            bytes.transferTo(OutputStream.nullOutputStream());
          }
        }
      } catch (IOException failure) {
        return "unreadable";
      }
    }
    return name(sum.getValue());
  }

  public static String ofNumbers(IntStream numbers) {
    return name(numbers.asLongStream().reduce(0, Randomness::at));
  }

  private static String name(long sum) {
    return "checksum " + HexFormat.of().toHexDigits((int) sum);
  }
}
