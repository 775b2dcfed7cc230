package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import nsim.engine.NetworkSimulator;
import nsim.engine.internal.Footprint;
import nsim.engine.internal.machine.Catalogue;
import nsim.engine.internal.machine.Entry;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.MachineReader;
import nsim.io.internal.read.ConfigurationFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The estimate of the heap, and what happens beyond it. */
class MemoryTest extends ProductTest {
  private static final Path LAUNCHER = Nsim.ROOT.resolve("nsim");

  private static Machine machine(String file, String... overrides) {
    List<Entry> entries = new ArrayList<>(ConfigurationFile.read(Path.of(Nsim.sample(file))));
    for (String override : overrides) entries.add(ConfigurationFile.override(override));
    return MachineReader.read(file, entries, Catalogue.load(MemoryTest.class.getClassLoader()));
  }

  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  @ParameterizedTest
  @CsvSource({
    "paper-torus.yaml, topology.shape=32x32x32",
    "paper-torus.yaml, node.ranks-per-node=200",
    "paper-fat-tree.yaml, topology.nodes=50000"
  })
  void theEstimateIsBelowWhatAProgramThatDoesNothingTakes(String file, String override) {
    Machine machine = machine(file, override);
    int ranks = machine.topology().nodes() * machine.node().ranks();
    AtomicLong during = new AtomicLong();
    long before = liveBytes();
    new NetworkSimulator()
        .set(machine.resolved())
        .run(
            () ->
                mgen -> {
                  if (mgen.rank() > 0) return;
                  mgen.computeNanos(1e6);
                  during.set(liveBytes());
                });
    assertThat(Footprint.ofProgram(machine, ranks, 1)).isLessThan(during.get() - before);
  }

  @ParameterizedTest
  @CsvSource({"128x128x64, 1, 4096", "64x32x32, 1, 1024", "128x128x64, 8, 512"})
  void largeMachinesAreLetThrough(String shape, int processes, long mebibytes) {
    Machine machine = machine("paper-torus.yaml", "topology.shape=" + shape);
    assertThat(Footprint.ofProgram(machine, machine.topology().nodes(), processes))
        .isLessThan((mebibytes << 20) / 2);
  }

  @Test
  void aMachineBeyondTheHeapIsRefusedBeforeMemoryIsTaken() throws Exception {
    assertThat(
            Shell.run(
                scratch,
                "-Xmx48m",
                2,
                LAUNCHER,
                "run",
                Nsim.TORUS,
                "ring",
                "--set",
                "topology.shape=200x200x200"))
        .contains("8,000,000 ranks", "estimated", "NSIM_JAVA_OPTS=-Xmx");
    assertThat(scratch.resolve("results")).doesNotExist();
  }

  @Test
  void runningOutOnAnyWorkerGivesOneMessage() throws Exception {
    String program =
        nsim.file(
            "Hoard.java",
            """
            class Hoard implements nsim.mgen.MgenProgram {
              Object[] hoard;
              public void run(nsim.mgen.Mgen mgen) {
                while (mgen.rank() == 511) hoard = new Object[] {hoard, new long[100]};
              }
            }
            """);
    assertThat(
            Shell.run(
                    scratch,
                    "-Xmx48m",
                    1,
                    LAUNCHER,
                    "run",
                    Nsim.TORUS,
                    program,
                    "--engine",
                    "null-message",
                    "--threads",
                    "2")
                .lines()
                .filter(line -> !line.startsWith("nsim: simulated")))
        .singleElement()
        .asString()
        .contains("out of memory", "NSIM_JAVA_OPTS=-Xmx");
  }
}
