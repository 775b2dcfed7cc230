package nsim.io.internal.trace.simgrid;

import java.nio.file.Path;
import java.util.List;
import nsim.engine.internal.machine.Machine;
import nsim.io.internal.trace.Trace;
import nsim.io.internal.trace.TraceFormat;
import nsim.mgen.Parameters;

/** SimGrid's time-independent traces. */
public final class SimGridFormat implements TraceFormat {
  @Override
  public String name() {
    return "simgrid";
  }

  @Override
  public List<String> endings() {
    return List.of(".ti");
  }

  @Override
  public boolean recognises(Path file, String firstLine) {
    return IndexFile.beginsTrace(file, firstLine);
  }

  @Override
  public List<String> parameters() {
    return SimGridFile.PARAMETERS;
  }

  @Override
  public Trace read(Path file, Machine machine, Parameters parameters) {
    return SimGridFile.read(file, machine, parameters);
  }
}
