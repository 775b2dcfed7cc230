package nsim.benchmarks.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageContentTest {
  private static final String PAGE =
      """
      # Title

      It took <!-- begin time -->%s<!-- end --> µs, or 100%% of $1.

      | A table | by hand |
      |---|---|

      <!-- begin sizes -->

      | Bytes | ns |
      |---|---|
      %s

      <!-- end -->

      The last sentence.
      """;

  @TempDir Path folder;

  @Test
  void fillingReplacesTheMarkedPlacesAndLeavesTheProseAlone() throws IOException {
    Path page = Files.writeString(folder.resolve("page.md"), PAGE.formatted("9", "| 1 | 2 |"));
    PageContent content = new PageContent();
    content.figure("time", "$1 \\ 7");
    PageContent.Table sizes = content.table("sizes", "Bytes", "ns");
    sizes.row("8", "793.8");
    sizes.row("16", "795.6");

    content.fill(page);

    assertThat(Files.readString(page))
        .isEqualTo(PAGE.formatted("$1 \\ 7", "| 8 | 793.8 |\n| 16 | 795.6 |"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!-- begin a -->1<!-- end -->",
        "<!-- begin a -->1 prose <!-- begin b -->2<!-- end -->",
        "<!-- begin a -->1<!-- end --><!-- begin b -->2<!-- end --><!-- begin c -->3<!-- end -->"
      })
  void aPageWhoseMarksDifferIsLeftAsItIs(String text) throws IOException {
    Path page = Files.writeString(folder.resolve("page.md"), text);
    PageContent content = new PageContent();
    content.figure("a", "41.5");
    content.figure("b", "42.5");

    assertThatThrownBy(() -> content.fill(page)).hasMessageContainingAll("[a, b]", "41.5", "42.5");
    assertThat(page).hasContent(text);
  }
}
