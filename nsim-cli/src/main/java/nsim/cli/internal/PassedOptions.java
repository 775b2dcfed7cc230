package nsim.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import nsim.cli.internal.read.ConfigurationFile;
import nsim.cli.internal.sweep.Input;
import nsim.engine.internal.machine.Entry;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives {@code nsim sweep} every option of {@code nsim run}, to pass on to each point as typed. */
final class PassedOptions implements IModelTransformer {
  /** These concern the sweep as a whole, and no point. */
  private static final Set<String> OWN = Set.of("out", "force", "mpi", "mpi-library");

  @Override
  public CommandSpec transform(CommandSpec sweep) {
    for (OptionSpec option : passed()) {
      if (sweep.findOption(option.longestName()) != null) continue;
      OptionSpec.Builder copy =
          OptionSpec.builder(option.names())
              .description(option.description())
              .hidden(option.hidden())
              .paramLabel(option.paramLabel());
      if (option.isMultiValue()) {
        copy.type(List.class).auxiliaryTypes(String.class);
      } else {
        copy.type(isFlag(option) ? boolean.class : String.class);
      }
      sweep.addOption(copy.build());
    }
    return sweep;
  }

  /** Those that the user typed. */
  static List<Input> given(CommandSpec sweep) {
    List<Input> inputs = new ArrayList<>();
    for (OptionSpec option : passed()) {
      String name = name(option);
      for (String value : sweep.findOption(option.longestName()).originalStringValues()) {
        if (isFlag(option)) {
          if (!value.equalsIgnoreCase("false")) {
            inputs.add(new Input(Input.Kind.FLAG, name, "true"));
          }
        } else if (name.equals("set")) {
          Entry entry = ConfigurationFile.override(value);
          inputs.add(new Input(Input.Kind.KEY, entry.key(), entry.text()));
        } else {
          inputs.add(Input.option(name, value));
        }
      }
    }
    return inputs;
  }

  /** The names of those that have one value, and so can be varied. */
  static Set<String> variable() {
    return passed().stream()
        .filter(option -> !isFlag(option) && !option.isMultiValue())
        .map(PassedOptions::name)
        .collect(Collectors.toSet());
  }

  /** The names of those that change no result. */
  static Set<String> neutral() {
    return CommandSpec.forAnnotatedObject(new EngineOptions()).options().stream()
        .map(PassedOptions::name)
        .filter(name -> !name.equals("seed"))
        .collect(Collectors.toSet());
  }

  private static List<OptionSpec> passed() {
    return CommandSpec.forAnnotatedObject(new RunCommand()).options().stream()
        .filter(option -> !OWN.contains(name(option)))
        .toList();
  }

  private static boolean isFlag(OptionSpec option) {
    return option.typeInfo().isBoolean();
  }

  private static String name(OptionSpec option) {
    return option.longestName().substring("--".length());
  }
}
