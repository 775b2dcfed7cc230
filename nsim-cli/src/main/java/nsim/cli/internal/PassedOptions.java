package nsim.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Option;
import nsim.engine.internal.machine.Entry;
import nsim.io.internal.read.ConfigurationFile;
import nsim.io.internal.sweep.RunArgument;

/** The options of {@code nsim run} that {@code nsim sweep} passes on to each point as typed. */
final class PassedOptions {
  private PassedOptions() {}

  /** Those that the user typed. */
  static List<RunArgument> given(CommandLine line) {
    List<RunArgument> inputs = new ArrayList<>();
    for (Option option : RunCommand.SIMULATION_OPTIONS) {
      String name = name(option);
      for (String value : line.texts(option)) {
        if (option.kind() == Option.Kind.FLAG) {
          if (line.isSet(option)) inputs.add(new RunArgument(RunArgument.Kind.FLAG, name, "true"));
        } else if (name.equals("set")) {
          Entry entry = ConfigurationFile.override(value);
          inputs.add(new RunArgument(RunArgument.Kind.KEY, entry.key(), entry.text()));
        } else {
          inputs.add(RunArgument.option(name, value));
        }
      }
    }
    return inputs;
  }

  /** The names of those that have one value, and so can be varied. */
  static Set<String> variable() {
    return RunCommand.SIMULATION_OPTIONS.stream()
        .filter(option -> option.kind() != Option.Kind.FLAG && !option.repeats())
        .map(PassedOptions::name)
        .collect(Collectors.toSet());
  }

  /** The names of those that change no result. */
  static Set<String> neutral() {
    return EngineOptions.OPTIONS.stream()
        .map(PassedOptions::name)
        .filter(name -> !name.equals("seed"))
        .collect(Collectors.toSet());
  }

  private static String name(Option option) {
    return option.name().substring("--".length());
  }
}
