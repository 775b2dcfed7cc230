package nsim.engine.pdes.internal;

import nsim.engine.pdes.Model;

/**
 * One of nsim's own models, too large or too hot for every input to be checked in full. Unless a
 * run asks for checking, its channels are not tabled, and a window is not cut into single times;
 * its inputs are only held to the lookahead from the first time of each advance.
 */
public interface TrustedModel extends Model {}
