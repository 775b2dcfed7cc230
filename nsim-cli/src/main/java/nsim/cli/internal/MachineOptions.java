package nsim.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Operand;
import nsim.cli.internal.syntax.Option;
import nsim.engine.internal.machine.Catalogue;
import nsim.engine.internal.machine.Entry;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.MachineReader;
import nsim.io.internal.program.ClassPath;
import nsim.io.internal.read.ConfigurationFile;

/** The arguments that describe a machine. */
final class MachineOptions {
  static final Operand CONFIG =
      new Operand("CONFIG", Operand.Kind.PATH, "The machine, as a YAML file.");
  private static final Option SET =
      Option.list(
          "--set", "KEY=VALUE", "Overrides one configuration key; an empty value removes it.");
  private static final Option CLASSPATH =
      Option.list(
          "--classpath",
          "PATH",
          "Jars and folders with your own programs, topologies or routings.");

  static final List<Option> OPTIONS = List.of(SET, CLASSPATH);

  private final Path file;
  private final List<String> overrides;
  private final List<String> classPath;

  MachineOptions(CommandLine line) {
    file = Path.of(line.text(CONFIG));
    overrides = line.texts(SET);
    classPath = line.texts(CLASSPATH);
  }

  ClassPath classPath() {
    return ClassPath.of(classPath);
  }

  Machine read(ClassPath classes) {
    List<Entry> entries = new ArrayList<>(ConfigurationFile.read(file));
    for (String override : overrides) entries.add(ConfigurationFile.override(override));
    return MachineReader.read(file.toString(), entries, Catalogue.load(classes.loader()));
  }
}
