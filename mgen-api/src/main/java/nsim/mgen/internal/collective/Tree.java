package nsim.mgen.internal.collective;

/**
 * A rank's place in a binomial tree. Places count on from the root; the children of a place lie at
 * each power of two below its span, and each heads as many places as it lies away.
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

  /** How far away the last child lies, or 0 for a leaf. */
  int farthestChild() {
    return Integer.highestOneBit(span - 1);
  }

  /** The number of places that the child so far away heads. */
  int spanOfChild(int distance) {
    return Math.min(distance, span - distance);
  }
}
