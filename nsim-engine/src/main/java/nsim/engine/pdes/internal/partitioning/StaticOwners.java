package nsim.engine.pdes.internal.partitioning;

import java.util.Arrays;
import nsim.engine.pdes.Model;
import nsim.engine.pdes.Randomness;
import nsim.engine.pdes.internal.TrustedModel;
import nsim.engine.pdes.internal.Tuning;

/** Divides processes among partitions before a run, in equal shares. */
public final class StaticOwners {
  private StaticOwners() {}

  /**
   * Returns each process's partition. A network's blocks are taken from each of its {@link Tiers}.
   */
  public static int[] of(Tuning.Partitioning partitioning, Model model, int partitions) {
    if (!(model instanceof TrustedModel trusted && trusted.isTiered())
        || partitions == 1
        || partitioning != Tuning.Partitioning.BLOCK) {
      return of(partitioning, model.processes(), partitions);
    }
    byte[] tiers = Tiers.of(model);
    long[] sizes = new long[Tiers.COUNT];
    for (byte tier : tiers) sizes[tier]++;
    long[] dealt = new long[Tiers.COUNT];
    int[] owners = new int[tiers.length];
    for (int process = 0; process < owners.length; process++) {
      owners[process] = (int) (dealt[tiers[process]]++ * partitions / sizes[tiers[process]]);
    }
    return owners;
  }

  /** Returns each process's partition. Blocks of consecutive numbers are compact in most models. */
  public static int[] of(Tuning.Partitioning partitioning, int processes, int partitions) {
    int[] owners = new int[processes];
    Arrays.setAll(owners, process -> (int) ((long) process * partitions / processes));
    if (partitioning == Tuning.Partitioning.RANDOM) shuffle(owners);
    return owners;
  }

  /** The same for every seed, since no result depends on it. */
  private static void shuffle(int[] owners) {
    for (int index = owners.length - 1; index > 0; index--) {
      int other = Math.floorMod(Randomness.at(owners.length, index), index + 1);
      int owner = owners[index];
      owners[index] = owners[other];
      owners[other] = owner;
    }
  }
}
