package nsim.engine.internal.machine;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import nsim.mgen.Algorithm;
import nsim.mgen.Collective;
import nsim.mgen.internal.Gaps;
import nsim.mgen.internal.collective.CollectiveSettings;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;
import nsim.routing.Routing;
import nsim.routing.RoutingAlgorithm;
import nsim.topology.Topology;
import nsim.topology.TopologyKind;
import nsim.topology.internal.Measurable;
import nsim.topology.internal.Wiring;

/** Makes a {@link Machine} of keys and values, and refuses one that could not work. */
public final class MachineReader {
  private static final long DEFAULT_BUFFER = 8192;

  /** Of one router, those for nodes included; it keeps a channel's number within an int. */
  private static final int MOST_PORTS = 32_767;

  private final Configuration configuration;
  private final Catalogue catalogue;

  private MachineReader(Configuration configuration, Catalogue catalogue) {
    this.configuration = configuration;
    this.catalogue = catalogue;
  }

  /** Reads entries, later ones overriding earlier; the source is named when a key is missing. */
  public static Machine read(String source, List<Entry> entries, Catalogue catalogue) {
    return new MachineReader(new Configuration(source, entries, catalogue.keys()), catalogue)
        .read();
  }

  private Machine read() {
    TopologyKind kind = kind();
    configuration.refuseOthers("topology", withFirst("kind", kind.keys()), "a " + kind.name());
    Topology topology = kind.create(new Section(configuration, "topology"));
    RoutingAlgorithm algorithm = algorithm(kind, topology);
    configuration.refuseOthers(
        "routing", withFirst("algorithm", algorithm.keys()), algorithm.name() + " routing");

    Machine.Link link =
        new Machine.Link(
            configuration.get(Keys.LINK_BANDWIDTH), configuration.get(Keys.LINK_LATENCY));
    Machine.Packets packets = packets();
    Machine.Router router = router(link, packets, virtualChannels(algorithm, topology));
    Machine.Node node = node(link);
    Machine.Mpi mpi = mpi(node);
    checkPorts(topology, node.nics());
    checkWiring(kind, topology);
    Routing routing =
        algorithm.create(topology, router.virtualChannels(), new Section(configuration, "routing"));
    Machine machine =
        new Machine(
            topology,
            Wiring.links(topology),
            routing,
            link,
            router,
            packets,
            node,
            mpi,
            configuration.resolved());
    checkTiming(machine);
    return machine;
  }

  private TopologyKind kind() {
    List<String> names = catalogue.topologies().stream().map(TopologyKind::name).toList();
    String name =
        configuration.require(
            "topology.kind", ValueType.choice(names), "give one of " + String.join(", ", names));
    return catalogue.topologies().get(names.indexOf(name));
  }

  private RoutingAlgorithm algorithm(TopologyKind kind, Topology topology) {
    List<RoutingAlgorithm> fitting =
        catalogue.algorithms().stream().filter(algorithm -> algorithm.fits(topology)).toList();
    if (fitting.isEmpty()) {
      throw configuration.refuse(
          "topology.kind",
          "no routing algorithm fits a " + kind.name() + "; add one on --classpath");
    }
    List<String> names = fitting.stream().map(RoutingAlgorithm::name).toList();
    ValueType<String> type =
        new ValueType<>(text -> algorithmName(text, kind, names), name -> name);
    return fitting.get(
        names.indexOf(configuration.get("routing.algorithm", type, names.getFirst())));
  }

  private String algorithmName(String text, TopologyKind kind, List<String> fitting) {
    String name = Values.tidy(text).toLowerCase(Locale.ROOT);
    if (!fitting.contains(name)
        && catalogue.algorithms().stream().anyMatch(other -> other.name().equals(name))) {
      throw new BadValueException(
          "'%s' does not fit a %s; use one of %s"
              .formatted(name, kind.name(), String.join(", ", fitting)));
    }
    return Values.choice(text, fitting);
  }

  private int virtualChannels(RoutingAlgorithm algorithm, Topology topology) {
    int least = algorithm.leastVirtualChannels(topology);
    int channels = configuration.get(Keys.VIRTUAL_CHANNELS, Math.max(2, least));
    if (channels < least) {
      throw configuration.refuse(
          Keys.VIRTUAL_CHANNELS,
          "%s routing can deadlock on this topology with %d; it needs at least %d virtual channels"
              .formatted(algorithm.name(), channels, least));
    }
    return channels;
  }

  private Machine.Packets packets() {
    long mtu = configuration.get(Keys.MTU);
    long header = configuration.get(Keys.HEADER);
    double gap = configuration.get(Keys.GAP);
    if (mtu == 0) throw configuration.refuse(Keys.MTU, "a packet must carry at least 1 B");
    if (mtu > Machine.LONGEST_PACKET - header) {
      throw configuration.refuse(
          mtu > header ? Keys.MTU : Keys.HEADER, "a packet with its header must be under 16 MiB");
    }
    if (!Gaps.isAllowed(gap)) throw configuration.refuse(Keys.GAP, "give " + Gaps.RANGE);
    return new Machine.Packets(mtu, header, gap);
  }

  private Machine.Router router(Machine.Link link, Machine.Packets packets, int channels) {
    long pipeline =
        configuration.get(Keys.ROUTING_TIME)
            + configuration.get(Keys.VC_ALLOCATION_TIME)
            + configuration.get(Keys.SWITCH_ALLOCATION_TIME)
            + configuration.get(Keys.SWITCH_LATENCY);
    long inputBuffer =
        configuration.get(Keys.INPUT_BUFFER, Math.max(DEFAULT_BUFFER, 4 * packets.fullBytes()));
    long outputBuffer = configuration.get(Keys.OUTPUT_BUFFER);
    checkHoldsPacket(Keys.INPUT_BUFFER, inputBuffer, packets);
    if (outputBuffer != 0) checkHoldsPacket(Keys.OUTPUT_BUFFER, outputBuffer, packets);
    return new Machine.Router(
        configuration.get(Keys.ROUTER_BANDWIDTH, link.bandwidth()),
        pipeline,
        configuration.get(Keys.CREDIT_LATENCY, pipeline),
        channels,
        inputBuffer,
        outputBuffer,
        configuration.get(Keys.ARBITRATION));
  }

  private void checkHoldsPacket(Key<Long> key, long buffer, Machine.Packets packets) {
    if (buffer < packets.fullBytes()) {
      throw configuration.refuse(
          key,
          "%d B is smaller than a packet; it needs at least %d B (packet.mtu + packet.header)"
              .formatted(buffer, packets.fullBytes()));
    }
  }

  private Machine.Node node(Machine.Link link) {
    Rate nic = configuration.get(Keys.NIC_BANDWIDTH, link.bandwidth());
    Rate dma = configuration.get(Keys.DMA_BANDWIDTH, nic);
    Rate memory = configuration.get(Keys.MEMORY_BANDWIDTH);
    return new Machine.Node(
        configuration.get(Keys.RANKS_PER_NODE),
        configuration.get(Keys.NICS),
        nic,
        nic.min(dma).min(link.bandwidth()),
        memory,
        configuration.get(Keys.LOCAL_BANDWIDTH, memory),
        configuration.get(Keys.LOCAL_LATENCY),
        configuration.get(Keys.SEND_QUEUE),
        configuration.get(Keys.FLOPS));
  }

  private Machine.Mpi mpi(Machine.Node node) {
    int stripes = configuration.get(Keys.STRIPES);
    if (stripes > node.nics()) {
      throw configuration.refuse(
          Keys.STRIPES, stripes + " stripes need as many NICs; node.nics is " + node.nics());
    }
    return new Machine.Mpi(
        configuration.get(Keys.OVERHEAD),
        configuration.get(Keys.ZERO_COPY),
        configuration.get(Keys.EAGER_LIMIT),
        configuration.get(Keys.RENDEZVOUS_OVERHEAD),
        configuration.get(Keys.NIC_SELECTION).equals("by-rank"),
        stripes,
        collectives());
  }

  private CollectiveSettings collectives() {
    Map<Collective, Algorithm> algorithms = new EnumMap<>(Collective.class);
    Keys.ALGORITHMS.forEach(
        (collective, key) ->
            algorithms.put(collective, Algorithm.labelled(configuration.get(key))));
    long segment = configuration.get(Keys.SEGMENT);
    if (segment == 0) throw configuration.refuse(Keys.SEGMENT, "a segment must be at least 1 B");
    return new CollectiveSettings(algorithms, segment);
  }

  private void checkPorts(Topology topology, int nics) {
    if (Math.max(topology.nodes(), topology.routers()) > Topology.MOST_NODES) {
      throw configuration.refuse(
          "topology.kind", "the limit is " + Topology.MOST_NODES + " nodes and as many routers");
    }
    for (int router = 0; router < topology.routers(); router++) {
      long ports = topology.ports(router) + (long) topology.nodesAt(router) * nics;
      if (ports > MOST_PORTS) {
        throw configuration.refuse(
            "topology.kind", "a router would have " + ports + " ports; the limit is " + MOST_PORTS);
      }
    }
  }

  /** The bundled topologies are held to this by their tests, which spares every run the time. */
  private void checkWiring(TopologyKind kind, Topology topology) {
    Optional<String> fault =
        topology instanceof Measurable ? Optional.empty() : Wiring.fault(topology);
    if (fault.isPresent()) {
      throw configuration.refuse(
          "topology.kind", kind.name() + " is wired wrongly: " + fault.get());
    }
  }

  private void checkTiming(Machine machine) {
    if (machine.flowRate().picos(machine.packets().fullBytes()) > Machine.SLOWEST_PACKET) {
      throw configuration.refuse(
          Keys.MTU,
          "a packet would take over a second at "
              + machine.flowRate()
              + "; raise that bandwidth or lower packet.mtu");
    }
    if (machine.lookahead() == 0) {
      throw configuration.refuse(
          Keys.LINK_LATENCY,
          "with no link latency, and none in the router for packets or for credits, routers would"
              + " affect each other in no time (zero lookahead); give at least 1 ps");
    }
  }

  private static List<String> withFirst(String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }
}
