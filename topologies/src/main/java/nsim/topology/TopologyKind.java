package nsim.topology;

import java.util.List;

/** A value of {@code topology.kind}. Kinds are found by {@link java.util.ServiceLoader}. */
public interface TopologyKind {
  /** Returns the name that selects this kind. */
  String name();

  /** Returns the keys that it reads under {@code topology}, such as {@code shape}. */
  List<String> keys();

  /** Builds the topology, or throws what {@link Settings#refuse} returns. */
  Topology create(Settings settings);
}
