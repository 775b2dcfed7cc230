package nsim.mpi;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An ordered set of ranks, for {@link Intracomm#create}. */
public final class Group implements Freeable {
  private final int caller;
  private final int[] worldRanks;
  private boolean freed;

  Group(int caller, int[] worldRanks) {
    this.caller = caller;
    this.worldRanks = worldRanks;
  }

  /** Returns the number of ranks. */
  public int getSize() {
    return worldRanks().length;
  }

  /** Returns the caller's number, or {@link MPI#UNDEFINED} if it is no member. */
  public int getRank() {
    return IntStream.range(0, getSize())
        .filter(rank -> worldRanks[rank] == caller)
        .findFirst()
        .orElse(MPI.UNDEFINED);
  }

  /** Returns the group of these ranks, in this order. */
  public Group incl(int[] ranks) {
    check("incl", ranks);
    return new Group(caller, IntStream.of(ranks).map(rank -> worldRanks[rank]).toArray());
  }

  /** Returns the group of all ranks but these. */
  public Group excl(int[] ranks) {
    BitSet left = check("excl", ranks);
    left.flip(0, getSize());
    return incl(left.stream().toArray());
  }

  /** Like {@link #incl}, with triples of a first rank, a last rank and a stride. */
  public Group rangeIncl(int[][] ranges) {
    return incl(expand("rangeIncl", ranges));
  }

  /** Like {@link #excl}, with triples of a first rank, a last rank and a stride. */
  public Group rangeExcl(int[][] ranges) {
    return excl(expand("rangeExcl", ranges));
  }

  /** Returns the ranks of the first group, and then the others of the second. */
  public static Group union(Group group1, Group group2) {
    IntStream both =
        IntStream.concat(IntStream.of(group1.worldRanks()), IntStream.of(group2.worldRanks()));
    return new Group(group1.caller, both.distinct().toArray());
  }

  /** Returns the ranks of the first group that are in the second. */
  public static Group intersection(Group group1, Group group2) {
    return group1.filter(group2, /* shared= */ true);
  }

  /** Returns the ranks of the first group that are not in the second. */
  public static Group difference(Group group1, Group group2) {
    return group1.filter(group2, /* shared= */ false);
  }

  /** Returns {@link MPI#IDENT}, {@link MPI#SIMILAR} or {@link MPI#UNEQUAL}. */
  public static int compare(Group group1, Group group2) {
    if (Arrays.equals(group1.worldRanks(), group2.worldRanks())) return MPI.IDENT;
    return group1.asSet().equals(group2.asSet()) ? MPI.SIMILAR : MPI.UNEQUAL;
  }

  /** Returns the numbers in the second group of ranks of the first, or {@link MPI#UNDEFINED}. */
  public static int[] translateRanks(Group group1, int[] ranks1, Group group2) {
    Map<Integer, Integer> numbers = new HashMap<>();
    for (int rank = 0; rank < group2.getSize(); rank++) numbers.put(group2.worldRanks[rank], rank);
    int[] ranks2 = ranks1.clone();
    for (int at = 0; at < ranks1.length; at++) {
      if (ranks1[at] == MPI.PROC_NULL) continue;
      group1.checkMember("translateRanks", ranks1[at]);
      ranks2[at] = numbers.getOrDefault(group1.worldRanks[ranks1[at]], MPI.UNDEFINED);
    }
    return ranks2;
  }

  @Override
  public void free() {
    freed = true;
  }

  /** Tells whether it has been freed. */
  public boolean isNull() {
    return freed;
  }

  int[] worldRanks() {
    if (freed) throw new MPIException(MPI.ERR_GROUP, "the group has been freed");
    return worldRanks;
  }

  private BitSet asSet() {
    BitSet set = new BitSet();
    for (int rank : worldRanks()) set.set(rank);
    return set;
  }

  private Group filter(Group other, boolean shared) {
    BitSet others = other.asSet();
    return new Group(
        caller, IntStream.of(worldRanks()).filter(rank -> others.get(rank) == shared).toArray());
  }

  private int[] expand(String call, int[][] ranges) {
    return Stream.of(ranges).flatMapToInt(range -> expand(call, range)).toArray();
  }

  private IntStream expand(String call, int[] range) {
    if (range.length != 3 || range[2] == 0 || ((long) range[1] - range[0]) * range[2] < 0) {
      throw new MPIException(
          MPI.ERR_RANK,
          "%s: %s is not a first rank, a last rank and a stride towards it"
              .formatted(call, Arrays.toString(range)));
    }
    checkMember(call, range[0]);
    return IntStream.rangeClosed(0, (range[1] - range[0]) / range[2])
        .map(step -> checkMember(call, range[0] + step * range[2]));
  }

  private BitSet check(String call, int[] ranks) {
    BitSet listed = new BitSet();
    for (int rank : ranks) {
      if (listed.get(checkMember(call, rank))) {
        throw new MPIException(MPI.ERR_RANK, call + ": rank " + rank + " is repeated");
      }
      listed.set(rank);
    }
    return listed;
  }

  private int checkMember(String call, int rank) {
    if (rank >= 0 && rank < getSize()) return rank;
    throw new MPIException(MPI.ERR_RANK, call + ": rank " + rank + " is not in the group");
  }
}
