package nsim.report.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import nsim.engine.internal.stats.LinkUsage;
import nsim.io.internal.read.result.ResultRow;
import nsim.report.internal.map.LinkId;
import nsim.report.internal.map.LinkLoad;

/** What links.csv says: every link's load, and the busiest by name. */
final class Links {
  private static final int LISTED = 10;

  /** A link with the words that name it. */
  record Named(LinkLoad load, String name) {}

  private final List<LinkLoad> loads = new ArrayList<>();
  private final List<Named> hottest = new ArrayList<>();
  private final Map<String, String> dimensions = new HashMap<>();
  private final boolean present;

  Links(Folder folder) {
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
    int place = hottest.size();
    while (place > 0 && hottest.get(place - 1).load().bytes() < load.bytes()) place--;
    if (place == LISTED) return;
    String from =
        end(link.kind() == LinkUsage.Kind.INJECTION, link.from(), row.optional("from_coordinates"));
    String to =
        end(link.kind() == LinkUsage.Kind.EJECTION, link.to(), row.optional("to_coordinates"));
    hottest.add(place, new Named(load, from + " → " + to));
    if (hottest.size() > LISTED) hottest.removeLast();
  }

  private static String end(boolean isNode, int number, String coordinates) {
    return (isNode ? "node " : "router ")
        + number
        + (coordinates.contains(" ") ? " (" + coordinates.replace(" ", ", ") + ")" : "");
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

  /** How many links of each dimension carried at least so many bytes. */
  Map<String, Long> carrying(double bytes) {
    return loads.stream()
        .filter(load -> load.bytes() >= bytes)
        .collect(Collectors.groupingBy(LinkLoad::dimension, TreeMap::new, Collectors.counting()));
  }

  DoubleSummaryStatistics bytes(boolean betweenRouters) {
    return loads.stream()
        .filter(load -> load.link().isNetwork() == betweenRouters)
        .mapToDouble(LinkLoad::bytes)
        .summaryStatistics();
  }
}
