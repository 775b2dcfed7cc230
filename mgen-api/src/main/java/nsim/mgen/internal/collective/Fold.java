package nsim.mgen.internal.collective;

/**
 * Reduces any number of ranks to a power of two, as recursive doubling and halving need. In each of
 * the first {@code pairs} pairs of ranks, the even one hands its data to the odd one and takes no
 * further part. The remaining ranks are numbered from 0 in order, and those numbers are called
 * places.
 */
record Fold(int places, int pairs) {
  static Fold of(int ranks) {
    int places = Integer.highestOneBit(ranks);
    return new Fold(places, ranks - places);
  }

  boolean sitsOut(int rank) {
    return rank < 2 * pairs && rank % 2 == 0;
  }

  boolean standsIn(int rank) {
    return rank < 2 * pairs && rank % 2 == 1;
  }

  int placeOf(int rank) {
    return rank < 2 * pairs ? rank / 2 : rank - pairs;
  }

  /** The lowest rank whose data is at a place. */
  int firstRankAt(int place) {
    return place + Math.min(place, pairs);
  }

  /** The rank that acts for the place which differs from a rank's own in one bit. */
  int partner(int rank, int bit) {
    return firstRankAt((placeOf(rank) ^ bit) + 1) - 1;
  }

  /** Adds up the blocks of the ranks at every {@code stride}th place from {@code first} on. */
  long sum(Sizes sizes, int first, int stride) {
    int firstSingle = pairs + Math.floorMod(first - pairs, stride);
    return sizes.sum(2 * first, 2 * pairs, 2 * stride)
        + sizes.sum(2 * first + 1, 2 * pairs, 2 * stride)
        + sizes.sum(firstRankAt(firstSingle), places + pairs, stride);
  }
}
