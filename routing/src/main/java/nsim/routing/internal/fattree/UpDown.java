package nsim.routing.internal.fattree;

import nsim.routing.Hop;
import nsim.routing.Routing;
import nsim.topology.internal.fattree.FatTree;
import nsim.topology.internal.fattree.Level;

/**
 * Goes up to the nearest common ancestor and then down the only way, so no cycle can form and any
 * channel will do. The state is a number whose digits are the up ports, the leaf's first.
 */
final class UpDown implements Routing {
  /** What chooses the way up. */
  enum Ascent {
    SOURCE,
    DESTINATION,
    RANDOM,
    ADAPTIVE
  }

  private final FatTree tree;
  private final int channels;
  private final Ascent ascent;

  UpDown(FatTree tree, int channels, Ascent ascent) {
    this.tree = tree;
    this.channels = channels;
    this.ascent = ascent;
  }

  @Override
  public int initialState(int sourceNode, int destinationNode, long random) {
    return switch (ascent) {
      case SOURCE -> sourceNode;
      case DESTINATION, ADAPTIVE -> destinationNode;
      case RANDOM -> (int) Math.unsignedMultiplyHigh(random, tree.waysUp());
    };
  }

  @Override
  public void route(Hop hop) {
    int number = tree.levelOf(hop.router());
    Level level = tree.level(number);
    int parents = level.parents();
    if (number > 0) {
      int child =
          hop.destination() / level.childNodes() - level.subtree(hop.router()) * level.children();
      if (child >= 0 && child < level.children()) {
        offerDown(hop, level, child, tree.cablesToChild(number));
        return;
      }
    }
    int rest = hop.state() / parents;
    int port = hop.state() - rest * parents;
    for (int left = ascent == Ascent.ADAPTIVE ? parents : 1; left > 0; left--) {
      hop.offer(port, 0, channels, rest);
      if (++port == parents) port = 0;
    }
  }

  /** Of parallel cables, a packet goes down the one with the same number as it came up. */
  private void offerDown(Hop hop, Level level, int child, int cables) {
    int cable = cables == 1 ? 0 : hop.inputPort() / level.children();
    for (int left = ascent == Ascent.ADAPTIVE ? cables : 1; left > 0; left--) {
      hop.offer(level.parents() + cable * level.children() + child, 0, channels, hop.state());
      if (++cable == cables) cable = 0;
    }
  }

  @Override
  public boolean keepsOrder() {
    return channels == 1 && (ascent == Ascent.SOURCE || ascent == Ascent.DESTINATION);
  }
}
