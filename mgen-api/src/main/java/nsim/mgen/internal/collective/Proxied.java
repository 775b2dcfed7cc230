package nsim.mgen.internal.collective;

/**
 * How a GPU's remote write reaches the network: a proxy thread on the host posts it to a NIC. Times
 * are picoseconds.
 *
 * @param slot that of the rank that owns the NIC; if it is not the sender's, the data first crosses
 *     the node's fabric
 * @param postTime for which the NIC's proxy is busy with it
 * @param latency a further delay, which keeps nothing busy
 * @param streamBytes roughly all that the call writes this way, of which this write is a slice
 */
public record Proxied(
    int slot, int nic, int arrivalNic, long postTime, long latency, long streamBytes) {}
