package nsim.io.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nsim.engine.internal.machine.InputException;
import nsim.examples.internal.models.circuit.Netlist;
import nsim.examples.internal.models.circuit.Vectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Netlists and their input vectors. */
class ModelFilesTest {
  @TempDir Path scratch;

  private Netlist netlist(String text) throws IOException {
    return new ModelFiles().netlist(Files.writeString(scratch.resolve("c.bench"), text).toString());
  }

  /** Reads vectors for a circuit with the inputs a and b. */
  private Vectors vectors(String text) throws IOException {
    return new ModelFiles()
        .vectors(
            Files.writeString(scratch.resolve("v.txt"), text).toString(),
            netlist("INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10\n01",
        "\uFEFF# two\r\n1 0\r\n\r\n0\t1 # last",
        "Vectors for a gate, 2024\n\nB,A\n0,1\n1,0",
        "Gate stimuli\n10\n01",
        "# b a\n0.000e+00 1.000e+00\n1 0",
        ",b,note,a,y\n0,0,\"first, #1\nof two\",1,1\n1,1,,0,0",
        "b,a\n0,1\n1.0,0.0",
        "sep=;\n\"Cycle\";\"a\";\"b\"\n0;1;0\n1;0;1\n;;"
      })
  void vectorsAreReadAsPeopleWriteThem(String text) throws IOException {
    Vectors read = vectors(text);
    assertThat(read.cycles()).isEqualTo(2);
    assertThat(List.of(read.get(0, 0), read.get(0, 1), read.get(1, 0), read.get(1, 1)))
        .containsExactly(true, false, false, true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "y = AND(a, b) | c.bench:3: signal 'b' is undefined",
        "z = NOT(a) | c.bench:2: signal 'y' is undefined",
        "y = NOT(a)/y = BUFF(a) | c.bench:4: signal 'y' is defined twice; the first time is on line"
            + " 3",
        "a = DFF(a) | c.bench:3: signal 'a' is defined twice",
        "y = MUX(a, a) | c.bench:3: unknown gate 'MUX'",
        "y = NOT(z)/z = AND(a, w)/w = NOT(z) | c.bench:4: a loop with no flip-flop: z <- w <- z",
        "y = NOT(a)/z = OR(z, a) | c.bench:4: a loop with no flip-flop: z <- z",
        "y = NOT(a, a) | c.bench:3: NOT takes one input, not 2",
        "y = AND() | c.bench:3: AND has no input",
        "y = AND(a a) | c.bench:3: 'a a' is not a signal's name",
        "y = AND(a, | c.bench:3: cannot read"
      })
  void brokenNetlistsAreRefused(String lines, String message) {
    assertThatThrownBy(() -> netlist("INPUT(a)\nOUTPUT(y)\n" + lines.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10/1 | v.txt:2: expected a bit for each of 2 inputs, but found 1",
        "10/1x | v.txt:2: 'x' is not 0 or 1",
        "a,b/1,0/#N~A,0 | v.txt:3: a cell holds a spreadsheet's error",
        "#REF!,0/1,0 | v.txt:1: a cell holds a spreadsheet's error",
        "NaN,0/1,0 | v.txt:1: 'N' is not 0 or 1",
        "a,b,y/1,,1 | v.txt:2: an input's cell is empty",
        "a c/10 | v.txt:1: the circuit has no input 'c'",
        "a a/10 | v.txt:1: input 'a' is named twice",
        "a/1 | v.txt:1: the header lacks the input 'b'",
        "cycle a b/0 1 1/5 0 0 | v.txt:3: this is cycle 1, not '5'",
        "a b | v.txt: has no vectors"
      })
  void brokenVectorsAreRefused(String lines, String message) {
    assertThatThrownBy(() -> vectors(lines.replace('/', '\n').replace('~', '/')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
