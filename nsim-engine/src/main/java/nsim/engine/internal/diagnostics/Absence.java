package nsim.engine.internal.diagnostics;

import java.io.Serializable;

/** A collective call that one rank made, and another of its communicator never did. */
public record Absence(Caller caller, int absentRank) implements Serializable {}
