package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import nsim.engine.internal.machine.Catalogue;
import nsim.engine.internal.machine.Entry;
import nsim.engine.internal.machine.Key;
import nsim.engine.internal.machine.Keys;
import nsim.io.internal.program.TraceFormats;
import nsim.io.internal.read.ConfigurationFile;
import nsim.routing.RoutingAlgorithm;
import nsim.topology.TopologyKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

/** Holds the manual, the schema, the help and the examples to the code. */
class ReferenceTest extends ProductTest {
  private static final Catalogue CATALOGUE = Catalogue.load(ReferenceTest.class.getClassLoader());

  /** Each key in a table of the reference, with the cell after it. */
  private static Map<String, String> documented() throws IOException {
    Map<String, String> cells = new HashMap<>();
    for (String row : Files.readAllLines(Nsim.ROOT.resolve("docs/reference/configuration.md"))) {
      if (!row.startsWith("| `")) continue;
      String[] parts = row.replace("`", "").split("\\|");
      for (String key : parts[1].split(",")) cells.put(key.strip(), parts[2].strip());
    }
    return cells;
  }

  @Test
  void theReferenceHasEveryKeyWithItsDefault() throws IOException {
    Map<String, String> cells = documented();
    assertThat(cells).containsOnlyKeys(CATALOGUE.keys());
    for (Key<?> key : Keys.ALL) {
      // A default in words may go on differently.
      String stated = key.defaultText().replaceFirst(",.*", "").replace("the pipeline", "P");
      assertThat(cells.get(key.name()).replaceFirst(",.*", "")).as(key.name()).isEqualTo(stated);
    }
  }

  private static Map<String, Map<String, Object>> members(Map<String, Object> schema) {
    @SuppressWarnings("unchecked") // As JSON Schema has it.
    var members = (Map<String, Map<String, Object>>) schema.get("properties");
    return members;
  }

  private static Map<String, Map<String, Object>> schema() throws IOException {
    Map<String, Object> root =
        new Yaml().load(Files.readString(Nsim.ROOT.resolve("docs/machine.schema.json")));
    Map<String, Map<String, Object>> keys = new HashMap<>();
    members(root)
        .forEach(
            (name, section) ->
                members(section).forEach((key, rule) -> keys.put(name + "." + key, rule)));
    return keys;
  }

  @Test
  void theSchemaHasEveryKeyAndTheChoicesThatTheCodeHas() throws IOException {
    Map<String, Map<String, Object>> schema = schema();
    assertThat(schema).containsOnlyKeys(CATALOGUE.keys());
    assertThat(new HashSet<Object>((List<?>) schema.get("topology.kind").get("enum")))
        .isEqualTo(
            CATALOGUE.topologies().stream().map(TopologyKind::name).collect(Collectors.toSet()));
    assertThat(new HashSet<Object>((List<?>) schema.get("routing.algorithm").get("enum")))
        .isEqualTo(
            CATALOGUE.algorithms().stream()
                .map(RoutingAlgorithm::name)
                .collect(Collectors.toSet()));
    for (Key<?> key : Keys.ALL) {
      Map<String, Object> rule = schema.get(key.name());
      if (rule.get("default") != null) {
        assertThat(rule.get("default")).hasToString(key.defaultText());
      }
      // A collective's key has its choices beside the rule for a table.
      Map<?, ?> single = (Map<?, ?>) rule.getOrDefault("else", rule);
      if (single.get("enum") instanceof List<?> choices) {
        assertThatThrownBy(() -> key.type().reader().apply("??????"))
            .hasMessageEndingWith("one of " + choices.toString().replaceAll("[\\[\\]]", ""));
      }
    }
  }

  @Test
  void theCommandsPageHasEveryTraceFormat() {
    assertThat(Nsim.ROOT.resolve("docs/reference/commands.md"))
        .content()
        .contains(TraceFormats.names());
  }

  @Test
  void theSchemaTakesEverySample() throws IOException {
    Map<String, Map<String, Object>> schema = schema();
    for (File sample : new File(Nsim.sample("")).listFiles((_, name) -> name.endsWith(".yaml"))) {
      for (Entry entry : ConfigurationFile.read(sample.toPath())) {
        // A class of link has the rules of the keys that it overrides.
        String key =
            entry
                .key()
                .replaceFirst("^link\\..*\\.", "link.")
                .replace("link.input", "router.input");
        Map<String, Object> rule = schema.get(key);
        if (rule.get("enum") instanceof List<?> choices) {
          assertThat(entry.text()).as(entry.origin()).isIn(choices);
        }
        if (rule.get("pattern") instanceof String pattern && !entry.text().startsWith("[")) {
          assertThat(entry.text()).as(entry.origin()).matches(pattern);
        }
      }
    }
  }

  @Test
  void everyCommandHasExamplesInItsHelpAndEveryOptionIsInTheManual() {
    String manual = ManualPage.all().stream().map(ManualPage::text).collect(Collectors.joining());
    String overview = nsim.command("--help").expect(0).out();
    assertThat(overview).contains("Examples:");
    List<String> names =
        Pattern.compile("(?m)^  ([a-z]+)  ")
            .matcher(overview)
            .results()
            .map(name -> name.group(1))
            .toList();
    assertThat(names).contains("run", "sweep", "completion");
    for (String name : names) {
      String help = nsim.command(name, "--help").expect(0).out();
      assertThat(help).containsPattern("(?s)Examples?:.*nsim " + name);
      assertThat(nsim.command(name, "--version").expect(0).out()).startsWith("nsim ");
      Pattern.compile("(?m)^ {2,6}(?:-\\w, )?(--[a-z-]+)")
          .matcher(help)
          .results()
          .forEach(
              option ->
                  assertThat(manual.indexOf(option.group(1))).as(option.group(1)).isNotNegative());
    }
  }

  @ParameterizedTest
  @CsvSource({"broadcast.goal, 3, 3000", "incast.csv, 4, 16448", "exchange.ti, 4, 8208"})
  void theExampleTracesReplay(String name, String messages, String bytes) {
    String trace = Nsim.ROOT.resolve("examples/traces").resolve(name).toString();
    Nsim.Result result = nsim.run(Nsim.TORUS, trace, "").expect(0);
    assertThat(result.summary("messages")).isEqualTo(messages);
    assertThat(result.summary("payload_bytes")).isEqualTo(bytes);
  }
}
