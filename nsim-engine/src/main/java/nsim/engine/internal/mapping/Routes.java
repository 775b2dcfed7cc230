package nsim.engine.internal.mapping;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import nsim.engine.internal.machine.Fabric;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.placement.JobNodes;
import nsim.engine.internal.survey.IdleWalk;
import nsim.engine.pdes.Randomness;
import org.agrona.collections.Long2ObjectHashMap;

/**
 * The links that a message between two of a job's nodes would cross on an idle network. Links are
 * numbered as they are met. A node's NICs count as one link each way.
 */
final class Routes {
  private static final int MOST_KEPT = 1 << 19;
  private static final int[] NO_LINKS = {};
  private static final int INJECTION = -1;
  private static final int EJECTION = -2;

  /** The owner is a router, or for the ports of injection and ejection a node. */
  private record Link(int owner, int port) {
    long key() {
      return (long) port << 32 | owner;
    }
  }

  private final Machine machine;
  private final JobNodes nodes;
  private final Long2ObjectHashMap<int[]> kept = new Long2ObjectHashMap<>();
  private final Long2ObjectHashMap<Integer> numbers = new Long2ObjectHashMap<>();
  private double[] secondsAByte = new double[64];

  Routes(Machine machine, JobNodes nodes) {
    this.machine = machine;
    this.nodes = nodes;
  }

  int[] between(int from, int to) {
    if (from == to) return NO_LINKS;
    long pair = (long) from * nodes.size() + to;
    int[] route = kept.get(pair);
    if (route == null) {
      if (kept.size() == MOST_KEPT) kept.clear();
      route = find(nodes.node(from), nodes.node(to), Randomness.at(0, pair));
      kept.put(pair, route);
    }
    return route;
  }

  private int[] find(int source, int destination, long random) {
    int nic = Math.floorMod(random, machine.node().nics());
    List<IdleWalk.Step> steps = IdleWalk.route(machine, source, nic, destination, nic, random);
    int[] route = new int[steps.size() + 2];
    for (int at = 0; at < steps.size(); at++) {
      route[at] = number(new Link(steps.get(at).router(), steps.get(at).port()));
    }
    route[steps.size()] = number(new Link(source, INJECTION));
    route[steps.size() + 1] = number(new Link(destination, EJECTION));
    return route;
  }

  private int number(Link link) {
    Integer known = numbers.get(link.key());
    if (known != null) return known;
    int number = numbers.size();
    numbers.put(link.key(), Integer.valueOf(number));
    if (number == secondsAByte.length) secondsAByte = Arrays.copyOf(secondsAByte, 2 * number);
    secondsAByte[number] = 1 / rate(link);
    return number;
  }

  private double rate(Link link) {
    Fabric fabric = machine.fabric();
    if (link.port() >= 0) {
      return fabric.linkClass(link.owner(), link.port()).flowRate().approximately();
    }
    return IntStream.range(0, machine.node().nics())
        .filter(nic -> fabric.usable().has(link.owner(), nic))
        .mapToDouble(nic -> machine.nicRate(fabric.nicClass(link.owner(), nic)).approximately())
        .sum();
  }

  double secondsAByte(int link) {
    return secondsAByte[link];
  }
}
