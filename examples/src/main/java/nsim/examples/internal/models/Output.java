package nsim.examples.internal.models;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import nsim.examples.internal.models.circuit.Wave;

/** The content of a result file of a model's own. */
public sealed interface Output {
  String fileName();

  /** A table, whose rows are made as they are written. */
  record Sheet(String fileName, List<String> columns, Supplier<Stream<List<String>>> rows)
      implements Output {}

  /** Signals' histories up to and including the last time. */
  record Waveform(String fileName, List<Wave> waves, long last) implements Output {}
}
