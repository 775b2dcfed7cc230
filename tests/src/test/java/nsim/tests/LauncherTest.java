package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a process of its own can show. Maven has packaged the jar before these run. */
class LauncherTest extends ProductTest {
  private Process start(Map<String, String> environment, String... arguments) throws IOException {
    Path link = Files.createSymbolicLink(scratch.resolve("a link"), Nsim.ROOT.resolve("nsim"));
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of(link.toString()), Stream.of(arguments)).toList())
            .directory(scratch.toFile())
            .redirectOutput(Redirect.DISCARD);
    builder.environment().remove("JAVA_HOME");
    builder.environment().putAll(environment);
    return builder.start();
  }

  private static String errors(Process process, int status)
      throws IOException, InterruptedException {
    String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(errors).isEqualTo(status);
    return errors;
  }

  @Test
  void runsFromAnywhereInAnyLocaleIntoANewFolder() throws Exception {
    errors(
        start(
            Map.of("NSIM_JAVA_OPTS", "-Duser.language=ar -Duser.country=EG"),
            "run",
            Nsim.TORUS,
            "ping-pong"),
        0);
    Path folder = scratch.resolve("results").toFile().listFiles()[0].toPath();
    assertThat(folder.resolve("records.csv")).content().contains("0,one_way_ns,793.800,1587.600");
  }

  @Test
  void theSimulatorAndItsLibrariesComeFromTheCache() throws Exception {
    assertThat(
            Shell.run(
                scratch,
                "-Xmx1g -Xlog:class+load",
                0,
                Nsim.ROOT.resolve("nsim"),
                "run",
                Nsim.TORUS,
                "ping-pong"))
        .contains(
            "nsim.engine.internal.Simulation source: shared objects file",
            "org.yaml.snakeyaml.composer.Composer source: shared objects file")
        .as("the other commands are not built")
        .doesNotContain("nsim.cli.internal.TrafficOptions");
  }

  /** Over 32 GiB, references are twice as long as those in a cache made for a smaller heap. */
  @ParameterizedTest
  @ValueSource(strings = {"-Xmx64m", "-Xmx40g"})
  void aCacheThatDoesNotFitIsPassedOverInSilence(String heap) throws Exception {
    assertThat(Shell.run(scratch, heap, 0, Nsim.ROOT.resolve("nsim"), "--version"))
        .matches("nsim \\S+\n");
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -XX:+UseSerialGC, Serial",
    "JDK_JAVA_OPTIONS, -XX:+UseG1GC, G1",
    "_JAVA_OPTIONS, -XX:+UseSerialGC, Serial",
    "NSIM_JAVA_OPTS, @serial, Serial",
    "NSIM_JAVA_OPTS, -XX:+UseNUMA -XX:ParallelGCThreads=2, Parallel",
    "NSIM_JAVA_OPTS, -XX:+UseGCOverheadLimit, Parallel"
  })
  void theCollectorIsTheParallelOneUnlessAnotherIsNamed(
      String variable, String options, String collector) throws Exception {
    nsim.file("serial", "-XX:+UseSerialGC\n");
    Map<String, String> environment = Map.of(variable, options + " -XX:+PrintCommandLineFlags");
    assertThat(Shell.run(scratch, environment, 0, Nsim.ROOT.resolve("nsim"), "--version"))
        .contains("-XX:+Use" + collector + "GC");
  }

  private String underLimit(long kibibytes, String options, int status) throws Exception {
    return Shell.run(
        scratch,
        options,
        status,
        "bash",
        "-c",
        "ulimit -v " + kibibytes + " && exec \"$@\"",
        "bash",
        Nsim.ROOT.resolve("nsim"),
        "run",
        Nsim.TORUS,
        Nsim.ROOT.resolve("examples/programs/Ring.java"));
  }

  @ParameterizedTest
  @ValueSource(longs = {4_000_000, 1_500_000})
  @EnabledOnOs(OS.LINUX)
  void runsInALimitedAddressSpace(long kibibytes) throws Exception {
    assertThat(underLimit(kibibytes, "", 0)).contains("512 messages");
  }

  @ParameterizedTest
  @CsvSource({"4000000, -Xmx1g -Xmx4g", "500000, ''"})
  @EnabledOnOs(OS.LINUX)
  void aHeapBeyondTheAddressSpaceGetsOneLine(long kibibytes, String options) throws Exception {
    assertThat(underLimit(kibibytes, options, 2)).hasLineCount(1).contains("ulimit -v", "-Xmx");
  }

  /** MPICH's launcher talks to a process through one, whose number it chooses. */
  @Test
  void openDescriptorsReachTheJvm() throws Exception {
    nsim.file("machine.yaml", "topology: {kind: mesh, shape: 3}");
    String script =
        "for n in 0 3 8 9; do eval \"\\\"\\$0\\\" describe /dev/fd/$n $n<machine.yaml\" || exit;"
            + " done";
    assertThat(Shell.run(scratch, "", 0, "bash", "-c", script, Nsim.ROOT.resolve("nsim")))
        .contains("mesh");
  }

  @Test
  void fourGibibytesTravelInASmallHeap() throws Exception {
    String program =
        nsim.file(
            "Large.java",
            "import nsim.mgen.*; class Large implements MgenProgram { public void run(Mgen mgen) {"
                + " if (mgen.rank() == 0) mgen.send(1, 4L << 30, 0); else mgen.recv(0, 0); }}");
    errors(
        start(
            Map.of("NSIM_JAVA_OPTS", "-Xmx64m"),
            "run",
            Nsim.TORUS,
            program,
            "--ranks",
            "2",
            "--out",
            "out"),
        0);
    // 792 ns, then 100 ps a byte to copy and 125 ps to send, in packets of 256 B.
    assertThat(scratch.resolve("out/summary.csv"))
        .content()
        .contains("finished,966368433.600,", ",16777216,");
  }

  @Test
  void speculationOnDeepBuffersFitsInASmallHeap() throws Exception {
    String command =
        "\"$0\" run \"$1\" incast bytes=4MiB --set topology.shape=8x8"
            + " --set router.input-buffer=4MiB --until 600us --engine time-warp";
    assertThat(
            Shell.run(
                scratch,
                "-Xmx200m",
                4,
                "bash",
                "-c",
                command,
                Nsim.ROOT.resolve("nsim"),
                Nsim.TORUS))
        .contains("stopped");
  }

  @Test
  void aSignalEndsTheRunWithResultsMarkedAsInterrupted() throws Exception {
    String program =
        nsim.file(
            "Endless.java",
            "import nsim.mgen.*; class Endless implements MgenProgram { public void run(Mgen mgen)"
                + " { System.err.println(\"running\"); while (true) mgen.computeNanos(1); }}");
    Process process = start(Map.of(), "run", Nsim.TORUS, program, "--ranks", "1", "--out", "out");
    try {
      assertThat(process.errorReader().lines().anyMatch("running"::equals)).isTrue();
      process.toHandle().destroy();
      assertThat(process.waitFor()).isIn(130, 143);
      assertThat(scratch.resolve("out/summary.csv")).content().contains("\ninterrupted,");
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aSignalKeepsTheLoadsThatAreDoneAndMarksTheRest() throws Exception {
    // The signal follows the first load's warning, so it comes between two loads or in the second.
    String arguments = "--load 1e-9,0.9,0.9,0.9 --measure 200us --out out";
    Process process =
        start(
            Map.of(),
            Stream.concat(Stream.of("traffic", Nsim.TORUS), Stream.of(arguments.split(" ")))
                .toArray(String[]::new));
    try {
      assertThat(process.errorReader().lines().anyMatch(line -> line.contains("no packet")))
          .isTrue();
      process.toHandle().destroy();
      assertThat(process.waitFor()).isIn(130, 143);
      assertThat(process.errorReader().lines())
          .contains("nsim: interrupted; 1 of 4 loads were measured");
    } finally {
      process.destroyForcibly();
    }
    Nsim.Result result = new Nsim.Result(0, "", "", scratch.resolve("out"));
    assertThat(result.column("traffic.csv", "offered")).containsExactly("0.000000001");
    assertThat(result.text("manifest.yaml")).contains("outcome: interrupted");
    assertThat(nsim.command("report", result.folder().toString()).expect(0).out())
        .contains("ended early (interrupted)");
  }

  @Test
  void aSignalEndsASweepWithWholeRowsAndASecondCallGoesOn() throws Exception {
    String program =
        nsim.file(
            "Held.java",
            """
            class Held implements nsim.mgen.MgenProgram {
              public void run(nsim.mgen.Mgen mgen) {
                if (mgen.parameters().integer("point", 0) == 1 || !Boolean.getBoolean("hold")) return;
                System.err.println("running");
                while (true) mgen.computeNanos(1);
              }
            }\
            """);
    String[] sweep = {
      "sweep",
      Nsim.TORUS,
      program,
      "--ranks=1",
      "--vary=point=1..3",
      "--jobs=1",
      "--out=" + scratch.resolve("out")
    };
    Nsim.Result table = new Nsim.Result(0, "", "", scratch.resolve("out"));
    Process process = start(Map.of("NSIM_JAVA_OPTS", "-Dhold=true"), sweep);
    try {
      assertThat(process.errorReader().lines().anyMatch("running"::equals)).isTrue();
      process.toHandle().destroy();
      assertThat(process.waitFor()).isIn(130, 143);
    } finally {
      process.destroyForcibly();
    }
    assertThat(table.column("sweep.csv", "outcome"))
        .containsExactly("finished", "interrupted", "interrupted");
    assertThat(nsim.command(sweep).expect(0).out())
        .contains("3, of which 1 were already done", "3 finished");
  }

  @Test
  void aProgramThatExitsIsNotAFinish() throws Exception {
    String program =
        nsim.file(
            "Exit.java",
            "class Exit implements nsim.mgen.MgenProgram { public void run(nsim.mgen.Mgen mgen) {"
                + " System.exit(0); }}");
    assertThat(errors(start(Map.of(), "run", Nsim.TORUS, program, "--out", "out"), 1))
        .contains("System.exit");
    assertThat(scratch.resolve("out/summary.csv")).content().contains("failed");
  }
}
