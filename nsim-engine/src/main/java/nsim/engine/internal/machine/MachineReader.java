package nsim.engine.internal.machine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.mgen.internal.Gaps;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;
import nsim.routing.Routing;
import nsim.routing.RoutingAlgorithm;
import nsim.routing.internal.RoutingPlan;
import nsim.routing.internal.general.GeneralAlgorithm;
import nsim.topology.Topology;
import nsim.topology.TopologyKind;
import nsim.topology.internal.Measurable;
import nsim.topology.internal.Wiring;
import nsim.topology.internal.graph.Graph;
import nsim.topology.internal.rails.Cabling;
import nsim.topology.internal.rails.NicMap;

/** Makes a {@link Machine} of keys and values, and refuses one that could not work. */
public final class MachineReader {

  /** Of one router, those for nodes included; it keeps a channel's number within an int. */
  private static final int MOST_PORTS = 32_767;

  private final Configuration configuration;
  private final Catalogue catalogue;

  private MachineReader(Configuration configuration, Catalogue catalogue) {
    this.configuration = configuration;
    this.catalogue = catalogue;
  }

  /** Reads entries with the seed 1. */
  public static Machine read(String source, List<Entry> entries, Catalogue catalogue) {
    return read(source, entries, catalogue, 1);
  }

  /**
   * Reads entries, later ones overriding earlier.
   *
   * @param source is named when a key is missing
   * @param seed draws the cables of {@code failures.link-fraction}
   */
  public static Machine read(String source, List<Entry> entries, Catalogue catalogue, long seed) {
    Set<String> keys = new HashSet<>(catalogue.keys());
    keys.addAll(LinkClassReader.keysNamedBy(entries));
    return new MachineReader(new Configuration(source, entries, keys), catalogue).read(seed);
  }

  /** The files that the bundled keys name, without reading them or checking any other key. */
  public static List<Path> files(String source, List<Entry> entries) {
    List<Entry> naming =
        entries.stream().filter(entry -> Keys.OF_FILES.contains(entry.key())).toList();
    Configuration configuration = new Configuration(source, naming, Set.copyOf(Keys.OF_FILES));
    return Keys.OF_FILES.stream().filter(configuration::has).map(configuration::path).toList();
  }

  private Machine read(long seed) {
    TopologyKind kind = kind();
    List<String> topologyKeys = new ArrayList<>(withFirst("kind", kind.keys()));
    topologyKeys.addAll(List.of(Cabling.RAILS, Cabling.PLANES));
    configuration.refuseOthers("topology", topologyKeys, "a " + kind.name());
    Cabling cabling = Cabling.read(kind, new Section(configuration, "topology"), this::nics);
    Topology topology = cabling.plane();
    if (topology instanceof Graph graph) graph.warnings().forEach(configuration::warn);
    checkPorts(topology, cabling.nics());
    checkWiring(kind, topology);
    Wires wires = new Wires(cabling);
    Failures failures = new FailuresReader(configuration, wires).read(seed);
    checkConnected(wires, failures);
    RoutingAlgorithm algorithm = algorithm(kind, topology);
    configuration.refuseOthers(
        "routing", withFirst("algorithm", algorithm.keys()), algorithm.name() + " routing");

    Machine.Packets packets = packets();
    List<RoutingPlan> plans =
        IntStream.range(0, failures.hasDead() ? cabling.nics().planes() : 1)
            .mapToObj(
                plane ->
                    RoutingPlan.of(
                        algorithm,
                        failures.remainder(topology, plane),
                        new Section(configuration, "routing"),
                        seed))
            .toList();
    int channels = virtualChannels(algorithm, plans, failures);
    Machine.Router router = router(packets, channels);
    LinkClassReader links = new LinkClassReader(configuration, packets, router, topology);
    Machine.Node node = node(cabling.nics().nicsPerNode(), links.nodeBandwidth());
    Machine.Mpi mpi = mpi(node);
    List<Routing> routings = plans.stream().map(plan -> plan.routing().apply(channels)).toList();
    Fabric fabric = new Fabric(cabling, links.read(wires, failures, node.nicRate()), failures);
    int deadNodes = cabling.nics().nodes() - fabric.usable().liveNodes();
    if (deadNodes > 0) {
      configuration.warn(
          "dead routers take %d of the %d nodes with them; those run no ranks, and neither send nor receive"
              .formatted(deadNodes, cabling.nics().nodes()));
    }
    Machine machine =
        new Machine(
            cabling.ofNodes(),
            fabric,
            new ProcessMap(cabling.ofNodes(), fabric),
            routings.size() == 1 ? routings.getFirst() : new PlaneRoutings(routings),
            router,
            packets,
            node,
            mpi,
            Bundling.OFF,
            configuration.resolved(),
            configuration.files(),
            configuration.warnings());
    checkTiming(machine);
    return machine;
  }

  private int nics(int usual) {
    int nics = configuration.get(Keys.NICS, usual);
    if (nics > Keys.MOST_NICS) {
      throw configuration.refuse(
          Keys.NICS,
          "a host has %d adapters, and the limit is %d; give no more"
              .formatted(nics, Keys.MOST_NICS));
    }
    return nics;
  }

  /**
   * A topology of the user's own may be in pieces on purpose, so it is spared unless something is
   * dead.
   */
  private void checkConnected(Wires wires, Failures failures) {
    Optional<String> asLaid =
        wires.hasNames() ? Connectivity.fault(wires, Failures.NONE) : Optional.empty();
    if (asLaid.isPresent()) throw configuration.refuse("topology.file", asLaid.get());
    Optional<String> fault =
        failures.hasDead() ? Connectivity.fault(wires, failures) : Optional.empty();
    if (fault.isEmpty()) return;
    Key<?> key =
        Stream.of(Keys.DEAD_FRACTION, Keys.DEAD_LINKS, Keys.DEAD_ROUTERS)
            .filter(each -> configuration.has(each.name()))
            .findFirst()
            .orElseThrow();
    throw configuration.refuse(
        key, fault.get() + "; fail less, or also the routers that are cut off");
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
        catalogue.algorithms().stream()
            .filter(algorithm -> algorithm.fits(topology))
            // A topology's own routings come first, even those of a plug-in.
            .sorted(Comparator.comparing(algorithm -> algorithm instanceof GeneralAlgorithm))
            .toList();
    List<String> names = fitting.stream().map(RoutingAlgorithm::name).toList();
    String usual = topology instanceof Graph ? GeneralAlgorithm.DEFAULT : names.getFirst();
    ValueType<String> type =
        new ValueType<>(text -> algorithmName(text, kind, names), name -> name);
    return fitting.get(names.indexOf(configuration.get("routing.algorithm", type, usual)));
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

  private int virtualChannels(
      RoutingAlgorithm algorithm, List<RoutingPlan> plans, Failures failures) {
    int least = plans.stream().mapToInt(RoutingPlan::leastChannels).max().orElseThrow();
    int channels =
        configuration.get(
            Keys.VIRTUAL_CHANNELS,
            plans.stream().mapToInt(RoutingPlan::defaultChannels).max().orElseThrow());
    if (channels < least) {
      throw configuration.refuse(
          Keys.VIRTUAL_CHANNELS,
          "%s routing can deadlock on this topology with %d; it needs at least %d virtual channels%s"
              .formatted(
                  algorithm.name(),
                  channels,
                  least,
                  failures.hasDead()
                      ? " to go round the failures; --set router.virtual-channels= gives it enough"
                      : ""));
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

  private Machine.Router router(Machine.Packets packets, int channels) {
    long pipeline =
        configuration.get(Keys.ROUTING_TIME)
            + configuration.get(Keys.VC_ALLOCATION_TIME)
            + configuration.get(Keys.SWITCH_ALLOCATION_TIME)
            + configuration.get(Keys.SWITCH_LATENCY);
    long outputBuffer = configuration.get(Keys.OUTPUT_BUFFER);
    if (outputBuffer != 0) {
      packets.checkFits(outputBuffer, reason -> configuration.refuse(Keys.OUTPUT_BUFFER, reason));
    }
    return new Machine.Router(
        pipeline,
        configuration.get(Keys.CREDIT_LATENCY, pipeline),
        channels,
        outputBuffer,
        configuration.get(Keys.ARBITRATION));
  }

  private Machine.Node node(int nics, Rate cable) {
    Rate nic = configuration.get(Keys.NIC_BANDWIDTH, cable);
    Rate dma = configuration.get(Keys.DMA_BANDWIDTH, nic);
    Rate memory = configuration.get(Keys.MEMORY_BANDWIDTH);
    return new Machine.Node(
        configuration.get(Keys.RANKS_PER_NODE),
        nics,
        nic,
        nic.min(dma).min(cable),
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
        configuration.get(Keys.OVERHEAD_STEPS),
        configuration.get(Keys.RECEIVE_OVERHEAD),
        configuration.get(Keys.RECEIVE_BANDWIDTH),
        configuration.get(Keys.ZERO_COPY),
        configuration.get(Keys.EAGER_LIMIT),
        configuration.get(Keys.RENDEZVOUS_OVERHEAD),
        configuration.get(Keys.NIC_SELECTION),
        stripes,
        CollectivesReader.read(configuration, node, catalogue.collectives()));
  }

  private void checkPorts(Topology topology, NicMap nics) {
    if (Math.max(topology.nodes(), (long) topology.routers() * nics.planes())
        > Topology.MOST_NODES) {
      throw configuration.refuse(
          "topology.kind", "the limit is " + Topology.MOST_NODES + " nodes and as many routers");
    }
    for (int router = 0; router < topology.routers(); router++) {
      long ports =
          topology.ports(router) + (long) topology.nodesAt(router) * nics.cablesPerEndpoint();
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
    LinkClass nodeCable = machine.links().node();
    if (machine.processes().hasSeparateNodes() && machine.lookahead(nodeCable) == 0) {
      throw configuration.refuse(
          latencyKey(LinkClasses.NODE),
          "with rails or planes, a router and a node would affect each other in no time (zero"
              + " lookahead); give the NICs' cables at least 1 ps");
    }
    if (machine.lookahead() == 0 || nodeCable.hopDelay() == 0) {
      String instant =
          machine.links().byName().entrySet().stream()
              .filter(each -> machine.lookahead(each.getValue()) == 0)
              .map(Map.Entry::getKey)
              .min(Comparator.naturalOrder())
              .orElse(LinkClasses.NODE);
      throw configuration.refuse(
          latencyKey(instant),
          "with no link latency, and none in the router for packets or for credits, routers would"
              + " affect each other in no time (zero lookahead); give at least 1 ps");
    }
  }

  private Key<Long> latencyKey(String linkClass) {
    Key<Long> own = Keys.LINK_LATENCY.ofClass(linkClass);
    return configuration.has(own.name()) ? own : Keys.LINK_LATENCY;
  }

  private static List<String> withFirst(String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }
}
