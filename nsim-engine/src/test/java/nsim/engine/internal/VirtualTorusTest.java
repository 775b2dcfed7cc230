package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import nsim.engine.internal.placement.Allocation;
import nsim.topology.Topology;
import org.junit.jupiter.api.Test;

/** A job's torus, folded into a Tofu's units. */
class VirtualTorusTest {
  @Test
  void everyStepRoundAVirtualTorusIsOneHopWithNoPhysicalWrap() {
    Topology tofu = Networks.topology(Networks.grid("tofu", "3x4x2") + " topology.wrap=false");
    for (int length = 2; length <= 12; length++) {
      int[] shape = {2 + 2 * (length % 3), length, 2 + 2 * (length % 2)};
      Allocation job = Allocation.shaped(tofu, shape);
      assertThat(IntStream.range(0, job.size()).map(job::node)).doesNotHaveDuplicates();
      for (int axis = 0, stride = 1; axis < shape.length; stride *= shape[axis++]) {
        for (int place = 0; place < job.size(); place++) {
          int next =
              place
                  + stride
                      * (place / stride % shape[axis] == shape[axis] - 1 ? 1 - shape[axis] : 1);
          assertThat(tofu.distance(job.node(place), job.node(next))).isEqualTo(1);
        }
      }
    }
  }
}
