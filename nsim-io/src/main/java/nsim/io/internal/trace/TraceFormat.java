package nsim.io.internal.trace;

import java.nio.file.Path;
import java.util.List;
import nsim.engine.internal.machine.Machine;
import nsim.mgen.Parameters;

/** A kind of trace file. To add one, implement this and list it in {@code TraceFormats.ALL}. */
public interface TraceFormat {
  /** Its value of {@code --format}. */
  String name();

  /** The endings of its files' names, in lower case and without any {@code .gz}. */
  List<String> endings();

  /** Whether a file of another name is of this format, by its first line that is no comment. */
  default boolean recognises(Path file, String firstLine) {
    return false;
  }

  /** The names of the parameters that {@link #read} may ask for. */
  default List<String> parameters() {
    return List.of();
  }

  /** Reads the whole trace, so that a fault in it is found before anything runs. */
  Trace read(Path file, Machine machine, Parameters parameters);
}
