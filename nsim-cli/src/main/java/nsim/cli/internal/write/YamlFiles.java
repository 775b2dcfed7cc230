package nsim.cli.internal.write;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.machine.Machine;
import nsim.engine.pdes.Time;

/** The two YAML files of a result folder. */
public final class YamlFiles {
  /** The version of a result folder's layout. Adding a file or a column does not raise it. */
  public static final int FORMAT_VERSION = 1;

  private static final Pattern PLAIN = Pattern.compile("\\w[\\w./ -]*(?<! )|\\[[\\w, ]*]");

  private YamlFiles() {}

  /** Every key with its value, in a form that reads back as the same machine. */
  public static ResultFolder.Content configuration(Machine machine) {
    return sections(machine.resolved());
  }

  /** The folder's format, and what was run. It leaves out what has no bearing on the results. */
  public static ResultFolder.Content manifest(String command, Map<String, String> details) {
    Map<String, String> all = new LinkedHashMap<>();
    all.put("format-version", Integer.toString(FORMAT_VERSION));
    all.put("command", command);
    all.putAll(details);
    return sections(all);
  }

  /** What was run, for the manifest. */
  public static Map<String, String> details(
      String kind,
      String name,
      Map<String, String> given,
      RunOptions options,
      LongFunction<String> time) {
    Map<String, String> details = new LinkedHashMap<>();
    details.put(kind, name);
    given.forEach((key, value) -> details.put("parameters." + key, value));
    details.put("seed", Long.toString(options.seed()));
    if (options.until() != Time.NEVER) details.put("until", time.apply(options.until()));
    return details;
  }

  /** Writes each {@code section.key} under its section. */
  private static ResultFolder.Content sections(Map<String, String> values) {
    Map<String, StringBuilder> sections = new LinkedHashMap<>();
    values.forEach(
        (key, value) -> {
          int dot = key.indexOf('.');
          String section = dot < 0 ? key : key.substring(0, dot);
          StringBuilder lines =
              sections.computeIfAbsent(section, name -> new StringBuilder(name + ":"));
          if (dot >= 0) lines.append("\n  ").append(scalar(key.substring(dot + 1))).append(':');
          lines.append(' ').append(scalar(value));
        });
    return writer -> {
      for (StringBuilder lines : sections.values()) writer.append(lines).append('\n');
    };
  }

  private static String scalar(String text) {
    if (PLAIN.matcher(text).matches()) return text;
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            character -> {
              if (character == '"' || character == '\\' || Character.isISOControl(character)) {
                quoted.append("\\x").append(HexFormat.of().toHexDigits((byte) character));
              } else {
                quoted.appendCodePoint(character);
              }
            });
    return quoted.append('"').toString();
  }
}
