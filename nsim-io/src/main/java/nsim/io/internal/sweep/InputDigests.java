package nsim.io.internal.sweep;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import nsim.engine.internal.machine.Keys;
import nsim.io.internal.options.OptionValues;
import nsim.io.internal.options.Requests;
import nsim.io.internal.options.RunOption;
import nsim.io.internal.program.ClassPath;
import nsim.io.internal.program.Digests;

/** The digests of a sweep's inputs, each made once. */
final class InputDigests {
  private final ClassPath classPath;
  private final Map<RunArgument, String> known = new HashMap<>();
  private final Map<List<RunArgument>, Map<String, String>> machineFiles = new HashMap<>();

  InputDigests(List<RunArgument> fixed) {
    classPath =
        ClassPath.of(
            fixed.stream()
                .filter(input -> input.isOption(RunOption.CLASSPATH))
                .map(RunArgument::value)
                .toList());
  }

  static boolean namesFiles(RunArgument input) {
    return input.kind() == RunArgument.Kind.CONFIG
        || input.kind() == RunArgument.Kind.PROGRAM
        || input.isOption(RunOption.MAP)
        || input.isOption(RunOption.CLASSPATH);
  }

  String of(RunArgument input) {
    return known.computeIfAbsent(input, this::compute);
  }

  /** The files that the keys of a point's machine name, each with its digest. */
  Map<String, String> ofMachineFiles(List<RunArgument> inputs) {
    List<RunArgument> deciding =
        inputs.stream()
            .filter(
                input ->
                    input.kind() == RunArgument.Kind.CONFIG
                        || (input.isKey() && Keys.OF_FILES.contains(input.name())))
            .toList();
    return machineFiles.computeIfAbsent(deciding, this::findMachineFiles);
  }

  private Map<String, String> findMachineFiles(List<RunArgument> deciding) {
    OptionValues keys = new OptionValues();
    String configuration = "";
    for (RunArgument input : deciding) {
      if (input.kind() == RunArgument.Kind.CONFIG) configuration = input.value();
      else keys.add(RunOption.SET, input.name() + "=" + input.value());
    }
    Map<String, String> digests = new TreeMap<>();
    for (Path file : Requests.machine(Path.of(configuration), keys, classPath).files()) {
      digests.put(file.toString(), Digests.ofFileOrFolder(file));
    }
    return digests;
  }

  private String compute(RunArgument input) {
    String value = input.value();
    if (!namesFiles(input)) return Digests.ofText(value);
    if (input.kind() == RunArgument.Kind.CONFIG) return Digests.ofConfiguration(Path.of(value));
    if (input.kind() == RunArgument.Kind.PROGRAM) return Digests.ofProgram(value, classPath);
    if (input.isOption(RunOption.MAP)) return Digests.ofFiles(List.of(Path.of(value)));
    return Digests.ofClassPath(ClassPath.of(List.of(value)));
  }
}
