package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nsim.io.internal.options.RunOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code nsim sweep}, in this JVM. LauncherTest interrupts one. */
class SweepTest extends ProductTest {
  private static final String SMALL = "--set topology.shape=4x2 ";

  private Nsim.Result sweep(String program, String options) {
    return nsim.withResults(List.of("sweep", Nsim.TORUS, program), options);
  }

  /** Always into the same folder. */
  private Nsim.Result again(String configuration, String program, String options) {
    Path folder = scratch.resolve("sweep");
    List<String> arguments =
        new ArrayList<>(List.of("sweep", configuration, program, "--out", folder.toString()));
    arguments.addAll(List.of(options.split(" +")));
    Nsim.Result result = nsim.command(arguments.toArray(String[]::new));
    return new Nsim.Result(result.status(), result.out(), result.err(), folder);
  }

  private String program(String body) {
    return nsim.file(
        "Own.java",
        "class Own implements nsim.mgen.MgenProgram { public void run(nsim.mgen.Mgen mgen) { "
            + body
            + " }}");
  }

  /** Whatever option is added, a script that varies a parameter of its name keeps its meaning. */
  @Test
  void anOptionThatNoReleaseHadHidesNoParameter() throws IOException {
    String released = Files.readString(Nsim.ROOT.resolve("tests/releases/fa115bd/options.txt"));
    List<String> added =
        Stream.of(RunOption.values())
            .map(RunOption::label)
            .filter(label -> !released.contains("sweep --" + label + "\n"))
            .toList();
    assertThat(added).contains("hosts");
    String reads =
        added.stream()
            .map("mgen.record(\"%1$s\", mgen.parameters().text(\"%1$s\", \"\"));"::formatted)
            .collect(Collectors.joining());
    String varied = added.stream().map(" --vary %s=5"::formatted).collect(Collectors.joining());
    Nsim.Result sweep = sweep(program(reads), SMALL + varied).expect(0);
    for (String name : added) {
      assertThat(sweep.column("sweep.csv", "recorded." + name)).containsExactly("5");
    }
    assertThat(sweep.column("sweep.csv", "ranks")).containsExactly("8");
    sweep("barrier", SMALL + "--vary hosts=0-1,0-3").expectRefusal("write --vary options.hosts");
    sweep("barrier", SMALL + "--vary options.host=0").expectRefusal("no such option");
  }

  @Test
  void aPointThatLacksAClassOfLinkBlamesTheVariedKey() {
    Nsim.Result sweep =
        sweep("barrier", "--vary topology.shape=2x2,2x2x2 --vary link.z.latency=5ns");
    sweep.expectRefusal("--vary link.z.latency=5ns: ", "no links of the class 'z'");
    assertThat(sweep.err()).doesNotContain("--set");
  }

  @Test
  void aPointThatExitsIsAFailedRowAndTheRestGoOn() {
    String exits =
        program(
            """
            switch ((int) mgen.parameters().bytes("bytes", 0)) {
              case 2 -> System.exit(0);
              case 3 -> Runtime.getRuntime().halt(7);
              default -> mgen.barrier();
            }
            """);
    Nsim.Result sweep = sweep(exits, "--ranks 2 --vary bytes=1..4").expect(1);
    assertThat(sweep.column("sweep.csv", "outcome"))
        .containsExactly("finished", "failed", "failed", "finished");
    assertThat(sweep.column("sweep.csv", "error").get(1)).contains("rank 0", "System.exit(0)");
    assertThat(sweep.column("sweep.csv", "error").get(2)).contains("rank 0", "Runtime.halt(7)");
  }

  @Test
  void eachRowIsTheSummaryOfThatRunHoweverManyRunAtOnce() {
    String options =
        "--placement random --vary topology.shape=4x2,[3,3] --vary bytes=4B,1KiB --vary seed=1..2"
            + " --vary ranks=6 --jobs ";
    Nsim.Result sweep = sweep("alltoall", options + 1).expect(0);
    assertThat(sweep("alltoall", options + 5).expect(0).text("sweep.csv"))
        .isEqualTo(sweep.text("sweep.csv"));
    assertThat(sweep.text("sweep.csv")).startsWith("topology.shape,bytes,seed,ranks,outcome,");
    assertThat(sweep.column("sweep.csv", "seed"))
        .containsExactly("1", "2", "1", "2", "1", "2", "1", "2");
    for (Map<String, String> row : sweep.rows("sweep.csv")) {
      Nsim.Result run =
          nsim.run(
              Nsim.TORUS,
              "alltoall",
              "--placement random --ranks 6 --set topology.shape=%s bytes=%s --seed %s"
                  .formatted(row.get("topology.shape"), row.get("bytes"), row.get("seed")));
      assertThat(row).containsAllEntriesOf(run.rows("summary.csv").getFirst());
      assertThat(sweep.text(row.get("folder") + "/links.csv")).isEqualTo(run.text("links.csv"));
    }
  }

  /** 792 ns, then 100 ps a byte to copy and 125 ps to send. */
  @Test
  void whatRankZeroRecordsIsAColumn() {
    assertThat(
            sweep("ping-pong", SMALL + "--vary bytes=8B,200B")
                .expect(0)
                .column("sweep.csv", "recorded.one_way_ns")
                .stream()
                .map(Double::valueOf))
        .containsExactly(793.8, 837.0);
  }

  @Test
  void theOptionsOfARunReachEachPoint() {
    Nsim.Result sweep =
        sweep("ping-pong", SMALL + "--messages --watch 0 --watch 1 --vary until=1us,1ms").expect(4);
    assertThat(sweep.column("sweep.csv", "outcome")).containsExactly("stopped", "finished");
    String finished = sweep.column("sweep.csv", "folder").getLast();
    assertThat(sweep.rows(finished + "/messages.csv")).hasSize(2);
    assertThat(sweep.column(finished + "/buffers.csv", "router")).contains("0", "1");
  }

  @Test
  void aSecondCallRunsOnlyWhatIsMissing() throws IOException {
    Nsim.Result first =
        again(Nsim.TORUS, "ring", SMALL + "--vary bytes=1B,2B --vary seed=1").expect(0);
    List<String> folders = first.column("sweep.csv", "folder");
    // A point that ran again would have this file again.
    Path trace = first.folder().resolve(folders.get(0)).resolve("engine.csv");
    Files.delete(trace);
    Files.delete(first.folder().resolve(folders.get(1)).resolve("summary.csv"));
    String more = SMALL + "--vary seed=1 --vary bytes=3B,2B,1B --engine sequential";
    Nsim.Result second = again(Nsim.TORUS, "ring", more).expect(0);
    assertThat(second.out()).contains("3, of which 1 were already done");
    assertThat(trace).doesNotExist();
    assertThat(second.text("sweep.csv")).isEqualTo(sweep("ring", more).text("sweep.csv"));

    assertThat(again(Nsim.TORUS, "ring", SMALL + "--vary seed=1 --vary bytes=3B").err())
        .contains("leaves out 2 points");
    assertThat(again(Nsim.TORUS, "ring", more).out()).contains("3 were already done");
  }

  @Test
  void changedInputsAreRefusedUntilForced() throws IOException {
    String shape = "topology: {kind: torus, shape: 4}\n";
    String machine = nsim.file("machine.yaml", shape);
    String source = program("mgen.computeNanos(5);");
    String options = "--vary seed=1,2 --map " + nsim.file("map.txt", "0 1\n1 2\n");
    String table = again(machine, source, options).expect(0).text("sweep.csv");
    nsim.file("machine.yaml", "# A comment changes nothing.\n" + shape);
    again(machine, source, options).expect(0);

    Map<String, String> changes =
        Map.of(
            " --until 1ms",
            "options.until",
            " --set link.latency=1ns",
            "set.link.latency",
            " --vary a=1",
            "varied");
    changes.forEach(
        (option, name) ->
            assertThat(again(machine, source, options + option).expect(2).err()).contains(name));
    nsim.file("machine.yaml", shape.replace('4', '5'));
    nsim.file("map.txt", "0 1\n1 3\n");
    program("mgen.computeNanos(7);");
    Nsim.Result refused = again(machine, source, options).expect(2);
    assertThat(refused.err()).contains("changed: config, options.map, program", "--force");
    assertThat(refused.text("sweep.csv")).isEqualTo(table);

    Path notes = Files.writeString(refused.folder().resolve("points/notes.txt"), "mine");
    Nsim.Result forced = again(machine, source, options + " --force").expect(0);
    assertThat(forced.column("sweep.csv", "simulated_time_ns")).containsOnly("7.000");
    assertThat(notes.getParent().toFile().list()).hasSize(3).contains("notes.txt");
  }

  @Test
  void aVariedFileThatChangedIsRefused() {
    String options = SMALL + "--vary map=" + nsim.file("near.txt", "0 0\n1 1\n");
    again(Nsim.TORUS, "ping-pong", options).expect(0);
    nsim.file("near.txt", "0 0\n1 2\n");
    assertThat(again(Nsim.TORUS, "ping-pong", options).expect(2).err()).contains("near.txt");
  }

  @Test
  void aPointThatFailsIsARow() {
    String source =
        program(
            "String how = mgen.parameters().text(\"outcome\", \"\"); if (how.equals(\"throw\"))"
                + " throw new IllegalStateException(\"no\"); if (how.equals(\"wait\")) mgen.recv(0,"
                + " 0);");
    Nsim.Result sweep =
        sweep(source, "--vary ranks=4,2 --vary topology.shape=4,2 --vary outcome=throw,wait,=1+1")
            .expect(1);
    assertThat(sweep.column("sweep.csv", "outcome"))
        .hasSize(12)
        .startsWith("failed", "deadlock", "finished", "failed", "failed", "failed");
    assertThat(sweep.column("sweep.csv", "parameters.outcome"))
        .startsWith("throw", "wait", "'=1+1");
    List<String> errors = sweep.column("sweep.csv", "error");
    assertThat(errors.get(1)).contains("deadlock");
    assertThat(errors.get(2)).isEmpty();
    assertThat(errors.get(3)).contains("ranks");
    assertThat(nsim.command("report", sweep.folder().toString()).expect(0).out())
        .contains("3 points finished", "3 deadlock, 6 failed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --vary link.latncy=1ns,2ns | did you mean 'link.latency'
          --vary link.latency=1ns,2 | --vary link.latency=2
          --vary byts=4B | did you mean 'bytes'
          --vary bytes=4B,4Q --vary seed=1,2 | --vary bytes=4Q
          --vary algorithm=bruck,bruk | --vary algorithm=bruk
          --vary ranks=8,9 | --vary ranks=9
          --vary seed=1,x | --seed
          --vary seed=1 --until 5 | --until
          --vary seed=1 --engine fast | --engine
          --vary bytes=4B,,8B | empty
          --vary bytes=4B,4B | twice
          --vary bytes | name=values
          --vary bytes=4B bytes=8B | fixed value
          --vary seed=1..999 --vary bytes=1..999 | at most 100,000
          --vary seed=1 --jobs 0 | --jobs
          """)
  void mistakesAreCaughtBeforeAnythingRuns(String options, String message) {
    sweep("alltoall", SMALL + options).expectRefusal(message);
  }

  @Test
  void aRunsResultsAreNotReplacedUnasked() {
    String folder = scratch.resolve("sweep").toString();
    nsim.command("run", Nsim.TORUS, "ping-pong", "--out", folder).expect(0);
    assertThat(again(Nsim.TORUS, "ping-pong", "--vary seed=1").expect(2).err())
        .contains("already holds results");
  }
}
