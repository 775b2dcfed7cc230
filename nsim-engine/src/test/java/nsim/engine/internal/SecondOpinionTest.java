package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.internal.CableList.Cable;
import nsim.engine.internal.CableList.End;
import nsim.engine.internal.CableList.Grade;
import nsim.engine.internal.CableList.Nic;
import nsim.engine.internal.CableList.RouterPort;
import nsim.engine.internal.TickingNetwork.Design;
import nsim.engine.internal.TickingNetwork.Transfer;
import nsim.engine.internal.TickingNetwork.Usage;
import nsim.engine.internal.stats.LinkUsage;
import nsim.engine.pdes.Divisions;
import nsim.engine.pdes.Randomness;
import nsim.mgen.Message;
import nsim.mgen.Mgen;
import nsim.mgen.Request;
import nsim.routing.Congestion;
import nsim.routing.Hop;
import nsim.routing.Routing;
import nsim.topology.Topology;
import nsim.topology.internal.Wiring;
import nsim.topology.internal.rails.NicMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random contended traffic arrives when {@link TickingNetwork} says that it does, and each cable
 * carries as much and stalls as long.
 */
class SecondOpinionTest {
  /** Some topologies, a routing for them, and the virtual channels that it needs. */
  private record Family(String algorithm, int leastChannels, List<String> topologies) {}

  private static final List<String> GRIDS =
      List.of(
          Networks.grid("torus", "2"),
          Networks.grid("torus", "5"),
          Networks.grid("torus", "8"),
          Networks.grid("torus", "4x4"),
          Networks.grid("torus", "3x2x2"),
          Networks.grid("mesh", "4x3"));
  private static final List<String> TREES =
      List.of(Networks.fatTree(8, 16, 1), Networks.fatTree(4, 13, 1), Networks.fatTree(6, 22, 2));
  private static final List<String> DRAGONFLIES =
      List.of(
          Networks.dragonfly(2, 2, 1, 3),
          Networks.dragonfly(3, 1, 3, 4),
          Networks.dragonfly(2, 3, 2, 4));

  /** The seeds take these in turn. */
  private static final List<Family> FAMILIES =
      List.of(
          new Family("dimension-order", 2, GRIDS),
          new Family("adaptive", 3, GRIDS),
          new Family("extended", 2, List.of(Networks.grid("tofu", "2x1x1"))),
          new Family("down-straight", 1, TREES),
          new Family("random", 1, TREES),
          new Family("adaptive", 1, TREES),
          new Family("minimal", 2, DRAGONFLIES),
          new Family("valiant", 3, DRAGONFLIES),
          new Family("ugal", 3, DRAGONFLIES),
          new Family(
              "adaptive",
              2,
              List.of(Networks.dragonflyPlus(2, 2, 2, 1, 3), Networks.hyperX("4x3", 1))));

  static IntStream seeds() {
    return Divisions.seeds(50 * FAMILIES.size());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheTickingNetwork(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Family family = FAMILIES.get(seed % FAMILIES.size());
    Design design =
        new Design(
            family.leastChannels() + Math.max(0, random.nextInt(-2, 3)),
            random.nextInt(6),
            random.nextInt(6),
            random.nextInt(2, 12),
            random.nextInt(3),
            random.nextInt(5) / 4,
            random.nextBoolean());
    int packet = design.mtu() + design.header();
    Grade link =
        new Grade(
            random.nextInt(1, 9),
            pace(random),
            random.nextInt(packet, 6 * packet),
            random.nextBoolean() ? 0 : random.nextInt(packet, 4 * packet),
            pace(random));
    int nicPace = pace(random);
    String network = family.topologies().get(random.nextInt(family.topologies().size()));
    boolean railed =
        network.matches(".*(fat-tree|-per-group=2 .*groups|hyperx).*") && random.nextInt(3) == 0;
    int nics = railed ? 2 : Math.max(1, random.nextInt(4));
    Map<String, Grade> classes = new TreeMap<>();
    String keys =
        String.join(
            " ",
            network + (railed ? " topology.rails=2" : ""),
            "routing.algorithm=" + family.algorithm(),
            "node.ranks-per-node=2 node.nics=" + nics,
            "node.nic-bandwidth=" + rate(nicPace),
            keys(design),
            keys(link));
    if (random.nextInt(3) > 0) {
      keys += mixClasses(random, Scenario.on(keys).machine().topology(), link, packet, classes);
    }
    Grade cable = classes.getOrDefault("node", link);
    Grade toNics =
        new Grade(
            cable.latency(),
            Math.max(cable.pace(), nicPace),
            cable.inputBuffer(),
            cable.outputBuffer(),
            cable.crossbarPace());
    Scenario scenario = Scenario.on(keys);
    Topology plane = scenario.machine().fabric().plane();
    NicMap map = scenario.machine().fabric().nics();
    Routing routing = new DrawnByPair(scenario.machine().routing(), seed);
    List<Cable> cables =
        CableList.of(
            plane, map.cablesPerEndpoint(), name -> classes.getOrDefault(name, link), toNics);
    List<Transfer> transfers = transfers(random, map.nodes(), nics, design.mtu());

    TickingNetwork.Result expected =
        new TickingNetwork(design, cables, plane, routing)
            .run(transfers.stream().map(each -> betweenEndpoints(each, map)).toList());
    Long[] arrivals = new Long[transfers.size()];
    RunResult result = scenario.routing(routing).finish(mgen -> play(mgen, transfers, arrivals));
    assertThat(arrivals)
        .as(keys)
        .containsExactlyElementsOf(expected.arrivals().stream().map(ns -> 1000 * ns).toList());
    assertThat(usage(result, cables, map)).as(keys).isEqualTo(expected.usage());
  }

  /** Gives every class a grade of its own, and returns the keys that say so. */
  private static String mixClasses(
      SplittableRandom random,
      Topology topology,
      Grade link,
      int packet,
      Map<String, Grade> classes) {
    boolean portsFollowCables = random.nextBoolean();
    StringBuilder keys = new StringBuilder(portsFollowCables ? " router.bandwidth=" : "");
    for (String name :
        Stream.concat(Wiring.cablesByClass(topology).keySet().stream(), Stream.of("node"))
            .toList()) {
      int pace = pace(random);
      Grade grade =
          new Grade(
              random.nextInt(1, 20),
              pace,
              random.nextInt(packet, 6 * packet),
              link.outputBuffer(),
              portsFollowCables ? pace : link.crossbarPace());
      classes.put(name, grade);
      keys.append(
          " link.N.latency=%dns link.N.bandwidth=%s link.N.input-buffer=%d"
              .replace("N", name)
              .formatted(grade.latency(), rate(pace), grade.inputBuffer()));
    }
    return keys.toString();
  }

  /** To the ticking network, each of a node's places on a router is a node. */
  private static Transfer betweenEndpoints(Transfer transfer, NicMap map) {
    int nic = transfer.nic();
    return new Transfer(
        map.endpoint(transfer.source(), nic),
        map.endpoint(transfer.destination(), nic),
        map.cable(nic),
        transfer.bytes(),
        transfer.at());
  }

  private static int pace(SplittableRandom random) {
    return 1 << random.nextInt(3);
  }

  private static String rate(int pace) {
    return 1000 / pace + "MB/s";
  }

  private static String keys(Design design) {
    return String.join(
        " ",
        "router.virtual-channels=" + design.channels(),
        "router.routing-time=" + design.pipeline() + "ns",
        "router.credit-latency=" + design.creditLatency() + "ns",
        "packet.mtu=" + design.mtu(),
        "packet.header=" + design.header(),
        "packet.gap=" + design.gap(),
        "router.arbitration=" + (design.roundRobin() ? "round-robin" : "oldest-first"));
  }

  private static String keys(Grade link) {
    return String.join(
        " ",
        "link.latency=" + link.latency() + "ns",
        "link.bandwidth=" + rate(link.pace()),
        "router.input-buffer=" + link.inputBuffer(),
        "router.output-buffer=" + link.outputBuffer(),
        "router.bandwidth=" + rate(link.crossbarPace()));
  }

  /** Often only the first few nodes send, or the last few receive, so that their links fill. */
  private static List<Transfer> transfers(SplittableRandom random, int nodes, int nics, int mtu) {
    int senders = random.nextBoolean() ? nodes : random.nextInt(nodes / 4, nodes) + 1;
    int receivers = random.nextBoolean() ? nodes : random.nextInt(1, nodes) + 1;
    int period = random.nextBoolean() ? 3 : 200;
    List<Transfer> transfers = new ArrayList<>();
    for (int count = random.nextInt(10, 80); transfers.size() < count; ) {
      int source = random.nextInt(senders);
      int destination = nodes - 1 - random.nextInt(receivers);
      if (source == destination) continue;
      int bytes = random.nextInt(4) == 0 ? mtu * random.nextInt(4) : random.nextInt(10 * mtu);
      transfers.add(
          new Transfer(source, destination, random.nextInt(nics), bytes, random.nextInt(period)));
    }
    transfers.sort(Comparator.comparingLong(Transfer::at));
    return transfers;
  }

  /** A node's first rank sends. Its second only receives, and so sees each arrival at once. */
  private static void play(Mgen mgen, List<Transfer> transfers, Long[] arrivalPicos) {
    List<Request> receives = new ArrayList<>();
    List<Integer> tags = new ArrayList<>();
    for (int tag = 0; tag < transfers.size(); tag++) {
      Transfer transfer = transfers.get(tag);
      if (mgen.rank() == 2 * transfer.source()) {
        mgen.computeNanos(transfer.at() - mgen.nowPicos() / 1000);
        Message message = Message.of(transfer.bytes()).nic(transfer.nic());
        mgen.isend(2 * transfer.destination() + 1, message, tag);
      } else if (mgen.rank() == 2 * transfer.destination() + 1) {
        receives.add(mgen.irecv(2 * transfer.source(), tag));
        tags.add(tag);
      }
    }
    for (int left = receives.size(); left > 0; left--) {
      int tag = tags.get(mgen.awaitAny(receives));
      arrivalPicos[tag] = mgen.nowPicos();
    }
  }

  /** The engine's counters, by the end of the cable that sent. */
  private static Map<End, Usage> usage(RunResult result, List<Cable> cables, NicMap map) {
    Map<End, End> nearEnds = new HashMap<>();
    cables.forEach(cable -> nearEnds.put(cable.far(), cable.near()));
    Map<End, Usage> usage = new HashMap<>();
    for (LinkUsage link : Scenario.links(result)) {
      End sender =
          switch (link.kind()) {
            case INJECTION ->
                new Nic(map.endpoint(link.from(), link.port()), map.cable(link.port()));
            case NETWORK -> new RouterPort(link.from(), link.port());
            case EJECTION ->
                nearEnds.get(new Nic(map.endpoint(link.to(), link.port()), map.cable(link.port())));
          };
      usage.put(sender, new Usage(link.packets(), link.bytes(), link.stall() / 1000));
    }
    return usage;
  }

  /** Draws for each pair of nodes in place of each packet, so both simulators get the same bits. */
  private record DrawnByPair(Routing routing, long seed) implements Routing {
    @Override
    public int initialState(int source, int destination, long random) {
      return routing.initialState(
          source, destination, Randomness.at(Randomness.at(seed, source), destination));
    }

    @Override
    public void route(Hop hop) {
      routing.route(hop);
    }

    @Override
    public boolean keepsOrder() {
      return routing.keepsOrder();
    }

    @Override
    public boolean revisesAtSource() {
      return routing.revisesAtSource();
    }

    @Override
    public int reviseAtSource(int router, int destination, int state, Congestion congestion) {
      return routing.reviseAtSource(router, destination, state, congestion);
    }
  }
}
