package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.Simulation;
import nsim.engine.internal.machine.Catalogue;
import nsim.engine.internal.machine.Entry;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.MachineReader;
import nsim.engine.internal.placement.Policies;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.engines.Engine;
import nsim.examples.internal.Bundled;
import nsim.examples.internal.Programs;
import nsim.mgen.Parameters;
import nsim.mgen.internal.ParameterValues;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The bundled programs, and what a program is told of its own mistakes. */
class ProgramsTest {
  private Nsim nsim;

  @BeforeEach
  void open(@TempDir Path scratch) {
    nsim = new Nsim(scratch);
  }

  static List<String> names() {
    return Programs.ALL.stream().map(Bundled::name).toList();
  }

  private Nsim.Result run(String program, String options) {
    return nsim.run(Nsim.TORUS, program, options).expect(0);
  }

  @ParameterizedTest
  @MethodSource("names")
  void theListGivesTheTrueDefaults(String name) {
    String defaults =
        Programs.named(name).orElseThrow().parameters().stream()
            .map(parameter -> parameter.name() + "=" + parameter.defaultValue())
            .collect(Collectors.joining(" "));
    assertThat(nsim.command("list").out()).contains(name).contains(defaults.split(" "));
    String machine =
        " --set topology.shape=3x2 --set packet.mtu=8KiB --set router.input-buffer=32KiB";
    Nsim.Result plain = run(name, machine);
    Nsim.Result spelled = run(name, defaults + machine + " --threads 2");
    assertThat(plain.err()).isEmpty();
    for (String file : List.of("summary.csv", "ranks.csv", "records.csv")) {
      assertThat(spelled.text(file)).isEqualTo(plain.text(file));
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void theListGivesJustTheParametersThatAreRead(String name) {
    Bundled program = Programs.named(name).orElseThrow();
    Set<Object> read = ConcurrentHashMap.newKeySet();
    Parameters values = new ParameterValues(Map.of("bytes", "1"));
    Parameters watched =
        (Parameters)
            Proxy.newProxyInstance(
                Parameters.class.getClassLoader(),
                new Class<?>[] {Parameters.class},
                (_, method, arguments) -> {
                  read.add(arguments[0]);
                  return method.invoke(values, arguments);
                });
    Machine machine =
        MachineReader.read(
            "test",
            List.of(new Entry("topology.kind", "mesh", ""), new Entry("topology.shape", "4", "")),
            Catalogue.load(getClass().getClassLoader()));
    RunOptions options = new RunOptions(Engine.WINDOW, new Parallelism(1, 1, true), 1, Time.NEVER);
    new Simulation(
            machine,
            Policies.place(Policies.BLOCK, machine, Optional.empty(), OptionalInt.empty(), 1),
            program.maker()::get,
            watched,
            options)
        .run();
    assertThat(read)
        .containsExactlyInAnyOrderElementsOf(
            program.parameters().stream().map(Bundled.Parameter::name).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "halo | --set topology.shape=5x4x3 | 360 | 1440",
        "halo | dimensions=2 periodic=false bytes=8 --set topology.shape=3x4 | 34 | 34",
        "halo | grid=3x4 bytes=8 iterations=2 --set topology.shape=3x4 | 96 | 96",
        "wavefront | bytes=8 blocks=3 sweeps=4 --set topology.shape=3x4 | 204 | 204",
        "fft-transpose | bytes=8 algorithm=pairwise --set topology.shape=3x3 | 36 | 36",
        "training | bytes=8 layers=2 algorithm=ring --set topology.shape=5 | 80 | 80",
        "incast | bytes=8 --set topology.shape=5 | 4 | 6",
        "allgather | --set collectives.allgather=ring --set topology.shape=5 | 20 | 20",
        "reduce_scatter | algorithm=pairwise --set topology.shape=5 | 20 | 30"
      })
  void patternsHaveTheirCounts(String program, String options, String messages, String hops) {
    Nsim.Result result = run(program, options + " --set mpi.zero-copy=true");
    assertThat(result.summary("messages")).isEqualTo(messages);
    assertThat(result.summary("packet_hops")).isEqualTo(hops);
  }

  @Test
  void slowerLinksChangeWhoGetsWhichTask() {
    String options = "tasks=60 --set topology.shape=8";
    List<String> fast = run("master-worker", options).recorded("task");
    List<String> slow =
        run("master-worker", options + " --set link.bandwidth=200MB/s").recorded("task");
    List<String> all = IntStream.range(0, 60).mapToObj(Integer::toString).toList();
    assertThat(fast).containsExactlyInAnyOrderElementsOf(all);
    assertThat(slow).containsExactlyInAnyOrderElementsOf(all).isNotEqualTo(fast);
  }

  @Test
  void aRandomRingOfTwoCountsItsFasterWay() {
    // A message of 8,000 B takes 800 ns to copy, 1,000 ns on the wire and 592 ns on the way. Two
    // sendrecv calls take 2 x 2,592 ns; without blocking the first leaves after three calls and a
    // copy, and the second right behind it: 600 + 800 + 2,000 + 592 = 3,992 ns.
    assertThat(run("random-ring", "bytes=8000 --set topology.shape=2").recorded("bandwidth_gb_s"))
        .containsExactly("4.008016");
  }

  @Test
  void randomStreamsDependOnTheSeedAndTheRankAlone() {
    String body =
        "mgen.record(\"own\", mgen.random().nextLong()); mgen.record(\"table\","
            + " mgen.<Long>sharedRandom(\"t\", r -> r.nextLong()));";
    Nsim.Result first = nsim.runBody(body, "--ranks 9").expect(0);
    assertThat(first.recorded("own")).doesNotHaveDuplicates();
    assertThat(Set.copyOf(first.recorded("table"))).hasSize(1);
    assertThat(nsim.runBody(body, "--ranks 9 --threads 3").text("records.csv"))
        .isEqualTo(first.text("records.csv"));
    assertThat(nsim.runBody(body, "--ranks 9 --seed 2").column("records.csv", "value"))
        .hasSize(18)
        .doesNotContainAnyElementsOf(first.column("records.csv", "value"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "if (odd) mgen.barrier(); else mgen.allreduce(8); | 1 | rank 0 called allreduce (8 B | rank"
            + " 1 called barrier",
        "mgen.bcast(8, mgen.rank()); | 1 | rank 0 called bcast (8 B, root 0 | rank 1 called bcast"
            + " (8 B, root 1",
        "mgen.bcast(8, 1 - mgen.rank()); | 1 | ranks 0 and 1 disagree | in bcast at Test.run",
        "mgen.allreduce(odd ? 4 : 8); | 1 | rank 0 called allreduce (8 B | rank 1 called allreduce"
            + " (4 B",
        "(odd ? mgen.using(Algorithm.RING) : mgen).allgather(8); | 1 | 8 B, bruck | 8 B, ring",
        "mgen.allgatherv(new long[] {1, odd ? 2 : 3}); | 1 | [1, 3] | [1, 2]",
        "mgen.alltoallv(new long[] {0, 0}, new long[] {odd ? 5 : 0, 0}); | 1 | to send rank 1 0 B |"
            + " rank 0 0 B and receive 5 B",
        "if (odd) mgen.allreduce(8); | 3 | rank 0 never joined | in allreduce at Test.run",
        "if (!odd) mgen.bcast(8, 0); | 0 | rank 1 never joined | in a collective, 8 B",
        "mgen.gather(8, 2); | 1 | gather on rank 0 | the root 2",
        "mgen.scan(-1); | 1 | scan on rank 0 | negative",
        "mgen.using(Algorithm.RING).barrier(); | 1 | barrier on rank 0 | ring is not one of",
        "mgen.cartesian(new int[] {3}, new boolean[1]); | 1 | cartesian on rank 0 | 2 ranks",
        "mgen.shared(\"t\", mgen::rank); | 1 | table 't' | must not depend"
      })
  void mistakesAreNamedAtTheirLine(String body, int status, String one, String other) {
    assertThat(
            nsim.runBody("boolean odd = mgen.rank() == 1; " + body, "--ranks 2")
                .expect(status)
                .err())
        .contains(one, other, "Test.java:3");
  }

  @Test
  void staticFieldsThatCanChangeAreNamed() {
    String program =
        nsim.file(
            "Counting.java",
            """
            class Counting implements nsim.mgen.MgenProgram {
              static final int[] STEPS = {1, -1};
              static final java.util.List<Integer> seen = new java.util.ArrayList<>();
              static class Totals { static int calls; }
              public void run(nsim.mgen.Mgen mgen) { assert Totals.calls++ == 0; }
            }
            """);
    assertThat(run(program, "--ranks 1").err())
        .contains("Counting.seen", "Counting$Totals.calls")
        .doesNotContain("STEPS", "assertions");
  }

  @Test
  void badParametersAndKeysAreRefused() {
    nsim.run(Nsim.TORUS, "allreduce", "algorithm=bruck").expectRefusal("algorithm", "rabenseifner");
    nsim.run(Nsim.TORUS, "halo", "grid=3x3").expectRefusal("grid", "512 ranks");
    nsim.run(Nsim.TORUS, "bcast", "--set collectives.bcast=ring")
        .expectRefusal("collectives.bcast", "pipeline");
    nsim.run(Nsim.TORUS, "bcast", "--set collectives.segment=0")
        .expectRefusal("collectives.segment");
  }

  /**
   * Each example's next paragraph says what rank 0 records, as "On 8 ranks ... `name` as value."
   */
  @Test
  void theGuidesExamplesDoWhatItSays() throws IOException {
    Pattern example =
        Pattern.compile(
            "```java\n([^`]*)```\n\nOn (\\d+) ranks, rank 0 records `(\\w+)` as (\\S+)\\.\\s",
            Pattern.DOTALL);
    for (String page :
        List.of("how-to/programs.md", "reference/collectives.md", "how-to/java-mpi-programs.md")) {
      String text = Files.readString(Nsim.ROOT.resolve("docs").resolve(page));
      List<java.util.regex.MatchResult> found = example.matcher(text).results().toList();
      assertThat(found).isNotEmpty().hasSize(text.split("rank 0 records `").length - 1);
      for (java.util.regex.MatchResult match : found) {
        Nsim.Result result =
            run(nsim.file("Example.java", match.group(1)), "--ranks " + match.group(2));
        assertThat(result.err()).isEmpty();
        assertThat(result.recorded(match.group(3)).getFirst()).isEqualTo(match.group(4));
      }
    }
  }
}
