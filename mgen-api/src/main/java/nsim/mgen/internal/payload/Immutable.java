package nsim.mgen.internal.payload;

import java.io.Serializable;

/** A payload that never changes, so that the ranks of one process can share it. */
public interface Immutable extends Serializable {}
