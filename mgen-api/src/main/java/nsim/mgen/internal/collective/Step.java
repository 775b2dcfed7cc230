package nsim.mgen.internal.collective;

/** One rank's sendrecv in one step of an algorithm. */
public record Step(int destination, long bytes, int source) {}
