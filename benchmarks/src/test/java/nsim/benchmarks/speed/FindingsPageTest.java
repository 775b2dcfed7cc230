package nsim.benchmarks.speed;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page's verdicts follow its own rule. */
class FindingsPageTest {
  @ParameterizedTest
  @CsvSource({"94, yes", "96, **no**", "100, **no**"})
  void aSavingUnderFivePercentCountsAsNone(double ofAHundred, String verdict) {
    FindingsPage page = new FindingsPage();
    page.saving("barriers", ofAHundred / 100);
    page.below("messages", ofAHundred, 100);
    page.evener("imbalance", ofAHundred, 100);
    assertThat(page.toString().lines()).hasSize(3).allMatch(row -> row.endsWith(verdict + " |"));
  }
}
