package nsim.engine.internal.stats;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A machine's links, summed by kind and by dimension or level. */
public final class MachineTotals implements Serializable {
  /** The links of one kind along one dimension. */
  public record Group(LinkUsage.Kind kind, String dimension) {}

  /** Dimensions are in the order in which the machine's routers first have them. */
  private final EnumMap<LinkUsage.Kind, Map<String, LinkTotals>> kinds =
      new EnumMap<>(LinkUsage.Kind.class);

  public LinkTotals of(LinkUsage.Kind kind, String dimension) {
    return kinds
        .computeIfAbsent(kind, _ -> new LinkedHashMap<>())
        .computeIfAbsent(dimension, _ -> new LinkTotals());
  }

  public MachineTotals addAll(MachineTotals other) {
    for (Map.Entry<Group, LinkTotals> group : other.groups()) {
      of(group.getKey().kind(), group.getKey().dimension()).addAll(group.getValue());
    }
    return this;
  }

  /** Injection first, and ejection last. */
  public List<Map.Entry<Group, LinkTotals>> groups() {
    List<Map.Entry<Group, LinkTotals>> groups = new ArrayList<>();
    kinds.forEach(
        (kind, dimensions) ->
            dimensions.forEach(
                (dimension, totals) -> groups.add(Map.entry(new Group(kind, dimension), totals))));
    return groups;
  }

  public LinkTotals all() {
    return sum(_ -> true);
  }

  /** The router-to-router links. */
  public LinkTotals network() {
    return sum(LinkUsage.Kind.NETWORK::equals);
  }

  /** Packets injected. */
  public long packets() {
    return sum(LinkUsage.Kind.INJECTION::equals).packets();
  }

  public long packetHops() {
    return network().packets();
  }

  private LinkTotals sum(Predicate<LinkUsage.Kind> wanted) {
    LinkTotals sum = new LinkTotals();
    kinds.forEach(
        (kind, dimensions) -> {
          if (wanted.test(kind)) dimensions.values().forEach(sum::addAll);
        });
    return sum;
  }
}
