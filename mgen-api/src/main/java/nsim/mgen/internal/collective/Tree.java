package nsim.mgen.internal.collective;

/**
 * A rank's position in a binomial tree. Its place is its rank counted from the root. Its children
 * are at the distances 1, 2, 4 and so on below its span, and the child at distance d is the root of
 * a subtree of at most d places.
 */
record Tree(Team team, int place, int span) {
  static Tree around(Team team, int root) {
    int place = team.distance(root, team.rank());
    int left = team.size() - place;
    return new Tree(team, place, place == 0 ? left : Math.min(left, Integer.lowestOneBit(place)));
  }

  boolean isRoot() {
    return place == 0;
  }

  int parent() {
    return team.ahead(-Integer.lowestOneBit(place));
  }

  /** The distance to the last child, or 0 for a leaf. */
  int farthestChild() {
    return Integer.highestOneBit(span - 1);
  }

  /** The number of places in the subtree of the child at this distance. */
  int spanOfChild(int distance) {
    return Math.min(distance, span - distance);
  }
}
