package nsim.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nsim.cli.internal.program.ClassPath;
import nsim.cli.internal.read.ConfigurationFile;
import nsim.engine.internal.machine.Catalogue;
import nsim.engine.internal.machine.Entry;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.MachineReader;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that describe a machine. */
final class MachineOptions {
  @Parameters(index = "0", paramLabel = "CONFIG", description = "The machine, as a YAML file.")
  private Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides one configuration key; an empty value removes it.")
  private List<String> overrides = new ArrayList<>();

  @Option(
      names = "--classpath",
      paramLabel = "PATH",
      description = "Jars and folders with your own programs, topologies or routings.")
  private List<String> classPath = new ArrayList<>();

  ClassPath classPath() {
    return ClassPath.of(classPath);
  }

  Machine read(ClassPath classes) {
    List<Entry> entries = new ArrayList<>(ConfigurationFile.read(file));
    for (String override : overrides) entries.add(ConfigurationFile.override(override));
    return MachineReader.read(file.toString(), entries, Catalogue.load(classes.loader()));
  }
}
