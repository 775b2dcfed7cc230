package nsim.cli.internal.sweep;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nsim.cli.internal.program.ClassPath;
import nsim.cli.internal.program.Digests;

/** The digests of a sweep's inputs, each made once. */
final class InputDigests {
  private final ClassPath classPath;
  private final Map<Input, String> known = new HashMap<>();

  InputDigests(List<Input> fixed) {
    classPath =
        ClassPath.of(
            fixed.stream().filter(input -> input.isOption("classpath")).map(Input::value).toList());
  }

  static boolean namesFiles(Input input) {
    return input.kind() == Input.Kind.CONFIG
        || input.kind() == Input.Kind.PROGRAM
        || input.isOption("map")
        || input.isOption("classpath");
  }

  String of(Input input) {
    return known.computeIfAbsent(input, this::compute);
  }

  private String compute(Input input) {
    String value = input.value();
    if (!namesFiles(input)) return Digests.ofText(value);
    if (input.kind() == Input.Kind.CONFIG) return Digests.ofConfiguration(Path.of(value));
    if (input.kind() == Input.Kind.PROGRAM) return Digests.ofProgram(value, classPath);
    if (input.isOption("map")) return Digests.ofFiles(List.of(Path.of(value)));
    return Digests.ofClassPath(ClassPath.of(List.of(value)));
  }
}
