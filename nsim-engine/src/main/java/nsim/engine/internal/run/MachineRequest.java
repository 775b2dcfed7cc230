package nsim.engine.internal.run;

import java.nio.file.Path;
import java.util.List;
import nsim.engine.internal.machine.Catalogue;
import nsim.engine.internal.machine.Entry;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.MachineReader;

/**
 * A machine's configuration before it is checked.
 *
 * @param source what messages call the configuration, such as its file's name
 * @param entries its keys; a later entry replaces an earlier one
 * @param loader where to look for the user's own topologies and routings
 * @param approximate whether long messages are to move in bundles of packets
 */
public record MachineRequest(
    String source, List<Entry> entries, ClassLoader loader, boolean approximate) {
  public MachineRequest(String source, List<Entry> entries, ClassLoader loader) {
    this(source, entries, loader, false);
  }

  public Machine read() {
    return read(1);
  }

  /** The seed draws the cables of {@code failures.link-fraction}. */
  public Machine read(long seed) {
    Machine exact = MachineReader.read(source, entries, Catalogue.load(loader), seed);
    return approximate ? exact.approximated() : exact;
  }

  /** The files that its keys name, without reading them. */
  public List<Path> files() {
    return MachineReader.files(source, entries);
  }
}
