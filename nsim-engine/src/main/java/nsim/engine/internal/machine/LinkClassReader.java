package nsim.engine.internal.machine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nsim.topology.Topology;
import nsim.topology.internal.Degraded.End;
import nsim.topology.internal.Wiring;

/**
 * Reads the keys under {@code link}, and those of a router that differ from port to port. A class's
 * own key comes first, then what the network's file says, and then the key for all links.
 */
final class LinkClassReader {
  private static final long DEFAULT_BUFFER = 8192;
  private static final Pattern CLASS_KEY = Pattern.compile("link\\.(.+)\\.[^.]+");

  private final Configuration configuration;
  private final Machine.Packets packets;
  private final Machine.Router router;
  private final CableTypes inFile;
  private final Rate bandwidth;
  private final long latency;
  private final long inputBuffer;
  private final Set<String> named = new TreeSet<>();

  LinkClassReader(
      Configuration configuration,
      Machine.Packets packets,
      Machine.Router router,
      Topology topology) {
    this.configuration = configuration;
    this.packets = packets;
    this.router = router;
    inFile = new CableTypes(topology);
    Optional<Rate> fastest = inFile.fastestIfAllKnown();
    bandwidth =
        fastest.isPresent()
            ? configuration.get(Keys.LINK_BANDWIDTH, fastest.get())
            : configuration.get(Keys.LINK_BANDWIDTH);
    if (!fastest.orElse(bandwidth).equals(bandwidth)) {
      configuration.warn(
          "link.bandwidth has no effect, since topology.file gives every cable's rate; to change one, set its class's key, such as link.%s.bandwidth or link.node.bandwidth"
              .formatted(
                  Wiring.cablesByClass(topology).keySet().stream().findFirst().orElse("CLASS")));
    }
    if (inFile.nodeLatenciesDiffer()) {
      configuration.warn(
          "the hosts' cables have different latencies, and all are given the longest");
    }
    latency = configuration.get(Keys.LINK_LATENCY);
    inputBuffer = buffer(Keys.INPUT_BUFFER, Math.max(DEFAULT_BUFFER, 4 * packets.fullBytes()));
    configuration.given().forEach(key -> classOf(key).ifPresent(named::add));
  }

  private static Optional<String> classOf(String key) {
    Matcher parts = CLASS_KEY.matcher(key);
    return parts.matches() ? Optional.of(parts.group(1)) : Optional.empty();
  }

  /** The keys of every class that some entries name, whether or not the topology has it. */
  static Set<String> keysNamedBy(List<Entry> entries) {
    Set<String> keys = new HashSet<>();
    for (Entry entry : entries) {
      String asSection = entry.text().isBlank() ? entry.key() + ".empty" : entry.key();
      classOf(entry.key())
          .or(() -> classOf(asSection))
          .ifPresent(name -> Keys.OF_A_CLASS.forEach(key -> keys.add(key.ofClass(name).name())));
    }
    return keys;
  }

  /** The rate of the NICs' fastest cables. */
  Rate nodeBandwidth() {
    return own(
        Keys.LINK_BANDWIDTH,
        LinkClasses.NODE,
        inFile.ofNodes().stream()
            .map(this::fileRate)
            .max(Comparator.naturalOrder())
            .orElse(bandwidth));
  }

  private Rate fileRate(String name) {
    return inFile.rate(name).orElse(bandwidth);
  }

  private Rate rate(String name) {
    return own(Keys.LINK_BANDWIDTH, name.toLowerCase(Locale.ROOT), fileRate(name));
  }

  LinkClasses read(Wires whole, Failures failures, Rate nicRate) {
    // Finding the classes takes a walk over every port, which most machines are spared.
    boolean mayDiffer =
        !inFile.isEmpty()
            || !failures.slowCables().isEmpty()
            || named.stream().anyMatch(name -> !name.equals(LinkClasses.NODE));
    Set<String> present = mayDiffer ? Wiring.cablesByClass(whole.plane()).keySet() : Set.of();
    refuseAbsent(present);
    Map<String, Rate> rates = new LinkedHashMap<>();
    for (String name : present.isEmpty() ? Set.of("") : present) rates.put(name, rate(name));
    for (End cable : failures.slowCables()) {
      String name = whole.dimension(cable.router(), cable.port());
      rates.computeIfAbsent(
          name + Failures.SLOW,
          _ -> new Rate(rate(name).bytesPerSecond().multiply(failures.slowFactor())));
    }
    Map<String, Rate> slowerNics = new TreeMap<>();
    if (!configuration.has(Keys.LINK_BANDWIDTH.ofClass(LinkClasses.NODE).name())) {
      inFile.ofNodes().forEach(name -> slowerNics.put(name, fileRate(name)));
      slowerNics.values().removeIf(nodeBandwidth()::equals);
    }
    boolean oneRate =
        slowerNics.isEmpty()
            && nodeBandwidth().equals(bandwidth)
            && rates.values().stream().allMatch(bandwidth::equals);
    Optional<Rate> crossbar =
        configuration.get(
            Keys.ROUTER_BANDWIDTH, oneRate ? Optional.of(bandwidth) : Optional.empty());
    return number(rates, present, slowerNics, crossbar, nicRate);
  }

  /** A slow cable has the values of its own class, but for its rate. */
  private LinkClasses number(
      Map<String, Rate> rates,
      Set<String> present,
      Map<String, Rate> nicRates,
      Optional<Rate> crossbar,
      Rate nicRate) {
    List<LinkClass> distinct = new ArrayList<>();
    LinkClass node =
        linkClass(0, LinkClasses.NODE, nodeBandwidth(), crossbar, Optional.of(nicRate));
    distinct.add(node);
    Map<String, LinkClass> byName = new HashMap<>();
    rates.forEach(
        (name, rate) -> {
          String plain = present.contains(name) ? name : name.replaceFirst(Failures.SLOW + "$", "");
          IntFunction<LinkClass> atIndex =
              index -> linkClass(index, plain, rate, crossbar, Optional.empty());
          int index = 1;
          while (index < distinct.size() && !distinct.get(index).equals(atIndex.apply(index))) {
            index++;
          }
          if (index == distinct.size()) distinct.add(atIndex.apply(index));
          byName.put(name, distinct.get(index));
        });
    Map<String, LinkClass> slowerNics = new HashMap<>();
    nicRates.forEach(
        (name, rate) -> {
          distinct.add(
              linkClass(distinct.size(), LinkClasses.NODE, rate, crossbar, Optional.of(nicRate)));
          slowerNics.put(name, distinct.getLast());
        });
    if (distinct.size() > LinkClasses.MOST) {
      throw configuration.refuse("link", "the limit is " + LinkClasses.MOST + " different classes");
    }
    return new LinkClasses(List.copyOf(distinct), Map.copyOf(byName), Map.copyOf(slowerNics));
  }

  private void refuseAbsent(Set<String> present) {
    List<String> known =
        Stream.concat(present.stream(), Stream.of(LinkClasses.NODE))
            .map(name -> name.toLowerCase(Locale.ROOT))
            .toList();
    for (String key : configuration.given()) {
      String name = classOf(key).orElse(LinkClasses.NODE);
      if (!known.contains(name)) {
        throw configuration.refuse(
            key,
            "this topology has no links of the class '%s'; its classes are %s. Remove the key%s"
                .formatted(name, String.join(", ", known), configuration.otherRemoval(key)));
      }
    }
  }

  private LinkClass linkClass(
      int index, String name, Rate rate, Optional<Rate> crossbar, Optional<Rate> nic) {
    String key = name.toLowerCase(Locale.ROOT);
    long delay = own(Keys.LINK_LATENCY, key, inFile.latency(name).orElse(latency));
    Rate port = crossbar.orElse(rate);
    // With no output buffer, a packet holds crossbar and link together, and the slower one rules.
    Rate output = router.outputBuffer() > 0 ? rate : rate.min(port);
    long hopDelay = delay + router.pipeline();
    long creditDelay = delay + router.creditLatency();
    Key<Long> ownBuffer = Keys.INPUT_BUFFER.ofClass(key);
    long buffer =
        configuration.has(ownBuffer.name()) ? buffer(ownBuffer, inputBuffer) : inputBuffer;
    if (buffer == ValueType.AUTO_SIZE) {
      // The packet that is leaving, and those that pass until its credit is back.
      long held = 1 + Math.ceilDiv(hopDelay + creditDelay, rate.picos(packets.fullBytes()));
      buffer = Math.min(held, Long.MAX_VALUE / 2 / packets.fullBytes()) * packets.fullBytes();
    }
    return new LinkClass(
        index,
        nic.isPresent(),
        rate,
        delay,
        port,
        output.min(nic.orElse(output)),
        buffer,
        hopDelay,
        creditDelay);
  }

  /** A class's own value, which is noted among the resolved keys only if it was given. */
  private <T> T own(Key<T> key, String name, T otherwise) {
    Key<T> ofClass = key.ofClass(name);
    return configuration.has(ofClass.name()) ? configuration.get(ofClass, otherwise) : otherwise;
  }

  private long buffer(Key<Long> key, long otherwise) {
    long bytes = configuration.get(key, otherwise);
    if (bytes != ValueType.AUTO_SIZE) {
      packets.checkFits(bytes, reason -> configuration.refuse(key, reason));
    }
    return bytes;
  }
}
