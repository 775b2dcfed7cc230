package nsim.topology.internal.grid;

import java.util.Arrays;
import java.util.List;
import nsim.topology.Settings;
import nsim.topology.Topology;
import nsim.topology.TopologyKind;

/** Tori and meshes differ only in whether an axis wraps when {@code wrap} does not say. */
public abstract sealed class GridKind implements TopologyKind {
  private final String name;
  private final boolean wrapsByDefault;

  private GridKind(String name, boolean wrapsByDefault) {
    this.name = name;
    this.wrapsByDefault = wrapsByDefault;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> keys() {
    return List.of("shape", "wrap");
  }

  @Override
  public Topology create(Settings settings) {
    int[] sides = settings.shape("shape");
    if (sides.length > Grid.MOST_AXES) {
      throw settings.refuse(
          "shape", "that is " + sides.length + " dimensions; the limit is " + Grid.MOST_AXES);
    }
    Grid.checkSize(settings, sides, 1);
    boolean[] wraps = new boolean[sides.length];
    Arrays.fill(wraps, wrapsByDefault);
    return new Grid(name, sides, settings.axes("wrap", Grid.axisNames(sides.length), wraps));
  }

  /** Rings on every axis. */
  public static final class Torus extends GridKind {
    public Torus() {
      super("torus", true);
    }
  }

  /** Lines on every axis. */
  public static final class Mesh extends GridKind {
    public Mesh() {
      super("mesh", false);
    }
  }
}
