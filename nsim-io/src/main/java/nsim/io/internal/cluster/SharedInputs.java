package nsim.io.internal.cluster;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import nsim.engine.internal.machine.InputException;
import nsim.engine.pdes.internal.cluster.Peers;

/** Keeps the processes of an MPI job from going on with different inputs. */
public final class SharedInputs {
  private SharedInputs() {}

  /**
   * Has every process read the inputs, and refuses them on all if any cannot or if they differ.
   *
   * @param description what must be the same everywhere, by name
   */
  public static <T> T agree(
      Peers peers, Supplier<T> reading, Function<T, Map<String, String>> description) {
    if (peers.count() == 1) return reading.get();
    Optional<T> inputs = Optional.empty();
    String refusal = "";
    try {
      inputs = Optional.of(reading.get());
    } catch (InputException bad) {
      refusal = String.valueOf(bad.getMessage());
    }
    List<String> refusals = peers.allGather(refusal);
    for (int peer = 0; peer < refusals.size(); peer++) {
      if (!refusals.get(peer).isEmpty()) {
        throw new InputException(
            (peer == 0 ? "" : "in process " + peer + ": ") + refusals.get(peer));
      }
    }
    List<TreeMap<String, String>> all =
        peers.allGather(new TreeMap<>(description.apply(inputs.orElseThrow())));
    for (int peer = 1; peer < all.size(); peer++) compare(all.getFirst(), all.get(peer), peer);
    return inputs.orElseThrow();
  }

  private static void compare(Map<String, String> first, Map<String, String> other, int peer) {
    Set<String> names = new TreeSet<>(first.keySet());
    names.addAll(other.keySet());
    for (String name : names) {
      if (Objects.equals(first.get(name), other.get(name))) continue;
      throw new InputException(
          "the processes were started with different inputs: %s is %s in process 0 and %s in process %d"
              .formatted(
                  name,
                  first.getOrDefault(name, "not given"),
                  other.getOrDefault(name, "not given"),
                  peer));
    }
  }
}
