package nsim.io.internal.write;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Rate;
import nsim.engine.internal.survey.Bottlenecks;
import nsim.engine.internal.survey.IdleWalk;
import nsim.engine.internal.survey.LoneFlow;
import nsim.engine.internal.survey.LoneMessage;
import nsim.engine.internal.survey.MeanRoute;
import nsim.mgen.internal.text.Quantities;
import nsim.mgen.internal.text.Values;
import nsim.topology.Topology;
import nsim.topology.internal.Bisection;
import nsim.topology.internal.Distances;
import nsim.topology.internal.Measurable;

/** The lines that {@code nsim describe} prints. */
public final class Description {
  private final Machine machine;
  private final Topology topology;
  private final List<String> lines = new ArrayList<>();

  public Description(Machine machine) {
    this.machine = machine;
    topology = machine.topology();
  }

  public List<String> lines() {
    return lines;
  }

  public void addMachine(long seed) {
    int[] shape = topology.nodeShape();
    add(
        "topology",
        "%s%s",
        setting("topology.kind"),
        shape.length > 1 ? ", nodes in " + Values.formatShape(shape) : "");
    add(
        "routing",
        "%s, %s",
        setting("routing.algorithm"),
        count(machine.router().virtualChannels(), "virtual channel"));
    add("nodes", "%d", topology.nodes());
    add("routers", "%d", topology.routers());
    if (topology instanceof Measurable measurable) {
      int level = 0;
      for (int routers : measurable.routersByLevel()) add("  level-" + ++level, "%d", routers);
    }
    addLinks();
    if (topology.nodes() > 1) addDistances(seed);
    addFlowLimit();
    if (machine.node().ranks() > 1) {
      add("within a node", "%s each way for each rank", machine.node().localBandwidth());
    }
    new Bottlenecks(machine).all().forEach(warning -> add("warning", "%s", warning));
  }

  private void addLinks() {
    Map<String, long[]> ends = new LinkedHashMap<>();
    for (int router = 0; router < topology.routers(); router++) {
      for (int port = 0; port < topology.ports(router); port++) {
        if (topology.neighbour(router, port) == Topology.NONE) continue;
        ends.computeIfAbsent(topology.dimension(router, port), _ -> new long[1])[0]++;
      }
    }
    long links = machine.networkLinks();
    add(
        "links",
        "%s between routers (%d directed), %s each way",
        count(links / 2, "cable"),
        links,
        machine.link().bandwidth());
    ends.forEach((dimension, count) -> add("  " + dimension, "%d", count[0] / 2));
    add("node links", "%s", count((long) topology.nodes() * machine.node().nics(), "cable"));
    if (topology instanceof Measurable measurable) {
      measurable
          .uplinks()
          .ifPresent(
              uplinks -> add("oversubscribed", "%s", uplinks.describe(machine.node().nics())));
    }
  }

  private void addDistances(long seed) {
    Distances distances = Distances.of(topology);
    if (!distances.connected()) {
      add("diameter", "none: some nodes have no way to each other");
      return;
    }
    boolean sampled = distances.sampledRouters() > 0;
    String sample =
        sampled ? "; from a sample of " + count(distances.sampledRouters(), "router") : "";
    add(
        "diameter",
        "%s%s%s",
        sampled ? "at least " : "",
        count(distances.diameter(), "hop"),
        sample);
    add(
        "mean distance",
        "%.3f hops between different nodes (%.3f if a node may pick itself)%s",
        distances.mean() * topology.nodes() / (topology.nodes() - 1),
        distances.mean(),
        sample);
    MeanRoute route = MeanRoute.of(machine, seed);
    add(
        "mean route",
        "%.3f hops when idle%s",
        route.hops(),
        route.sampled() ? "; from a sample of " + count(route.routes(), "pair") : "");
    Bisection bisection =
        distances.diameter() == 0 && !sampled
            ? new Bisection(
                (long) (topology.nodes() / 2) * machine.node().nics(), "of half the nodes")
            : Bisection.of(topology);
    BigDecimal rate =
        machine
            .link()
            .bandwidth()
            .bytesPerSecond()
            .multiply(BigDecimal.valueOf(bisection.cables()));
    add(
        "bisection",
        "%s GB/s each way: %s %s",
        rate.movePointLeft(9).stripTrailingZeros().toPlainString(),
        count(bisection.cables(), "cable"),
        bisection.cut());
  }

  private void addFlowLimit() {
    Rate rate = machine.flowRate();
    String keys =
        Stream.of("link.bandwidth", "router.bandwidth", "node.nic-bandwidth", "node.dma-bandwidth")
            .filter(key -> new Rate(Quantities.bytesPerSecond(setting(key))).equals(rate))
            .collect(Collectors.joining(", "));
    add("flow limit", "%s, set by %s", rate, keys);

    LoneFlow flow = new LoneFlow(machine);
    double interval = Math.max(flow.freeInterval(), flow.creditInterval());
    if (interval > flow.wireInterval() || machine.packets().header() > 0) {
      String cause =
          interval <= flow.wireInterval()
              ? "packet.header"
              : interval > flow.freeInterval() ? "router.input-buffer" : "packet.gap";
      add("  payload", "%.3f GB/s, lowered by %s", flow.payloadRate(interval), cause);
    }
  }

  public void addRoute(int from, int to, long bytes, long seed) {
    LoneMessage message = LoneMessage.send(machine, from, to, bytes, seed);
    add("route", "%s to %s: %s", node(from), node(to), count(message.route().size(), "hop"));
    int hop = 0;
    for (IdleWalk.Step step : message.route()) {
      add(
          "  hop " + ++hop,
          "%s to %s by %s, port %d, channel %d",
          router(step.router()),
          router(topology.neighbour(step.router(), step.port())),
          topology.dimension(step.router(), step.port()),
          step.port(),
          step.channel());
    }
    add(
        "idle latency",
        "%s ns for a message of %s; a hop adds %s",
        Quantities.formatNanos(message.picos()),
        Quantities.formatBytes(bytes),
        Quantities.formatTime(machine.hopDelay()));
  }

  private String node(int node) {
    return "node " + node + coordinates(topology.nodeCoordinates(node));
  }

  private String router(int router) {
    return "router " + router + coordinates(topology.routerCoordinates(router));
  }

  private static String coordinates(int[] place) {
    return place.length == 1
        ? ""
        : Arrays.stream(place)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(",", " (", ")"));
  }

  private static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private String setting(String key) {
    return Objects.requireNonNull(machine.resolved().get(key));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a library's only use.
  private void add(String label, String format, Object... values) {
    lines.add("%-15s %s".formatted(label, String.format(Locale.ROOT, format, values)));
  }
}
