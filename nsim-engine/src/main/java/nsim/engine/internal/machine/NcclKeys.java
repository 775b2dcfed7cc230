package nsim.engine.internal.machine;

import static nsim.engine.internal.machine.ValueType.DELAY;
import static nsim.engine.internal.machine.ValueType.FLAG;
import static nsim.engine.internal.machine.ValueType.RATE;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import nsim.mgen.internal.collective.nccl.NcclSettings;
import nsim.mgen.internal.collective.nccl.Protocol;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;

/**
 * The keys of the section {@code nccl}. docs/reference/nccl.md says where the defaults are from.
 */
final class NcclKeys {
  private static final double GIGA = 1e9;
  private static final List<Protocol> ALL_PROTOCOLS = List.of(Protocol.values());
  private static final ValueType<Integer> CHANNELS =
      ValueType.integer(1, NcclSettings.MOST_CHANNELS);

  private static final Key<List<Protocol>> PROTOCOL =
      new Key<>("nccl.protocol", new ValueType<>(NcclKeys::protocols, NcclKeys::write), "auto");
  private static final Key<Integer> MIN_CHANNELS = new Key<>("nccl.min-channels", CHANNELS, "1");
  private static final Key<Integer> MAX_CHANNELS = new Key<>("nccl.max-channels", CHANNELS, "64");
  private static final Key<Boolean> PXN = new Key<>("nccl.pxn", FLAG, "true");
  private static final Key<Long> LAUNCH_TIME = new Key<>("nccl.launch-time", DELAY, "6.6 us");
  private static final Key<Long> PROXY_TIME = new Key<>("nccl.proxy-time", DELAY, "1 us");
  private static final List<CostKeys> COSTS =
      List.of(
          new CostKeys(Protocol.LL, "0 ns", "5.9 GB/s", "1.1 us"),
          new CostKeys(Protocol.LL128, "1.3 us", "18.35 GB/s", "1.1 us"),
          new CostKeys(Protocol.SIMPLE, "2.8 us", "24 GB/s", "9.6 us"));

  private record CostKeys(
      Protocol protocol, Key<Long> stepTime, Key<Rate> bandwidth, Key<Long> networkLatency) {
    CostKeys(Protocol protocol, String stepTime, String bandwidth, String networkLatency) {
      this(
          protocol,
          new Key<>("nccl." + protocol.label() + "-step-time", DELAY, stepTime),
          new Key<>("nccl." + protocol.label() + "-bandwidth", RATE, bandwidth),
          new Key<>("nccl." + protocol.label() + "-network-latency", DELAY, networkLatency));
    }
  }

  private NcclKeys() {}

  static List<Key<?>> all() {
    List<Key<?>> keys =
        new ArrayList<>(
            List.of(PROTOCOL, MIN_CHANNELS, MAX_CHANNELS, PXN, LAUNCH_TIME, PROXY_TIME));
    for (CostKeys each : COSTS) {
      keys.addAll(List.of(each.stepTime(), each.bandwidth(), each.networkLatency()));
    }
    return keys;
  }

  static NcclSettings read(Configuration configuration, Machine.Node node) {
    int least = configuration.get(MIN_CHANNELS);
    int most = configuration.get(MAX_CHANNELS);
    if (least > most) {
      throw configuration.refuse(
          MIN_CHANNELS,
          "%d is more than %s, which is %d".formatted(least, MAX_CHANNELS.name(), most));
    }
    Map<Protocol, NcclSettings.Costs> costs = new EnumMap<>(Protocol.class);
    for (CostKeys keys : COSTS) {
      costs.put(
          keys.protocol(),
          new NcclSettings.Costs(
              configuration.get(keys.stepTime()),
              configuration.get(keys.bandwidth())::picos,
              configuration.get(keys.networkLatency())));
    }
    return new NcclSettings(
        configuration.get(PROTOCOL),
        least,
        most,
        configuration.get(PXN),
        configuration.get(LAUNCH_TIME),
        configuration.get(PROXY_TIME),
        costs,
        new NcclSettings.Node(
            node.nics(),
            configuration.get(Keys.STRIPES),
            node.nicRate().approximately() / GIGA,
            node.localBandwidth().approximately() / GIGA),
        /* mergesChannels= */ false);
  }

  private static List<Protocol> protocols(String text) {
    if (Values.tidy(text).equalsIgnoreCase("auto")) return ALL_PROTOCOLS;
    List<Protocol> named =
        Values.list(text).stream()
            .map(ValueType.named(ALL_PROTOCOLS, Protocol::label).reader())
            .distinct()
            .sorted()
            .toList();
    if (named.isEmpty()) throw new BadValueException("the list is empty");
    return named;
  }

  private static String write(List<Protocol> protocols) {
    if (protocols.equals(ALL_PROTOCOLS)) return "auto";
    List<String> labels = protocols.stream().map(Protocol::label).toList();
    return labels.size() == 1 ? labels.getFirst() : labels.toString();
  }
}
