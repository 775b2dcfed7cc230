package nsim.examples.internal.models.circuit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What drives a signal: the world outside, a flip-flop or a gate. */
public enum Driver {
  INPUT,
  DFF,
  AND,
  NAND,
  OR,
  NOR,
  XOR,
  XNOR,
  NOT,
  BUFF;

  /** The names that a netlist may give after an equals sign. */
  public static List<String> elementNames() {
    return Arrays.stream(values()).filter(driver -> driver != INPUT).map(Driver::name).toList();
  }

  /** Finds an element by its name in any case, or by the common BUF and INV. */
  public static Optional<Driver> element(String name) {
    return switch (name.toUpperCase(Locale.ROOT)) {
      case "BUF" -> Optional.of(BUFF);
      case "INV" -> Optional.of(NOT);
      case String upper ->
          elementNames().contains(upper) ? Optional.of(valueOf(upper)) : Optional.empty();
    };
  }

  /** Whether its output follows its inputs without waiting for the clock. */
  public boolean isGate() {
    return this != INPUT && this != DFF;
  }

  public boolean takesOneInput() {
    return this == DFF || this == NOT || this == BUFF;
  }

  /** Every gate is symmetric, so its output follows from how many of its inputs are 1. */
  public boolean output(int ones, int inputs) {
    return switch (this) {
      case AND -> ones == inputs;
      case NAND -> ones != inputs;
      case OR, BUFF, DFF, INPUT -> ones > 0;
      case NOR, NOT -> ones == 0;
      case XOR -> ones % 2 == 1;
      case XNOR -> ones % 2 == 0;
    };
  }
}
