package nsim.engine.internal.diagnostics;

/** A rank that is executing its program's code at this moment, and the thread on which it does. */
public record Running(int rank, Thread thread) {}
