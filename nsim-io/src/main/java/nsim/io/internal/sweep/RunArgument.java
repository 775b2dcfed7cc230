package nsim.io.internal.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import nsim.engine.internal.machine.Entry;
import nsim.engine.internal.run.RunRequest;
import nsim.engine.pdes.internal.Labels;
import nsim.io.internal.options.OptionValues;
import nsim.io.internal.options.Requests;
import nsim.io.internal.options.RunOption;
import nsim.io.internal.read.ConfigurationFile;

/** One input of a point's run, as it was typed. An option's name is without its dashes. */
record RunArgument(Kind kind, String name, String value) {
  /** What the name stands for. */
  enum Kind {
    CONFIG,
    PROGRAM,
    PARAMETER,
    KEY,
    VARIED_KEY,
    OPTION
  }

  static RunArgument option(RunOption option, String value) {
    if (option != RunOption.SET) return new RunArgument(Kind.OPTION, option.label(), value);
    Entry entry = ConfigurationFile.override(value);
    return new RunArgument(Kind.KEY, entry.key(), entry.text());
  }

  /** The request that {@code nsim run} would make of these inputs. */
  static RunRequest request(List<RunArgument> inputs) {
    String configuration = "";
    String program = "";
    List<String> parameters = new ArrayList<>();
    OptionValues options = new OptionValues();
    for (RunArgument input : inputs) {
      switch (input.kind) {
        case CONFIG -> configuration = input.value;
        case PROGRAM -> program = input.value;
        case PARAMETER -> parameters.add(input.name + "=" + input.value);
        case KEY -> options.add(RunOption.SET, input.name + "=" + input.value);
        case VARIED_KEY -> options.addVaried(input.asVariedKey());
        case OPTION -> options.add(Labels.find(RunOption.class, input.name), input.value);
      }
    }
    return Requests.run(Path.of(configuration), program, parameters, options, 1);
  }

  /** It is read like a key after --set, but an error must name what was typed. */
  private Entry asVariedKey() {
    Entry entry = ConfigurationFile.override(name + "=" + value);
    return new Entry(entry.key(), entry.text(), asVaried());
  }

  String asVaried() {
    return "--vary " + name + "=" + value;
  }

  boolean isKey() {
    return kind == Kind.KEY || kind == Kind.VARIED_KEY;
  }

  /** What it sets, as the manifest names it. Letter case tells no two inputs apart. */
  String key() {
    String lowered = name.toLowerCase(Locale.ROOT);
    return switch (kind) {
      case CONFIG, PROGRAM -> lowered;
      case PARAMETER -> "parameters." + lowered;
      case KEY, VARIED_KEY -> "set." + lowered;
      case OPTION -> "options." + lowered;
    };
  }

  boolean isOption(RunOption option) {
    return kind == Kind.OPTION && name.equals(option.label());
  }

  /** Whether it changes no result, as the number of threads does not. */
  boolean isNeutral() {
    return kind == Kind.OPTION && Labels.find(RunOption.class, name).isNeutral();
  }
}
