package nsim.examples.internal.models.circuit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A circuit, with its signals numbered cone by cone: first all that the first output depends on,
 * back to the inputs and flip-flops, then what is new for the second, and after the outputs the
 * same for each flip-flop. Blocks of such numbers are the partitions of Wada and Neo, "Parallel
 * Logic Simulation Using Speculative Null Message", section 4. A gate comes after all that it
 * reads.
 */
public final class Netlist {
  /** A signal, its driver, and the numbers of the signals that the driver reads. */
  public record Signal(String name, Driver driver, List<Integer> sources) {}

  /** Gates that feed each other with no flip-flop between. */
  public static final class LoopException extends Exception {
    private final transient List<String> names;

    LoopException(List<String> names) {
      this.names = names;
    }

    /** Each reads the next, and the last reads the first. */
    public List<String> names() {
      return names;
    }
  }

  private final List<Signal> signals;
  private final List<Integer> inputs;
  private final List<Integer> outputs;

  /** Takes the signals in any order, which for the inputs is that of the bits of a vector. */
  public Netlist(List<Signal> given, List<Integer> givenOutputs) throws LoopException {
    List<Integer> order = coneOrder(given, givenOutputs);
    int[] numbers = new int[given.size()];
    for (int number = 0; number < numbers.length; number++) numbers[order.get(number)] = number;
    signals =
        order.stream()
            .map(given::get)
            .map(
                signal ->
                    new Signal(
                        signal.name(),
                        signal.driver(),
                        signal.sources().stream().map(source -> numbers[source]).toList()))
            .toList();
    inputs =
        IntStream.range(0, numbers.length)
            .filter(index -> given.get(index).driver() == Driver.INPUT)
            .mapToObj(index -> numbers[index])
            .toList();
    outputs = givenOutputs.stream().map(output -> numbers[output]).toList();
  }

  public List<Signal> signals() {
    return signals;
  }

  public List<Integer> inputs() {
    return inputs;
  }

  public List<Integer> outputs() {
    return outputs;
  }

  public List<String> names(List<Integer> numbers) {
    return numbers.stream().map(number -> signals.get(number).name()).toList();
  }

  /** The title of a column that numbers cycles beside the signals' own columns. */
  public String cycleColumn() {
    return unusedName("cycle");
  }

  /** Returns the name, with underscores before it if a signal has it. */
  public String unusedName(String name) {
    return signals.stream().anyMatch(signal -> signal.name().equals(name))
        ? unusedName("_" + name)
        : name;
  }

  /** Depth first, with a stack of its own, since a chain of gates may be very long. */
  private static List<Integer> coneOrder(List<Signal> signals, List<Integer> outputs)
      throws LoopException {
    Set<Integer> order = new LinkedHashSet<>();
    int[] followed = new int[signals.size()];
    Deque<Integer> roots = new ArrayDeque<>(outputs);
    LinkedHashSet<Integer> path = new LinkedHashSet<>();
    int unreached = 0;
    while (order.size() < signals.size()) {
      if (path.isEmpty()) path.add(roots.isEmpty() ? unreached++ : roots.remove());
      int current = path.getLast();
      Signal signal = signals.get(current);
      if (signal.driver().isGate() && followed[current] < signal.sources().size()) {
        int source = signal.sources().get(followed[current]++);
        if (!order.contains(source) && !path.add(source)) {
          throw new LoopException(
              path.stream()
                  .dropWhile(step -> step != source)
                  .map(step -> signals.get(step).name())
                  .toList());
        }
      } else if (order.add(path.removeLast()) && signal.driver() == Driver.DFF) {
        roots.addAll(signal.sources());
      }
    }
    return List.copyOf(order);
  }
}
