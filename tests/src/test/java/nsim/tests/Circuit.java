package nsim.tests;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A generated circuit, and a plain cycle-by-cycle evaluator that shares nothing with the model. */
final class Circuit {
  private static final List<String> KINDS =
      List.of("AND", "NAND", "OR", "NOR", "XOR", "XNOR", "NOT", "BUFF");

  private record Element(String kind, List<String> sources) {}

  final List<String> inputs = new ArrayList<>();
  final List<String> outputs = new ArrayList<>();

  /** A gate comes after the gates that it reads. */
  private final Map<String, Element> elements = new LinkedHashMap<>();

  private String input() {
    inputs.add("i" + inputs.size());
    return inputs.getLast();
  }

  private String gate(String kind, String... sources) {
    String name = "g" + elements.size();
    elements.put(name, new Element(kind, List.of(sources)));
    return name;
  }

  /**
   * Flip-flops may read anything, gates may read a signal twice, and any signal may be an output.
   */
  static Circuit random(long seed, int gates) {
    SplittableRandom random = new SplittableRandom(seed);
    Circuit circuit = new Circuit();
    List<String> signals = new ArrayList<>();
    for (int left = random.nextInt(1, 9); left > 0; left--) signals.add(circuit.input());
    List<String> flipFlops =
        IntStream.range(0, random.nextInt(12)).mapToObj(index -> "q" + index).toList();
    signals.addAll(flipFlops);
    Supplier<String> any = () -> signals.get(random.nextInt(signals.size()));
    for (int made = 0; made < gates; made++) {
      int kind = random.nextInt(KINDS.size());
      signals.add(
          circuit.gate(
              KINDS.get(kind),
              Stream.generate(any)
                  .limit(kind < 6 ? random.nextInt(1, 6) : 1)
                  .toArray(String[]::new)));
    }
    flipFlops.forEach(name -> circuit.elements.put(name, new Element("DFF", List.of(any.get()))));
    circuit.outputs.addAll(Stream.generate(any).limit(30).distinct().toList());
    return circuit;
  }

  /** An array multiplier. Its inputs are two numbers, and all numbers have their low bit first. */
  static Circuit multiplier(int bits) {
    Circuit circuit = new Circuit();
    List<String> factors = Stream.generate(circuit::input).limit(2L * bits).toList();
    String zero = circuit.gate("XOR", "i0", "i0");
    circuit.outputs.addAll(Collections.nCopies(2 * bits, zero));
    for (int row = 0; row < bits; row++) {
      String carry = zero;
      for (int column = 0; column < bits; column++) {
        String term = circuit.gate("AND", factors.get(column), factors.get(bits + row));
        String sum = circuit.outputs.get(row + column);
        circuit.outputs.set(row + column, circuit.gate("XOR", term, sum, carry));
        carry =
            circuit.gate(
                "NAND",
                circuit.gate("NAND", term, sum),
                circuit.gate("NAND", term, carry),
                circuit.gate("NAND", sum, carry));
      }
      circuit.outputs.set(row + bits, carry);
    }
    return circuit;
  }

  /** The netlist, with its elements shuffled so that many are used before they are defined. */
  String bench() {
    List<String> lines = new ArrayList<>();
    elements.forEach(
        (name, element) ->
            lines.add(
                name + " = " + element.kind() + "(" + String.join(", ", element.sources()) + ")"));
    Collections.shuffle(lines, new SplittableRandom(1));
    inputs.forEach(name -> lines.add("INPUT(" + name + ")"));
    outputs.forEach(name -> lines.add("OUTPUT(" + name + ")"));
    return String.join("\n", lines);
  }

  /** Returns the rows of {@code outputs.csv} for those of {@code inputs.csv}. */
  List<Map<String, String>> evaluate(List<Map<String, String>> vectors, boolean initial) {
    List<Map<String, String>> rows = new ArrayList<>();
    Map<String, Boolean> before = Map.of();
    for (Map<String, String> vector : vectors) {
      Map<String, Boolean> values = new HashMap<>();
      inputs.forEach(name -> values.put(name, "1".equals(vector.get(name))));
      for (Map.Entry<String, Element> entry : elements.entrySet()) {
        if (entry.getValue().kind().equals("DFF")) {
          values.put(
              entry.getKey(), before.getOrDefault(entry.getValue().sources().getFirst(), initial));
        }
      }
      elements.forEach(
          (name, element) ->
              values.computeIfAbsent(
                  name,
                  _ ->
                      value(element.kind(), element.sources().stream().map(values::get).toList())));
      Map<String, String> row = new HashMap<>(Map.of("cycle", Integer.toString(rows.size())));
      outputs.forEach(name -> row.put(name, Boolean.TRUE.equals(values.get(name)) ? "1" : "0"));
      rows.add(row);
      before = values;
    }
    return rows;
  }

  private static boolean value(String kind, List<Boolean> sources) {
    return switch (kind) {
      case "AND" -> !sources.contains(false);
      case "NAND" -> sources.contains(false);
      case "OR", "BUFF" -> sources.contains(true);
      case "NOR", "NOT" -> !sources.contains(true);
      case "XOR" -> sources.stream().reduce(false, Boolean::logicalXor);
      default -> sources.stream().reduce(true, Boolean::logicalXor);
    };
  }
}
