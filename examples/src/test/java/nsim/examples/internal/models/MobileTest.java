package nsim.examples.internal.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MobileTest {
  private static ModelRun mobile(String parameters) {
    return ModelRun.of("mobile", "objects=40 " + parameters, 1);
  }

  @Test
  void dtssFindsTheFixedStepsEncountersInAFifthOfTheSteps() {
    ModelRun fixed = mobile("field=8000 stepping=fixed");
    ModelRun dynamic = mobile("field=8000 stepping=dtss");
    assertThat(dynamic.rows("encounters.csv")).isNotEmpty().isEqualTo(fixed.rows("encounters.csv"));
    assertThat(fixed.number("steps")).isEqualTo(40 * 2001);
    assertThat(dynamic.number("steps")).isLessThan(40 * 2001 / 5.0);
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
    assertThat(mobile(crowded + " alerts=1").rows("encounters.csv"))
        .isEqualTo(mobile(crowded + " alerts=1 stepping=fixed").rows("encounters.csv"))
        .isNotEqualTo(mobile(crowded + " alerts=0").rows("encounters.csv"));
  }

  @Test
  void theEncountersAreThoseOfMovingEveryObjectByHand() {
    ModelRun result = mobile("field=2000 alerts=0 end=5000");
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
    List<Map<String, String>> expected = new ArrayList<>();
    for (int time = 0; time <= 5000; time += 10) {
      for (int one = 0; one < 40; one++) {
        for (int other = 0; other < 40; other++) {
          boolean now =
              one != other
                  && Math.hypot(
                          objects[one][0] - objects[other][0], objects[one][1] - objects[other][1])
                      <= 100;
          if (now && !near[one][other]) {
            expected.add(Map.of("time", "" + time, "object", "" + one, "other", "" + other));
          }
          near[one][other] = now;
        }
      }
      Arrays.stream(objects).forEach(MobileTest::move);
    }
    assertThat(result.rows("encounters.csv")).isNotEmpty().isEqualTo(expected);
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
}
