package nsim.examples.internal.models;

import java.util.List;
import nsim.examples.internal.models.circuit.Netlist;
import nsim.examples.internal.models.circuit.Vectors;

/**
 * What the command gives a model besides its parameters.
 *
 * @param until the last time to run, or never
 */
public record Setting(long seed, long until, Readers readers) {
  /** Reads the files that parameters name, and refuses broken ones. */
  public interface Readers {
    Netlist netlist(String path);

    Vectors vectors(String path, Netlist netlist);

    /** What is doubtful in the files read so far. */
    List<String> warnings();
  }
}
