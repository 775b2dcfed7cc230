package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import nsim.io.internal.read.result.Manifest;
import nsim.io.internal.write.YamlFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

/** In the machine files here, a bar is a line end. */
class YamlTest extends ProductTest {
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

  private Nsim.Result run(String machine) {
    String text = "topology: {kind: torus, shape: 2}|" + machine;
    return nsim.run(nsim.file("m.yaml", text.replace('|', '\n')), "ring", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          routing: null|link: ~|mpi: {}                    ; mpi:
          link: &a {bandwidth: 3 GB/s}|router:|  <<: *a    ; link: {bandwidth: 3 GB/s}|router: {bandwidth: 3 GB/s}
          x-a: &a {latency: 1 ns, bandwidth: 3 GB/s}|link: {<<: *a, latency: 2 ns} ; link: {bandwidth: 3 GB/s, latency: 2 ns}
          link: {<<: [{<<: {latency: 1 ns}}, {latency: 2 ns}]} ; link: {latency: 1 ns}
          """)
  void nullsAndMergeKeysMeanWhatYamlSays(String given, String plain) {
    assertThat(run(given).expect(0).text("config.resolved.yaml"))
        .isEqualTo(run(plain).expect(0).text("config.resolved.yaml"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          link: {latency: null} ; link.latency has no value
          link: {<<: 5}         ; '<<' merges sections
          link: &a {<<: *a}     ; nested more than
          """)
  void thoseThatMeanNothingAreRefused(String given, String message) {
    run(given).expectRefusal("m.yaml:2", message);
  }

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
    Path file = Path.of(nsim.file(Manifest.FILE, text.toString()));
    assertThat(Manifest.read(file.getParent()).section("parameters")).isEqualTo(given);
  }

  private static String piece(RandomGenerator random) {
    return PIECES.get(random.nextInt(PIECES.size()));
  }

  @Test
  void aRunWithAnAwkwardParameterHasAReport() {
    Nsim.Result run = nsim.runBody("mgen.parameters().text(\"a\", \"\");", "a=[1,,2] --ranks 1");
    nsim.command("report", run.expect(0).folder().toString()).expect(0);
    assertThat(run.text("report.html")).contains("[1,,2]");
  }
}
