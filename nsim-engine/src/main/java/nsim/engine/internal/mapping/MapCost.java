package nsim.engine.internal.mapping;

/** The cost of a map, kept up to date as pairs of ranks trade their nodes. */
sealed interface MapCost permits HopBytes, LinkLoads {

  /** What a trade would add to the cost. */
  double change(int one, int other);

  /** Makes the trade that was last asked about. */
  void trade(int one, int other);

  /** Each rank's node as it now is. */
  int[] map();
}
