package nsim.benchmarks.speed;

import static org.assertj.core.api.Assertions.assertThat;

import nsim.benchmarks.page.PageContent;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page's verdicts follow its own rule. */
class VerdictsTest {
  @ParameterizedTest
  @CsvSource({"94, yes", "96, **no**", "100, **no**"})
  void aSavingUnderFivePercentCountsAsNone(double ofAHundred, String verdict) {
    PageContent page = new PageContent();
    Verdicts verdicts = new Verdicts(page, "verdicts");
    verdicts.saving("barriers", ofAHundred / 100);
    verdicts.below("messages", ofAHundred, 100);
    verdicts.lowerImbalance("imbalance", ofAHundred, 100);
    assertThat(page.toString().lines().skip(3))
        .hasSize(3)
        .allMatch(row -> row.endsWith(verdict + " |"));
  }
}
