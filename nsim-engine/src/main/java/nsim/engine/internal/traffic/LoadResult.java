package nsim.engine.internal.traffic;

import nsim.engine.internal.Outcome;
import nsim.engine.internal.stats.Latencies;
import nsim.engine.pdes.internal.EngineReport;

/**
 * What one offered load gave. Loads are per node, in units of one NIC's rate.
 *
 * @param latencies of the measured packets; one that never arrived counts with its age
 * @param undelivered measured packets that had not arrived by the deadline
 */
public record LoadResult(
    Outcome outcome,
    double offered,
    double accepted,
    Latencies latencies,
    double meanHops,
    long delivered,
    long undelivered,
    boolean saturated,
    EngineReport engine) {}
