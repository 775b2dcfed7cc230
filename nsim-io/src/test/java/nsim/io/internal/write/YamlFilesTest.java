package nsim.io.internal.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import nsim.io.internal.read.result.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

class YamlFilesTest {
  private static final List<String> PIECES =
      List.of(
          "no",
          "On",
          "null",
          "~",
          "[1,,2]",
          "[a, b]",
          "010",
          "1.10",
          "1e3",
          "0x1F",
          "1_000",
          "1:30",
          "2024-01-05",
          "<<",
          "=",
          "",
          " ",
          "#",
          ": ",
          "- ",
          "'",
          "\"",
          "\\",
          "\n",
          "\t",
          "\0",
          "*a",
          "\u00a0",
          "\u0085",
          "\u2028",
          "\ufeff",
          "\uff11",
          "\ud83d\ude00",
          "x".repeat(600),
          "7",
          ".");

  @TempDir Path scratch;

  @Test
  void anyNameAndValueIsReadBackFromAManifest() throws IOException {
    RandomGenerator random = new SplittableRandom(3);
    Map<String, String> given = new LinkedHashMap<>();
    Stream.concat(PIECES.stream(), Stream.generate(() -> piece(random) + piece(random)).limit(400))
        .forEach(text -> given.put(text, text));
    Map<String, String> details = new LinkedHashMap<>();
    given.forEach((key, value) -> details.put("parameters." + key, value));
    StringWriter text = new StringWriter();
    YamlFiles.manifest("run", details).writeTo(text);

    Map<String, Map<?, ?>> loaded = new Yaml().load(text.toString());
    Map<String, String> printed = new LinkedHashMap<>();
    loaded.get("parameters").forEach((key, value) -> printed.put(key.toString(), value.toString()));
    assertThat(printed).isEqualTo(given);
    Path file = Files.writeString(scratch.resolve(Manifest.FILE), text.toString());
    assertThat(Manifest.read(file.getParent()).section("parameters")).isEqualTo(given);
  }

  private static String piece(RandomGenerator random) {
    return PIECES.get(random.nextInt(PIECES.size()));
  }
}
