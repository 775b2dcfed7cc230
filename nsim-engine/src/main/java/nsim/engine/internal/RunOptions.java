package nsim.engine.internal;

import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.engines.Engine;

/**
 * How to run. Only the seed and the stopping time have any bearing on the results.
 *
 * @param until the last simulated picosecond to run, or never
 */
public record RunOptions(Engine engine, Parallelism parallelism, long seed, long until) {}
