package nsim.engine.pdes.internal;

/**
 * How an engine went about a run.
 *
 * @param nextTime the earliest time at which an event may remain, or never
 */
public record EngineReport(int threads, int partitions, long nextTime, long events, long rounds) {}
