package nsim.mgen.internal.collective;

/** One rank's sendrecv in one step of an algorithm. */
public record ExchangeStep(int destination, long bytes, int source) {}
