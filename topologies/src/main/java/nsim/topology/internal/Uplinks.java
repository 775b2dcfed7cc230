package nsim.topology.internal;

import java.util.Map;

/**
 * The nodes of a full router or subtree, and its cables towards the rest of the machine.
 *
 * @param part what it is called, such as "leaf"
 * @param cables how many of each class of link
 * @param direction what those are called, such as "up"
 */
public record Uplinks(String part, long nodes, Map<String, Long> cables, String direction) {
  public Uplinks(String part, long nodes, String linkClass, long cables, String direction) {
    this(part, nodes, Map.of(linkClass, cables), direction);
  }

  public long allCables() {
    return cables.values().stream().mapToLong(Long::longValue).sum();
  }
}
