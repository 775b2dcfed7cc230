package nsim.engine.pdes.internal;

import nsim.engine.pdes.Model;

/**
 * Marks one of nsim's own models, for which checking every input in full would cost too much time
 * or memory. Unless the run asks for checking, no table of its channels is built, and a process is
 * advanced over a whole window in one call. Its inputs are then only checked against the lookahead
 * from the start of that call.
 */
public interface TrustedModel extends Model {
  /** Whether its work spreads outwards from the processes that start it, as a network's does. */
  default boolean isTiered() {
    return false;
  }
}
