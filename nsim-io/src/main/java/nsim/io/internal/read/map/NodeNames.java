package nsim.io.internal.read.map;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.placement.Allocation;
import nsim.io.internal.read.HostList;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Spelling;
import nsim.mgen.internal.text.Values;

/** Finds nodes by their hosts' names. Faults are thrown as {@link BadValueException}. */
public final class NodeNames {
  private static final int SEVERAL = -1;

  private final Machine machine;
  private final Map<String, Integer> exact = new HashMap<>();

  /** In lower case, with and without the domain. */
  private final Map<String, Integer> loose = new HashMap<>();

  public NodeNames(Machine machine) {
    this.machine = machine;
    int nodes = machine.fabric().hasNames() ? machine.topology().nodes() : 0;
    if (IntStream.range(0, nodes)
        .allMatch(node -> machine.fabric().nodeName(node).equals(Integer.toString(node)))) return;
    for (int node = 0; node < nodes; node++) {
      String name = machine.fabric().nodeName(node);
      exact.put(name, node);
      for (String form : List.of(lower(name), withoutDomain(name))) {
        loose.merge(form, node, (one, other) -> one.equals(other) ? one : Integer.valueOf(SEVERAL));
      }
    }
  }

  /** Whether the machine's nodes have other names than their numbers. */
  public boolean exist() {
    return !exact.isEmpty();
  }

  /** Takes a host's name, or else a node's number. */
  public int node(String name) {
    Integer node = exact.getOrDefault(name, loose.get(lower(name)));
    if (node == null) node = withoutOwnDomain(name);
    if (node != SEVERAL) return node;
    if (loose.containsKey(lower(name))) {
      throw new BadValueException("'" + name + "' could be several hosts; give the whole name");
    }
    if (isNumber(name)) return (int) Values.integer(name, 0, machine.topology().nodes() - 1);
    if (!exist()) {
      throw new BadValueException(
          "'" + name + "' is no node's number, and this machine's nodes have no names");
    }
    String nearest = Spelling.suggestion(name, exact.keySet());
    throw new BadValueException(
        "the machine has no host '"
            + name
            + "'"
            + (nearest.isEmpty()
                ? "; its first is '" + machine.fabric().nodeName(0) + "'"
                : nearest));
  }

  /**
   * A name with a domain is that of a host that has none, but not that of one in another domain.
   */
  private int withoutOwnDomain(String name) {
    int node = loose.getOrDefault(withoutDomain(name), SEVERAL);
    return node == SEVERAL || isNumber(name) || machine.fabric().nodeName(node).contains(".")
        ? SEVERAL
        : node;
  }

  static boolean isNumber(String text) {
    return text.matches("[-+\\d._]++(?:[eE][-+]?\\d++)?");
  }

  /** The nodes of a host list, in its order. */
  public Allocation job(String hostList) {
    List<String> names = HostList.expand(hostList);
    int[] nodes = names.stream().mapToInt(this::node).toArray();
    BitSet seen = new BitSet();
    for (int at = 0; at < nodes.length; at++) {
      if (seen.get(nodes[at])) {
        throw new BadValueException(
            "'"
                + names.get(at)
                + "' is listed twice; node.ranks-per-node says how many ranks a host takes");
      }
      seen.set(nodes[at]);
    }
    return Allocation.listed(nodes);
  }

  private static String lower(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private static String withoutDomain(String name) {
    int dot = name.indexOf('.');
    return lower(dot < 0 ? name : name.substring(0, dot));
  }
}
