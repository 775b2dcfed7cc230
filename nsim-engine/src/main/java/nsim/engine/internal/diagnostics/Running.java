package nsim.engine.internal.diagnostics;

/** A rank that is in its program's own code, as seen from another thread. */
public record Running(int rank, Thread thread) {}
