package nsim.benchmarks.speed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import nsim.benchmarks.speed.FigureTable.Target;
import nsim.benchmarks.speed.Trials.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** The benchmark's arithmetic, checks and command line. No test depends on a measured time. */
class BenchmarkTest {
  private static final Path ROOT = Path.of(System.getProperty("nsim.root"));

  private final NsimProcess launcher = new NsimProcess(ROOT);
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path scratch;

  private int benchmark(String... arguments) {
    return new CommandLine(new Benchmark(ROOT))
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(arguments);
  }

  /** The counts are HopFloor's. */
  @ParameterizedTest
  @CsvSource({"64x32x32, 4, 536870912, 4260872192", "16x16x16, 1024, 402653184, 1574830080"})
  void theLargestRunsComeToTheirKnownWork(String shape, int bytes, long packets, long hops) {
    assertThat(new Bruck(shape, bytes).packets()).isEqualTo(packets);
    assertThat(new Bruck(shape, bytes).packetHops()).isEqualTo(hops);
  }

  @Test
  void trialsTakeTurnsAndShortOnesAreRepeatedMost() throws Exception {
    List<String> order = new ArrayList<>();
    List<Measurement> runs =
        new Trials(launcher, Trials.BY_DURATION, false, new PrintWriter(Writer.nullWriter()))
            .sideBySide(
                List.of(
                    scripted("a", order, 100),
                    scripted("b", order, 30, 10, 11),
                    scripted("c", order, 1, 9, 2, 4, 3)));
    assertThat(String.join("", order)).isEqualTo("abcbcbccc");
    assertThat(runs).extracting(Measurement::seconds).containsExactly(100.0, 11.0, 3.0);
    assertThat(runs).extracting(Measurement::peakBytes).containsExactly(100.0, 30.0, 9.0);
  }

  private static Trial scripted(String name, List<String> order, double... figures) {
    PrimitiveIterator.OfDouble next = DoubleStream.of(figures).iterator();
    return () -> {
      order.add(name);
      double figure = next.nextDouble();
      return new Measurement(figure, figure, "");
    };
  }

  @Test
  void aTableSetsTheTargetBesideItsFigure() {
    FigureTable table = new FigureTable("Title", "Caption.", "Nodes", "Ratio", "Target");
    table.row(4096, 1.5, Target.atMost(1.5, 1.5));
    table.row(64L, 1234.56, Target.atMost(1234.56, 1.5));
    table.row("none", Double.NaN);
    assertThat(table.markdown(true))
        .isEqualTo(
            """
            ### Title

            Caption.

            | Nodes | Ratio | Target |
            |---|---|---|
            | 4,096 | 1.50 | at most 1.5: met |
            | 64 | 1,235 | at most 1.5: **missed** |
            | none | not measured |  |
            """);
  }

  @Test
  void aShapeRunsBesideHopFloor() {
    assertThat(benchmark("4x4x4", "8", "1")).as(err::toString).isZero();
    assertThat(out.toString())
        .contains("Hardware: ", "8 B a pair, on 4x4x4", "| HopFloor |", "| nsim, 2 threads |")
        .doesNotContain("Target");
  }

  @Test
  void aPeerThatDoesOtherWorkFailsAndOneWithNoPathIsSkipped() throws IOException {
    Path phold =
        Files.writeString(
            scratch.resolve("phold"),
            "#!/bin/sh\necho 'ROSS Version: 1.2.3'\necho 'Net Events Processed 1000'\n");
    Files.setPosixFilePermissions(phold, PosixFilePermissions.fromString("rwx------"));
    assertThat(benchmark("ross", "simgrid", "--smoke", "--ross", phold.toString())).isEqualTo(1);
    assertThat(out.toString()).contains("ROSS 1.2.3").doesNotContain("|");
    assertThat(err.toString())
        .contains(
            "ROSS did different work: events is 1,000, and should be within 1% of 256,000",
            "skipped simgrid: give --simgrid PATH");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "grwth | 'grwth' is not a part",
        "12x4x4 | powers of two",
        "4x4x4 4 | full packets",
        "8x8x8 four | BYTES must be",
        "8x8x8 4 0 | ROUNDS must be",
        "--rounds 0 | at least 1",
        "--ross no-such-file | not an executable file",
        "--sst-macro /bin/sh | need each other"
      })
  void badInputIsRefusedBeforeAnythingRuns(String arguments, String message) {
    assertThat(benchmark(arguments.split(" "))).isEqualTo(2);
    assertThat(err.toString()).contains(message);
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void simGridsTraceHasTheMessagesOfOurBruck() throws IOException {
    Bruck bruck = new Bruck("4x4x2", 24);
    SimGrid.writeTrace(scratch, bruck);
    launcher.runHere(
        "run --set topology.shape=4x4x2", torus(), scratch.resolve("bruck.ti").toString());
    assertThat(launcher.cell("summary.csv", "payload_bytes")).isEqualTo(32 * 5 * 16 * 24);
    assertThat(launcher.cell("summary.csv", "packet_hops")).isEqualTo((double) bruck.packetHops());
  }

  @ParameterizedTest
  @ValueSource(strings = {"source-and-tag", "any-source", "any-tag"})
  void theBacklogIsPassedOverAndThenReceived(String receive) throws IOException {
    launcher.runHere(
        "run --ranks 8",
        torus(),
        Backlog.class.getName(),
        "unmatched=50",
        "iterations=10",
        "receive=" + receive);
    int senders = receive.equals("any-tag") ? 6 : 7;
    assertThat(launcher.cell("summary.csv", "messages")).isEqualTo(50 + senders + 2 * 10);
  }

  private static String torus() {
    return ROOT.resolve("sample-configs/paper-torus.yaml").toString();
  }
}
