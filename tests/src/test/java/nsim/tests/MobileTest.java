package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MobileTest extends ProductTest {
  private Nsim.Result mobile(String options) {
    return nsim.withResults(List.of("model", "mobile", "objects=40"), options).expect(0);
  }

  @Test
  void dtssFindsTheFixedStepsEncountersInAFifthOfTheSteps() {
    Nsim.Result fixed = mobile("field=8000 stepping=fixed");
    Nsim.Result dynamic = mobile("field=8000 stepping=dtss");
    assertThat(dynamic.rows("encounters.csv")).isNotEmpty().isEqualTo(fixed.rows("encounters.csv"));
    assertThat(fixed.number("model.csv", "steps")).isEqualTo(40 * 2001);
    assertThat(dynamic.number("model.csv", "steps")).isLessThan(40 * 2001 / 5.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "alert-delay=10 alert-time=10",
        "alert-delay=1 step=1",
        "alert-delay=7 speed=3 step=3"
      })
  void alertsChangeTheEncountersAlikeUnderBoth(String options) {
    String crowded = "field=1500 range=30 alert-range=90 end=1500 " + options;
    assertThat(mobile(crowded + " alerts=1").text("encounters.csv"))
        .isEqualTo(mobile(crowded + " alerts=1 stepping=fixed").text("encounters.csv"))
        .isNotEqualTo(mobile(crowded + " alerts=0").text("encounters.csv"));
  }

  @Test
  void theEncountersAreThoseOfMovingEveryObjectByHand() {
    Nsim.Result result = mobile("field=2000 alerts=0 end=5000");
    double[][] objects =
        result.rows("objects.csv").stream()
            .map(
                row ->
                    Stream.of("x", "y", "speed_x", "speed_y")
                        .map(row::get)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toArray(double[][]::new);
    boolean[][] near = new boolean[40][40];
    StringBuilder expected = new StringBuilder("time,object,other\n");
    for (int time = 0; time <= 5000; time += 10) {
      for (int one = 0; one < 40; one++) {
        for (int other = 0; other < 40; other++) {
          boolean now =
              one != other
                  && Math.hypot(
                          objects[one][0] - objects[other][0], objects[one][1] - objects[other][1])
                      <= 100;
          if (now && !near[one][other]) expected.append(time + "," + one + "," + other + "\n");
          near[one][other] = now;
        }
      }
      Arrays.stream(objects).forEach(MobileTest::move);
    }
    assertThat(result.text("encounters.csv")).isEqualTo(expected.toString());
  }

  private static void move(double[] object) {
    for (int axis = 0; axis < 2; axis++) {
      object[axis] += 10 * object[axis + 2];
      if (object[axis] < 0 || object[axis] > 2000) {
        object[axis] = (object[axis] < 0 ? 0 : 4000) - object[axis];
        object[axis + 2] *= -1;
      }
    }
  }

  @Test
  void noCancellationLeavesAPartitionUnderHybrid() {
    String busy = "field=1500 alerts=1 end=3000 --threads 1 --partitions 4 --engine ";
    assertThat(mobile(busy + "time-warp").number("engine.csv", "crossing_anti_messages"))
        .isPositive();
    Nsim.Result hybrid = mobile(busy + "hybrid");
    assertThat(hybrid.number("engine.csv", "rollbacks")).isPositive();
    assertThat(hybrid.number("engine.csv", "crossing_anti_messages")).isZero();
  }
}
