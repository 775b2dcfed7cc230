package nsim.engine.pdes.internal.partitioning;

import java.util.Arrays;

/** Divides processes by number into equal runs, which on most topologies are compact. */
public final class Blocks {
  private Blocks() {}

  /** Returns each process's partition. */
  public static int[] owners(int processes, int partitions) {
    int[] owners = new int[processes];
    Arrays.setAll(owners, process -> (int) ((long) process * partitions / processes));
    return owners;
  }
}
