package nsim.engine.internal.diagnostics;

import java.io.Serializable;

/** A collective call that one rank made, and that another rank of its communicator never made. */
public record Absence(Caller caller, int absentRank) implements Serializable {}
