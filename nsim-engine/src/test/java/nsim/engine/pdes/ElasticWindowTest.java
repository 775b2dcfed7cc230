package nsim.engine.pdes;

import static org.assertj.core.api.Assertions.assertThat;

import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.engines.Engine;
import org.junit.jupiter.api.Test;

/** With two processes, changing form costs 8,194. A tick is a round, and every input crosses. */
class ElasticWindowTest {
  private static final Parallelism FIXED = new Parallelism(1, 2, false);

  /** One token goes to and fro until tick 10,100. At tick 10,000 it may become many. */
  private static EngineReport run(Parallelism parallelism, int tokensLater) {
    Scripted model =
        new Scripted(
            2,
            1,
            Scripted.eventsAt(0, 0),
            event -> {
              int tokens = event.time() == 9999 ? tokensLater : event.time() < 10_100 ? 1 : 0;
              for (int token = 0; token < tokens; token++) {
                event.schedule(1 - event.process(), 1, 0, 0, 0);
              }
            });
    return Engine.WINDOW.run(model, parallelism, new Control(Time.NEVER));
  }

  @Test
  void partitionsThatWereAskedForStay() {
    assertThat(run(FIXED, 1).count(Counter.CROSSING_INPUTS)).isEqualTo(10_100);
  }

  @Test
  void partitionsMergeAfterManySmallRounds() {
    EngineReport report = run(FIXED.elastically(), 1);
    assertThat(report.count(Counter.CROSSING_INPUTS)).isEqualTo(8194);
    assertThat(report.count(Counter.EVENTS)).isEqualTo(10_101);
  }

  /**
   * Of four processes, the two of the first block swap 1,000 tokens a tick. A period is 32 x 8,196
   * events, so it ends with tick 263, and the tokens of the last 36 ticks cross.
   */
  @Test
  void aBlockThatHasAllTheWorkIsDealtOut() {
    Scripted model =
        new Scripted(
            4,
            1,
            Scripted.eventsAt(0, 0, 1, 0),
            event -> {
              int tokens = event.time() == 0 ? 500 : event.time() < 300 ? 1 : 0;
              for (int token = 0; token < tokens; token++) {
                event.schedule(1 - event.process(), 1, 0, 0, 0);
              }
            });
    EngineReport report = Engine.WINDOW.run(model, FIXED.elastically(), new Control(Time.NEVER));
    assertThat(report.count(Counter.CROSSING_INPUTS)).isEqualTo(36 * 1000);
  }

  @Test
  void theyDivideAgainWhenRoundsGrow() {
    // A round of 1,256 events loses 1,000, so 9 of the 100 that send run merged.
    EngineReport report = run(FIXED.elastically(), 1256);
    assertThat(report.count(Counter.CROSSING_INPUTS)).isEqualTo(8194 + 91 * 1256);
    assertThat(report.count(Counter.EVENTS)).isEqualTo(10_000 + 101 * 1256);
  }
}
