package nsim.tests.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.yaml.snakeyaml.Yaml;

/**
 * Compares a result folder with an earlier build's. The later one may add files, columns and keys,
 * and must have all else the same.
 */
public final class Differences {
  private Differences() {}

  /** The first difference in each file. */
  public static List<String> between(Path earlier, Path later) throws IOException {
    List<String> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(earlier)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        Path name = earlier.relativize(file);
        String difference = compare(file, later.resolve(name));
        if (!difference.isEmpty()) found.add(name + ": " + difference);
      }
    }
    return found;
  }

  private static String compare(Path earlier, Path later) throws IOException {
    if (!Files.exists(later)) return "it is missing";
    String before = Files.readString(earlier);
    String after = Files.readString(later);
    if (before.equals(after)) return "";
    if (earlier.toString().endsWith(".csv")) {
      return tables(before, after, !earlier.endsWith("engine.csv"));
    }
    return earlier.toString().endsWith(".yaml")
        ? keys("", new Yaml().load(before), new Yaml().load(after))
        : "its text differs";
  }

  private static String tables(String before, String after, boolean withValues) throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
    try (CSVParser earlier = CSVParser.parse(before, format);
        CSVParser later = CSVParser.parse(after, format)) {
      List<String> columns = earlier.getHeaderNames();
      if (!later.getHeaderNames().containsAll(columns)) return "a column is missing";
      List<CSVRecord> old = earlier.getRecords();
      List<CSVRecord> rows = later.getRecords();
      if (old.size() != rows.size()) return old.size() + " rows became " + rows.size();
      for (int row = 0; withValues && row < rows.size(); row++) {
        for (String column : columns) {
          if (!old.get(row).get(column).equals(rows.get(row).get(column))) {
            return "in row %d, %s went from %s to %s"
                .formatted(row + 1, column, old.get(row).get(column), rows.get(row).get(column));
          }
        }
      }
    }
    return "";
  }

  private static String keys(String key, Object before, Object after) {
    if (!(before instanceof Map<?, ?> earlier && after instanceof Map<?, ?> later)) {
      return before.toString().equals(after.toString())
          ? ""
          : key + " went from " + before + " to " + after;
    }
    return earlier.entrySet().stream()
        .map(
            entry ->
                keys(
                    (key.isEmpty() ? "" : key + ".") + entry.getKey(),
                    Objects.requireNonNullElse(entry.getValue(), ""),
                    Objects.requireNonNullElse(later.get(entry.getKey()), "")))
        .filter(difference -> !difference.isEmpty())
        .findFirst()
        .orElse("");
  }
}
