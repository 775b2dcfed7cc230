package nsim.report.internal.map;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import nsim.topology.Topology;
import nsim.topology.internal.dragonfly.Dragonfly;
import nsim.topology.internal.dragonfly.DragonflyPlus;
import nsim.topology.internal.grid.Grid;
import nsim.topology.internal.hyperx.HyperX;

/**
 * A run's links as marks with their values, packed for the page within a number of bytes. A machine
 * too large for that gets coarser marks and fewer periods; a mark always shows its busiest link.
 */
public final class HeatMap {
  /** heatmap.js unpacks the same fields. */
  private static final int MARK_BYTES = 26;

  /** With room for eight periods. */
  static final int LEAST_MARK_BYTES = MARK_BYTES + 8;

  private static final int MOST_PERIODS = 120;
  private static final int MOST_DIMENSIONS = 255;
  private static final int FULL = 255;

  /** The links that share one mark. */
  private static final class Shared {
    private final int index;
    private LinkLoad busiest;
    private double stall;
    private int loads;

    Shared(int index, LinkLoad first) {
      this.index = index;
      busiest = first;
    }
  }

  private final Optional<PlaneLinks> planes;
  private final MapLayout layout;
  private final String title;
  private final int routers;
  private final Map<Mark, Shared> marks = new LinkedHashMap<>();
  private final Map<String, Object> data = new LinkedHashMap<>();

  HeatMap(RunLinks run, Optional<PlaneLinks> planes, RunLinks.View view, int mostBytes) {
    this.planes = planes;
    layout = view.layout();
    title = view.title();
    routers = run.routers();
    List<LinkLoad> loads = run.loads();
    double endNanos = run.endNanos();
    Optional<Topology> topology = planes.map(built -> built.fabric().plane());
    for (LinkLoad load : loads) {
      Shared shared = shared(load);
      if (load.utilization() > shared.busiest.utilization()) shared.busiest = load;
      shared.stall = Math.max(shared.stall, endNanos > 0 ? load.stallNanos() / endNanos : 0);
      shared.loads++;
    }
    for (LinkId link : layout.idle()) {
      String dimension =
          link.isNetwork() ? topology.orElseThrow().dimension(link.from(), link.port()) : "node";
      planes
          .orElseThrow()
          .inMachine(link)
          .ifPresent(cabled -> shared(new LinkLoad(cabled, dimension, 0, 0, 0)));
    }
    packMarks();
    int periods = Math.clamp(mostBytes / marks.size() - MARK_BYTES, 1, MOST_PERIODS);
    LinkHistory.read(run.folder(), periods).ifPresent(history -> packHistory(history, loads));
    data.put("backdrop", layout.backdrop());
    data.put("width", Backdrop.WIDTH);
    data.put("height", layout.height());
    data.put("line", layout.line());
    data.put("square", layout.square());
    data.put("steps", Mark.STEPS);
    data.put("cells", layout.hasCells());
    data.put(
        "tiled",
        layout.hasCells()
            || marks.keySet().stream()
                .allMatch(mark -> mark.x1() == mark.x2() && mark.y1() == mark.y2()));
    boolean plain = run.known().filter(fabric -> fabric.nics().isPlain()).isPresent();
    data.put("shape", routerShape(topology.filter(_ -> plain)));
  }

  /** Adds the places of slow and of dead cables, as far as the layout has their routers. */
  public void markFailures(List<LinkId> slow, List<LinkId> dead) {
    if (!slow.isEmpty()) data.put("slow", places(slow));
    if (!dead.isEmpty()) data.put("dead", places(dead));
  }

  private List<Mark> places(List<LinkId> cables) {
    return cables.stream()
        .filter(
            cable ->
                planes
                    .map(built -> built.has(cable))
                    .orElse(Math.max(cable.from(), cable.to()) < routers))
        .map(cable -> layout.marks().apply(planes.map(built -> built.inPlane(cable)).orElse(cable)))
        .distinct()
        .limit(MapLayout.MOST_CABLES)
        .toList();
  }

  public Map<String, Object> data() {
    return data;
  }

  /** What sets it apart from the run's other map. */
  public String title() {
    return title;
  }

  public String caption() {
    return layout.caption()
        + planes.map(PlaneLinks::caption).orElse("")
        + (layout.hasCells() ? " Grey is idle, or has no cable." : " Grey is idle.")
        + (data.containsKey("slow") ? " A blue ring marks a slow cable." : "")
        + (data.containsKey("dead") ? " A black cross marks a dead cable." : "")
        + (data.containsKey("history")
            ? ""
            : " This folder has no timeline for each link; run with --interval for a time slider.");
  }

  /** The sides that turn a router's number into its coordinates. */
  private static int[] routerShape(Optional<Topology> topology) {
    return switch (topology.orElse(null)) {
      case Grid grid -> grid.nodeShape();
      case Dragonfly dragonfly -> new int[] {dragonfly.groupSize(), dragonfly.groups()};
      case DragonflyPlus plus -> new int[] {plus.leaves() + plus.spines(), plus.groups()};
      case HyperX hyperX -> hyperX.box().nodeShape();
      case null, default -> new int[0];
    };
  }

  private Shared shared(LinkLoad load) {
    LinkId drawn = planes.isPresent() ? planes.get().inPlane(load.link()) : load.link();
    return marks.computeIfAbsent(layout.marks().apply(drawn), _ -> new Shared(marks.size(), load));
  }

  private void packMarks() {
    List<String> dimensions =
        marks.values().stream()
            .map(shared -> shared.busiest.dimension())
            .distinct()
            .sorted()
            .limit(MOST_DIMENSIONS)
            .toList();
    ByteBuffer bytes =
        ByteBuffer.allocate(marks.size() * MARK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    marks.forEach(
        (mark, shared) -> {
          LinkId link = shared.busiest.link();
          bytes.putShort((short) mark.x1()).putShort((short) mark.y1());
          bytes.putShort((short) mark.x2()).putShort((short) mark.y2());
          bytes.putInt(link.from()).putInt(link.to());
          bytes.putFloat((float) shared.busiest.utilization()).putFloat((float) shared.stall);
          int kind =
              switch (link.kind()) {
                case NETWORK -> 0;
                case INJECTION -> 1;
                case EJECTION -> 2;
              };
          bytes.put((byte) (kind + (shared.loads > 1 ? 4 : 0)));
          bytes.put((byte) dimensions.indexOf(shared.busiest.dimension()));
        });
    data.put("marks", Base64.getEncoder().encodeToString(bytes.array()));
    data.put("dimensions", dimensions);
    data.put(
        "peak",
        marks.values().stream()
            .mapToDouble(shared -> shared.busiest.utilization())
            .max()
            .orElse(0));
    data.put(
        "stallPeak", marks.values().stream().mapToDouble(shared -> shared.stall).max().orElse(0));
  }

  /** A byte for each mark in each period, as a share of the highest; only an idle mark has 0. */
  private void packHistory(LinkHistory history, List<LinkLoad> loads) {
    int periods = history.periods().count();
    float[] highest = new float[periods * marks.size()];
    float peak = Float.MIN_NORMAL;
    for (LinkLoad load : loads) {
      float[] values = history.utilization().get(load.link());
      if (values == null) continue;
      int mark = shared(load).index;
      for (int period = 0; period < periods; period++) {
        int at = period * marks.size() + mark;
        highest[at] = Math.max(highest[at], values[period]);
        peak = Math.max(peak, values[period]);
      }
    }
    byte[] bytes = new byte[highest.length];
    for (int at = 0; at < bytes.length; at++) {
      if (highest[at] > 0) bytes[at] = (byte) Math.max(1, Math.round(FULL * highest[at] / peak));
    }
    double[] edges =
        IntStream.rangeClosed(0, periods).mapToDouble(history.periods()::start).toArray();
    data.put(
        "history",
        new TreeMap<>(
            Map.of(
                "edges",
                edges,
                "peak",
                peak,
                "values",
                Base64.getEncoder().encodeToString(bytes))));
  }
}
