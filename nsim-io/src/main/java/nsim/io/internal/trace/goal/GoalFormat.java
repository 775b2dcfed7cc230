package nsim.io.internal.trace.goal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import nsim.engine.internal.machine.Machine;
import nsim.io.internal.trace.Trace;
import nsim.io.internal.trace.TraceFormat;
import nsim.mgen.Parameters;

/** LogGOPSim's schedules. */
public final class GoalFormat implements TraceFormat {
  @Override
  public String name() {
    return "goal";
  }

  @Override
  public List<String> endings() {
    return List.of(".goal");
  }

  @Override
  public boolean recognises(Path file, String firstLine) {
    return firstLine.toLowerCase(Locale.ROOT).startsWith("num_ranks");
  }

  @Override
  public Trace read(Path file, Machine machine, Parameters parameters) {
    return GoalFile.read(file, machine);
  }
}
