package nsim.report.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nsim.engine.internal.stats.LinkUsage;
import nsim.io.internal.read.result.ResultRow;
import nsim.report.internal.map.LinkId;
import nsim.report.internal.map.LinkLoad;

/** What links.csv says: every link's load, and the busiest by name. */
final class Links {
  private static final int LISTED = 10;

  /** Utilization is rounded, so bytes settle a tie. */
  private static final Comparator<LinkLoad> BY_USE =
      Comparator.comparingDouble(LinkLoad::utilization).thenComparingDouble(LinkLoad::bytes);

  /** A link with the words that name it. */
  record Named(LinkLoad load, String name) {}

  private final List<LinkLoad> loads = new ArrayList<>();
  private final List<Named> hottest = new ArrayList<>();
  private final Map<String, String> dimensions = new HashMap<>();
  private final Map<String, String> names = new TreeMap<>();
  private final Map<Integer, String> routerNames = new HashMap<>();
  private final boolean present;

  Links(Folder folder) {
    folder.forEach(
        "router-names.csv",
        "router",
        row -> noteName(/* isNode= */ false, row.count("router"), row.optional("name")));
    present = folder.forEach("links.csv", "from", this::add);
  }

  private void add(ResultRow row) {
    LinkId link = LinkId.of(row);
    LinkLoad load =
        new LinkLoad(
            link,
            dimensions.computeIfAbsent(row.text("dimension"), name -> name),
            row.whole("bytes"),
            row.number("utilization"),
            row.number("credit_stall_ns"));
    loads.add(load);
    noteName(link.kind() == LinkUsage.Kind.INJECTION, link.from(), row.optional("from_name"));
    noteName(link.kind() == LinkUsage.Kind.EJECTION, link.to(), row.optional("to_name"));
    int place = hottest.size();
    while (place > 0 && BY_USE.compare(hottest.get(place - 1).load(), load) < 0) place--;
    if (place == LISTED) return;
    String from = end(link.kind() == LinkUsage.Kind.INJECTION, link.from(), row, "from");
    String to = end(link.kind() == LinkUsage.Kind.EJECTION, link.to(), row, "to");
    hottest.add(place, new Named(load, from + " → " + to));
    if (hottest.size() > LISTED) hottest.removeLast();
  }

  private void noteName(boolean isNode, int number, String name) {
    if (!name.isEmpty() && !name.equals(Integer.toString(number))) {
      names.put(numbered(isNode, number), name);
      if (!isNode) routerNames.put(number, name);
    }
  }

  private static String numbered(boolean isNode, int number) {
    return (isNode ? "node " : "router ") + number;
  }

  private String end(boolean isNode, int number, ResultRow row, String side) {
    String coordinates = row.optional(side + "_coordinates");
    String name = names.get(numbered(isNode, number));
    if (name != null) return name;
    return numbered(isNode, number)
        + (coordinates.contains(" ") ? " (" + coordinates.replace(" ", ", ") + ")" : "");
  }

  /** The names from a network's file, by what is otherwise called "router 3" or "node 7". */
  Map<String, String> names() {
    return names;
  }

  Map<Integer, String> routerNames() {
    return routerNames;
  }

  boolean isPresent() {
    return present;
  }

  List<LinkLoad> loads() {
    return loads;
  }

  List<Named> hottest() {
    return hottest;
  }

  /** How many links of each dimension were busy for at least a share of the busiest one's time. */
  Map<String, Long> nearBusiest(double share) {
    LinkLoad busiest = hottest.getFirst().load();
    return loads.stream()
        .filter(
            load ->
                load.dimension().equals(busiest.dimension())
                    ? load.bytes() >= share * busiest.bytes()
                    : load.utilization() >= share * busiest.utilization())
        .collect(Collectors.groupingBy(LinkLoad::dimension, TreeMap::new, Collectors.counting()));
  }

  /** The links between routers, or else those to and from nodes. */
  Stream<LinkLoad> between(boolean routers) {
    return loads.stream().filter(load -> load.link().isNetwork() == routers);
  }
}
