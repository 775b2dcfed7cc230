package nsim.io.internal.sweep;

import java.util.List;
import java.util.stream.Collectors;

/**
 * One run of a sweep.
 *
 * @param varied its value on each axis
 * @param inputs all its arguments, the varied ones included
 * @param name its folder's, which stands for all that its results depend on
 */
record Point(List<RunArgument> varied, List<RunArgument> inputs, String name) {
  /** The varied values, for people. */
  String describe() {
    return varied.stream()
        .map(input -> input.name() + "=" + input.value())
        .collect(Collectors.joining(" "));
  }
}
