package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The documented way in for a C program, through SimGrid itself. */
class RealProgramTest extends ProductTest {
  @Test
  void aTracedProgramSendsWhatItCountedItself() throws Exception {
    boolean installed =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> new File(folder, "smpicc").canExecute());
    if (!installed) System.err.println("RealProgramTest is skipped: install libsimgrid-dev");
    assumeTrue(installed, "smpicc is not on PATH");
    Path example = Nsim.ROOT.resolve("examples/mpi");
    nsim.file(
        "hosts",
        IntStream.range(0, 16)
            .mapToObj(host -> "node-" + host + "\n")
            .collect(Collectors.joining()));
    Shell.run(scratch, "", 0, "smpicc", "-O2", example.resolve("heat.c"), "-o", "heat");
    Files.copy(example.resolve("platform.xml"), scratch.resolve("platform.xml"));
    String command =
        "smpirun -np 16 -platform platform.xml -hostfile hosts -trace-ti -trace-file heat.ti"
            + " --cfg=smpi/host-speed:1Gf ./heat";
    String printed = Shell.run(scratch, "", 0, (Object[]) command.split(" "));
    for (String machine : List.of(Nsim.TORUS, Nsim.sample("paper-fat-tree.yaml"))) {
      Nsim.Result result = nsim.run(machine, scratch.resolve("heat.ti").toString(), "").expect(0);
      assertThat(printed.lines())
          .contains(
              result.summary("messages")
                  + " messages, "
                  + result.summary("payload_bytes")
                  + " bytes");
      assertThat(result.err()).doesNotContain("warning");
    }
  }
}
