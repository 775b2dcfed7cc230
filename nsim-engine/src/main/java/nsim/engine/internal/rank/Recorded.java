package nsim.engine.internal.rank;

/** A value that a program recorded. */
public record Recorded(int rank, String name, String value, long time) {}
