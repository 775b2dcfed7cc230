package nsim.topology.internal.grid;

import java.util.List;
import nsim.topology.Settings;
import nsim.topology.Topology;
import nsim.topology.TopologyKind;

/** Registers {@link Tofu}. */
public final class TofuKind implements TopologyKind {
  @Override
  public String name() {
    return "tofu";
  }

  @Override
  public List<String> keys() {
    return List.of("shape", "wrap");
  }

  @Override
  public Topology create(Settings settings) {
    int[] units = settings.shape("shape");
    if (units.length != Tofu.OUTER_AXES) {
      throw settings.refuse(
          "shape",
          "a tofu has three sides, not %d; give XxYxZ in units of 2x3x2 nodes, as in 4x2x4"
              .formatted(units.length));
    }
    Grid.checkSize(settings, units, Tofu.UNIT_NODES);
    boolean[] wraps = {true, false, true};
    return new Tofu(units, settings.axes("wrap", Grid.axisNames(Tofu.OUTER_AXES), wraps));
  }
}
