package nsim.cli.internal.read.map;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import nsim.mgen.internal.text.Values;

/** The values of {@code --map-format}. */
public enum MapFormat {
  NSIM,
  FUJITSU,
  OPENMPI,
  BLUEGENE,
  CRAY;

  public static MapFormat named(String text) {
    List<String> labels = Arrays.stream(values()).map(MapFormat::label).toList();
    return values()[labels.indexOf(Values.choice(text, labels))];
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
