package nsim.benchmarks.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import nsim.engine.internal.machine.InputException;

/**
 * The target that {@code benchmarks/fuzz} gives Jazzer. An input's first byte chooses the parser.
 */
public final class Fuzzing {
  private Fuzzing() {}

  /** Takes the checkout and a folder, into which it writes each parser's sample. */
  public static void main(String[] arguments) throws IOException {
    Path corpus = Files.createDirectories(Path.of(arguments[1]));
    Parser[] parsers = Parser.values();
    for (int index = 0; index < parsers.length; index++) {
      Files.writeString(
          corpus.resolve(parsers[index].name()), (char) index + parsers[index].sample());
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length == 0) return;
    Parser[] parsers = Parser.values();
    Path file = Files.write(Path.of("input"), Arrays.copyOfRange(input, 1, input.length));
    try {
      parsers[Byte.toUnsignedInt(input[0]) % parsers.length].read(file);
    } catch (InputException refusal) {
      if (!String.valueOf(refusal.getMessage()).contains("input")) throw refusal;
    }
  }
}
