package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nsim.engine.internal.machine.Catalogue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Follows the README and every page under docs/ as a reader would. */
class ManualTest extends ProductTest {
  private static final String HOT_SPOT = "docs/how-to/hot-spot.md";
  private static final String TRACES = "docs/how-to/traces.md";
  private static final Pattern COMMAND =
      Pattern.compile("(?s)(?:^|[ /(])nsim\"? ([a-z]+)([^|;&]*)");

  /** All but the two whose results are looked into below. */
  static Stream<ManualPage> pages() {
    return ManualPage.all().stream()
        .filter(page -> !Set.of(HOT_SPOT, TRACES).contains(page.name()));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theCommandsRunAndPrintWhatIsShown(ManualPage page) throws Exception {
    assertThat(page.follow(scratch)).doesNotContain("warning");
  }

  @Test
  void theRankMapMendsTheHotSpot() throws Exception {
    assertThat(ManualPage.of(HOT_SPOT).follow(scratch)).contains("This is a hot spot");
    // A row's 32 messages cross one global cable, and of a tile only the 8 along its edge.
    assertThat(mostGlobalBytes("rows")).isEqualTo(32 * 32768);
    assertThat(mostGlobalBytes("tiles")).isEqualTo(8 * 32768);
  }

  @Test
  void aTracedProgramSendsWhatItCountedItself() throws Exception {
    String printed = ManualPage.of(TRACES).follow(scratch);
    assertThat(printed).doesNotContain("nsim: warning");
    assertThat(scratch.resolve("results").toFile().list((_, name) -> name.startsWith("heat")))
        .hasSize(2)
        .allSatisfy(
            name -> {
              Nsim.Result result = results("results/" + name);
              assertThat(printed.lines())
                  .contains(
                      result.summary("messages")
                          + " messages, "
                          + result.summary("payload_bytes")
                          + " bytes");
            });
  }

  /**
   * This is all that is checked of exempt commands, of synopses and of commands named in passing.
   */
  @Test
  void everyCommandOptionKeyAndPathThatIsNamedExists() {
    Set<String> keys = Catalogue.load(getClass().getClassLoader()).keys();
    Map<String, String> helps = new HashMap<>();
    for (ManualPage page : ManualPage.all()) {
      for (String code : Stream.concat(page.commands().stream(), page.mentions()).toList()) {
        String where = page + ": " + code;
        for (MatchResult command : COMMAND.matcher(code).results().toList()) {
          String help =
              helps.computeIfAbsent(
                  command.group(1), name -> nsim.command(name, "--help").expect(0).out());
          assertThat(help).as(where).contains("Usage: nsim " + command.group(1));
          assertThat(all("(--[a-z-]+)", help))
              .as(where)
              .containsAll(all("(--[a-z-]+)", command.group(2)));
        }
        String withoutClasses = code.replaceAll("link\\.[\\w-]+\\.", "link.");
        assertThat(keys).as(where).containsAll(all("--set ([a-z.-]+)=", withoutClasses));
        for (String path :
            all("(?:^| )((?:tests|examples|sample-configs|\\.ci)/[\\w./-]*)", code)) {
          assertThat(Nsim.ROOT.resolve(path)).as(where).exists();
        }
        for (String script : all("^((?:tests|benchmarks)/[\\w-]+)(?: |$)", code)) {
          assertThat(Nsim.ROOT.resolve(script)).as(where).isExecutable();
        }
      }
    }
  }

  @Test
  void everyLinkLeadsToAFileAndItsHeading() throws IOException {
    for (ManualPage page : ManualPage.all()) {
      for (String link : all("]\\(([^):]+)\\)", page.text())) {
        String[] parts = link.split("#", 2);
        Path own = Nsim.ROOT.resolve(page.name());
        Path target = parts[0].isEmpty() ? own : own.resolveSibling(parts[0]);
        assertThat(target).as(page + ": " + link).exists();
        if (parts.length == 1) continue;
        assertThat(all("(?m)^#+ (.*)", Files.readString(target)))
            .as(page + ": " + link)
            .map(
                heading ->
                    heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
            .contains(parts[1]);
      }
    }
  }

  @Test
  void theIndexAndTheReadmeLinkToEveryPage() {
    String index = ManualPage.of("docs/README.md").text();
    String readme = ManualPage.of("README.md").text();
    for (ManualPage page : ManualPage.all()) {
      if (page.name().endsWith("README.md")) continue;
      assertThat(index).contains("](" + page.name().substring("docs/".length()) + ")");
      assertThat(readme).contains("](" + page.name() + ")");
    }
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private Nsim.Result results(String folder) {
    return new Nsim.Result(0, "", "", scratch.resolve(folder));
  }

  private long mostGlobalBytes(String folder) {
    return results(folder).rows("links.csv").stream()
        .filter(link -> link.get("dimension").equals("global"))
        .mapToLong(link -> Long.parseLong(link.get("bytes")))
        .max()
        .orElseThrow();
  }
}
