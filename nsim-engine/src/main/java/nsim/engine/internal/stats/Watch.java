package nsim.engine.internal.stats;

import java.io.Serializable;

/** A router whose packets are to be listed, if they leave from one time to another, inclusive. */
public record Watch(int router, long from, long to) implements Serializable {}
