package nsim.engine.internal.diagnostics;

import java.io.Serializable;
import java.util.List;

/** A rank in a deadlock: since when it waits, for what, and where in its program. */
public record Blocked(int rank, long since, String awaited, List<StackTraceElement> stack)
    implements Serializable {}
