package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogicTest extends ProductTest {
  private static final String HAZARD = "INPUT(a)\nOUTPUT(y)\nn = NOT(a)\ny = AND(a, n)";
  private static final String GATE = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = NOT(b)\ny = AND(a, n)";

  private Nsim.Result logic(String netlist, String options) {
    return nsim.withResults(
        List.of("model", "logic", "circuit=" + nsim.file("c.bench", netlist)), options);
  }

  private String vectors(String text) {
    return "vectors=" + nsim.file("v.txt", text) + " ";
  }

  @Test
  void randomCircuitsAgreeWithACycleByCycleEvaluator() {
    List<String> delays = List.of("1", "3", "2,NOT:1,XOR:5,DFF:7");
    for (int seed = 0; seed < 24; seed++) {
      Circuit circuit = Circuit.random(seed, 5 * seed);
      Nsim.Result result =
          logic(
                  circuit.bench(),
                  "cycles=30 initial=%d delay=%s --seed %d"
                      .formatted(seed % 2, delays.get(seed % 3), seed))
              .expect(0);
      assertThat(result.rows("outputs.csv"))
          .as("seed %d", seed)
          .hasSize(30)
          .isEqualTo(circuit.evaluate(result.rows("inputs.csv"), seed % 2 == 1));
    }
  }

  @Test
  void anArrayMultiplierMultiplies() {
    Circuit circuit = Circuit.multiplier(16);
    Nsim.Result result = logic(circuit.bench(), "cycles=20").expect(0);
    assertThat(result.rows("outputs.csv").stream().map(row -> number(row, circuit.outputs)))
        .hasSize(20)
        .doesNotHaveDuplicates()
        .isEqualTo(
            result.rows("inputs.csv").stream()
                .map(row -> number(row, circuit.inputs))
                .map(both -> (both & 0xFFFF) * (both >> 16))
                .toList());
  }

  private static long number(Map<String, String> row, List<String> bits) {
    return Long.parseLong(bits.reversed().stream().map(row::get).collect(Collectors.joining()), 2);
  }

  @Test
  void aGlitchIsInTheDumpButNotInTheOutputs() {
    // a rises at 10 and n falls at 12, so y is 1 from 13 to 15.
    Nsim.Result result = logic(HAZARD, vectors("0\n1") + "delay=3,not:2 period=10").expect(0);
    assertThat(result.text("waves.vcd").replace('\n', ' '))
        .contains("$var wire 1 ! a $end $var wire 1 \" y $end")
        .endsWith("#0 $dumpvars 0! 0\" $end #10 1! #13 1\" #15 0\" #20 ");
    assertThat(result.column("outputs.csv", "y")).containsExactly("0", "0");
    assertThat(result.column("model.csv", "critical_path")).containsExactly("5");
    assertThat(result.err()).isEmpty();
  }

  @Test
  void tooShortAPeriodIsWarnedOfAndSamplesTheGlitch() {
    Nsim.Result result = logic(HAZARD, vectors("0\n1") + "delay=3,not:2 period=5").expect(0);
    assertThat(result.err()).contains("critical path of 5");
    assertThat(result.column("outputs.csv", "y")).containsExactly("0", "1");
  }

  @Test
  void untilKeepsTheCyclesThatAreComplete() {
    Nsim.Result result =
        logic(HAZARD, vectors("0\n1\n1") + "delay=3,not:2 period=10 --until 14").expect(4);
    assertThat(result.column("outputs.csv", "cycle")).containsExactly("0");
    assertThat(result.text("waves.vcd")).endsWith("#13\n1\"\n#15\n");
  }

  @Test
  void aRunsInputsCanBeGivenBackAsVectors() {
    String netlist = Circuit.random(3, 60).bench();
    Nsim.Result first = logic(netlist, "--seed 5").expect(0);
    assertThat(logic(netlist, vectors(first.text("inputs.csv"))).text("waves.vcd"))
        .isEqualTo(first.text("waves.vcd"));
  }

  @Test
  void aRepeatedOutputHasAColumnEachTime() {
    Nsim.Result result = logic(GATE + "\nOUTPUT(n)\nOUTPUT(y)", vectors("10\n00")).expect(0);
    assertThat(result.text("outputs.csv").lines())
        .containsExactly("cycle,y,n,y", "0,1,1,1", "1,0,1,0");
    nsim.command("report", result.folder().toString()).expect(0);
  }

  @Test
  void anUndefinedSignalThatReachesNoOutputIsWarnedOf() {
    Nsim.Result result = logic(GATE + "\nu = NOT(v)\nw = DFF(u)", vectors("10\n01")).expect(0);
    assertThat(result.err()).contains("c.bench:6: signal 'v' is undefined", "(2) are left out");
    assertThat(result.column("outputs.csv", "y")).containsExactly("1", "0");
  }

  @Test
  void aLongChainNeedsNoDeepStack() {
    String chain =
        IntStream.range(0, 20_001)
            .mapToObj(gate -> (gate + 1) + " = inv(" + gate + ")\n")
            .collect(Collectors.joining());
    assertThat(
            logic("INPUT(0)\nOUTPUT(20001)\n" + chain, vectors("0\n1"))
                .column("outputs.csv", "20001"))
        .containsExactly("1", "0");
  }

  @Test
  void aBrokenFileIsRefusedWithItsLine() {
    logic(GATE + "\nz = MUX(a, b)", "").expectRefusal("c.bench:6: unknown gate 'MUX'");
    logic(GATE, vectors("10\n1x")).expectRefusal("v.txt:2: 'x' is not 0 or 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "delay=0 | zero lookahead",
        "delay=mux:2 | 'mux' is not one of",
        "delay=1ns | whole ticks",
        "activity=2 | not from 0 to 1",
        "vectors=missing.txt | no such file"
      })
  void badParametersAreRefused(String options, String message) {
    logic(GATE, options).expectRefusal(message);
  }
}
