package nsim.engine.internal.stats;

import java.io.Serializable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A machine's links, summed by kind and by dimension or level. */
public final class MachineTotals implements Serializable {
  /** The links of one kind along one dimension. */
  public record Group(LinkUsage.Kind kind, String dimension) implements Serializable {}

  /** In the order in which the machine's routers first have them. */
  private final LinkedHashMap<Group, LinkTotals> groups = new LinkedHashMap<>();

  public LinkTotals of(LinkUsage.Kind kind, String dimension) {
    return groups.computeIfAbsent(new Group(kind, dimension), _ -> new LinkTotals());
  }

  public MachineTotals addAll(MachineTotals other) {
    other.groups.forEach((group, totals) -> of(group.kind(), group.dimension()).addAll(totals));
    return this;
  }

  /** Injection first, and ejection last. */
  public List<Map.Entry<Group, LinkTotals>> groups() {
    return groups.entrySet().stream()
        .sorted(Comparator.comparing(group -> group.getKey().kind()))
        .toList();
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

  private LinkTotals sum(Predicate<LinkUsage.Kind> kinds) {
    LinkTotals sum = new LinkTotals();
    groups.forEach(
        (group, totals) -> {
          if (kinds.test(group.kind())) sum.addAll(totals);
        });
    return sum;
  }
}
