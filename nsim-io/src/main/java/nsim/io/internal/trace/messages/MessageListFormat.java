package nsim.io.internal.trace.messages;

import java.nio.file.Path;
import java.util.List;
import nsim.engine.internal.machine.Machine;
import nsim.io.internal.trace.Trace;
import nsim.io.internal.trace.TraceFormat;
import nsim.mgen.Parameters;

/** Tables with a row for each message. */
public final class MessageListFormat implements TraceFormat {
  @Override
  public String name() {
    return "messages";
  }

  @Override
  public List<String> endings() {
    return List.of(".csv", ".tsv");
  }

  @Override
  public Trace read(Path file, Machine machine, Parameters parameters) {
    return MessageFile.read(file, machine);
  }
}
