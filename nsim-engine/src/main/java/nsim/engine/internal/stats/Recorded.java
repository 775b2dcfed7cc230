package nsim.engine.internal.stats;

import java.io.Serializable;

/** A value that a program recorded. */
public record Recorded(int rank, String name, String value, long time) implements Serializable {}
