package nsim.mpi.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The grid that Open MPI's {@code MPI_Dims_create} chooses, which is not always the squarest. */
public final class Dimensions {
  private Dimensions() {}

  /** Gives each prime factor, largest first, to the shortest side. The longest side is first. */
  public static int[] of(int ranks, int axes) {
    List<Integer> primes = new ArrayList<>();
    int left = ranks;
    for (int prime = 2; prime <= left / prime; prime++) {
      for (; left % prime == 0; left /= prime) primes.add(prime);
    }
    primes.add(left);
    int[] sides = new int[axes];
    Arrays.fill(sides, 1);
    for (int prime : primes.reversed()) {
      sides[0] *= prime;
      Arrays.sort(sides);
    }
    return IntStream.range(0, axes).map(axis -> sides[axes - 1 - axis]).toArray();
  }
}
