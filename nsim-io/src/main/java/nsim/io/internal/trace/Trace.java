package nsim.io.internal.trace;

import java.util.List;
import nsim.mgen.MgenProgram;

/**
 * A trace that has been read and checked, and that all ranks replay at once, each its own part.
 *
 * @param warnings what had to be assumed in reading it
 */
public record Trace(int ranks, MgenProgram replay, List<String> warnings) {}
