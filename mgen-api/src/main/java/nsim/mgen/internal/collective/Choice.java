package nsim.mgen.internal.collective;

import nsim.mgen.Algorithm;

/**
 * How one collective call is carried out.
 *
 * @param segment the most bytes in a message of a pipelined algorithm
 */
public record Choice(Algorithm algorithm, long segment) {}
