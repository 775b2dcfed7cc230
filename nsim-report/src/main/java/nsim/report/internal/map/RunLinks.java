package nsim.report.internal.map;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import nsim.engine.internal.machine.Fabric;
import nsim.topology.internal.dragonfly.Dragonfly;
import nsim.topology.internal.dragonfly.DragonflyPlus;
import nsim.topology.internal.fattree.FatTree;
import nsim.topology.internal.grid.Grid;
import nsim.topology.internal.grid.Tofu;
import nsim.topology.internal.hyperx.HyperX;

/**
 * All that a run's heat maps are made from.
 *
 * @param known the machine's wiring, if it could be built
 * @param loads at least one
 * @param routerNames by number, as far as they are known
 */
public record RunLinks(
    Path folder,
    Optional<Fabric> known,
    Optional<int[]> jobShape,
    List<LinkLoad> loads,
    Map<Integer, String> routerNames,
    double endNanos) {
  /** With more cables than these, the matrices come first. */
  private static final int FEW_CABLES = 200;

  private static final int LONGEST_NAME = 28;

  /** One way to draw the links, under the words that offer it. */
  record View(String title, MapLayout layout) {}

  /** One or two maps, the clearer first, within so many bytes together. */
  public List<HeatMap> maps(int mostBytes) {
    Optional<PlaneLinks> planes =
        known
            .map(PlaneLinks::new)
            .filter(built -> loads.stream().map(LinkLoad::link).allMatch(built::has));
    List<View> views = views(planes, mostBytes / HeatMap.LEAST_MARK_BYTES);
    return views.stream()
        .map(view -> new HeatMap(this, planes, view, mostBytes / views.size()))
        .toList();
  }

  private List<View> views(Optional<PlaneLinks> planes, int mostMarks) {
    int half = mostMarks / 2;
    List<LinkLoad> inPlane =
        planes.map(built -> loads.stream().map(built::inPlane).toList()).orElse(loads);
    return switch (planes.map(built -> built.fabric().plane()).orElse(null)) {
      case Tofu tofu when jobShape.filter(shape -> shape.length <= Tofu.OUTER_AXES).isPresent() ->
          List.of(
              new View(
                  "The virtual torus",
                  VirtualTorus.of(tofu, jobShape.orElseThrow(), inPlane, half)),
              new View("The six physical axes", GridLayout.of(tofu, inPlane, half)));
      case Grid grid -> List.of(new View("", GridLayout.of(grid, inPlane, mostMarks)));
      case HyperX hyperX -> List.of(new View("", GridLayout.of(hyperX, inPlane, mostMarks)));
      case FatTree tree ->
          both(MatrixLayout.of(tree, half), TreeLayout.of(tree, half), MapLayout.cables(tree));
      case Dragonfly fly ->
          both(
              MatrixLayout.ofGroups(fly.groups(), fly.groupSize(), half),
              GroupLayout.of(fly, half),
              MapLayout.cables(fly));
      case DragonflyPlus plus ->
          both(
              MatrixLayout.ofGroups(plus.groups(), plus.leaves() + plus.spines(), half),
              GroupLayout.of(plus, half),
              MapLayout.cables(plus));
      case null, default -> {
        List<String> names =
            IntStream.range(0, routers())
                .mapToObj(
                    router -> shortened(routerNames.getOrDefault(router, Integer.toString(router))))
                .toList();
        yield both(
            MatrixLayout.ofRouters(names, inPlane, half),
            GroupLayout.unknown(names, loads.size(), half),
            loads.size() / 2);
      }
    };
  }

  /** Switches' names mostly differ at their ends. */
  private static String shortened(String name) {
    return name.length() <= LONGEST_NAME
        ? name
        : "…" + name.substring(name.length() - LONGEST_NAME + 1);
  }

  private static List<View> both(MapLayout matrices, Optional<MapLayout> drawing, long cables) {
    List<View> views = new ArrayList<>(List.of(new View("The same links as matrices", matrices)));
    drawing.ifPresent(
        lines ->
            views.add(cables > FEW_CABLES ? 1 : 0, new View("The same links as cables", lines)));
    return views;
  }

  /** As many as the folder tells of. */
  int routers() {
    return 1
        + IntStream.concat(
                routerNames.keySet().stream().mapToInt(Integer::intValue),
                loads.stream()
                    .map(LinkLoad::link)
                    .mapToInt(
                        link ->
                            link.isNetwork() ? Math.max(link.from(), link.to()) : link.router()))
            .max()
            .orElse(0);
  }
}
