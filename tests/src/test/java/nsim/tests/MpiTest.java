package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real MPI jobs on this machine, over shared memory and loopback only. */
class MpiTest extends ProductTest {
  private static final String PROGRAM =
      """
      import nsim.mgen.*;
      public class Mixed implements MgenProgram {
        record Note(int from, long secret) implements java.io.Serializable {}
        public void run(Mgen mgen) throws Exception {
          String fault = mgen.parameters().text("fault", "");
          boolean last = mgen.rank() == mgen.size() - 1;
          for (int round = 0; round < 2; round++) {
            Message note = Message.of(mgen.random().nextInt(3000)).payload(new Note(mgen.rank(), mgen.random().nextLong()));
            Request[] sends = {mgen.isend((mgen.rank() + 5) % mgen.size(), note, round), mgen.isend(mgen.size() - 1 - mgen.rank(), note, round)};
            for (Request each : sends) mgen.record("heard", mgen.recv(Mgen.ANY_SOURCE, round).payload(Note.class).toString());
            mgen.awaitAll(sends);
          }
          if (last && fault.equals("throw")) throw new IllegalStateException("lost") {};
          if (last && fault.equals("wait")) mgen.recv(0, 9);
          if (last && fault.equals("die")) Runtime.class.getMethod("halt", int.class).invoke(Runtime.getRuntime(), 137);
          if (last && fault.equals("exit")) System.exit(0);
          mgen.allreduce(last && fault.equals("disagree") ? 16 : 8);
        }
      }\
      """;

  static final Map<String, String> LOCAL_ONLY =
      Map.of(
          "OMPI_MCA_pml",
          "ob1",
          "OMPI_MCA_btl",
          "self,vader",
          "OMPI_MCA_osc",
          "sm",
          "OMPI_MCA_oob_tcp_if_include",
          "lo",
          "OMPI_MCA_rmaps_base_oversubscribe",
          "1",
          "OMPI_ALLOW_RUN_AS_ROOT",
          "1",
          "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM",
          "1",
          "UCX_TLS",
          "self,sm",
          "NSIM_JAVA_OPTS",
          "-XX:TieredStopAtLevel=1 -Dnsim.internal.alwaysShare=true");

  /**
   * Runs the launcher with these arguments, in which NSIM stands for the command and its folder.
   */
  private Nsim.Result mpirun(String family, String arguments)
      throws IOException, InterruptedException {
    Path launcher = Path.of("/usr/bin/mpirun." + family);
    if (!Files.exists(launcher)) System.err.println("Skipped: " + launcher + " is not installed");
    assumeTrue(Files.exists(launcher));
    nsim.file("Mixed.java", PROGRAM);
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    if (family.equals("mpich")) {
      command.addAll(List.of("-launcher", "fork", "-localhost", "127.0.0.1"));
    }
    for (String word : arguments.split(" +")) {
      command.addAll(
          word.equals("NSIM")
              ? List.of(Nsim.ROOT.resolve("nsim").toString())
              : List.of(word.replace("TORUS", Nsim.TORUS)));
    }
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(scratch.toFile())
            .redirectOutput(scratch.resolve("stdout").toFile())
            .redirectError(scratch.resolve("stderr").toFile());
    builder.environment().putAll(LOCAL_ONLY);
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      int status = process.waitFor();
      return new Nsim.Result(
          status,
          Files.readString(scratch.resolve("stdout")),
          Files.readString(scratch.resolve("stderr")),
          scratch.resolve("out"));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private static List<String> messages(Nsim.Result result) {
    return result
        .err()
        .lines()
        .filter(line -> line.startsWith("nsim:") && !line.startsWith("nsim: simulated"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "openmpi | 2 | --set topology.shape=4x3x2 --threads 2 --messages --interval 1us --watch 20"
            + " | 0",
        "mpich | 3 | --set topology.shape=4x3x2 --set node.ranks-per-node=2 --set"
            + " mpi.eager-limit=1kB --until 5us --messages | 4",
        "mpich | 2 | --set topology.kind=tofu --set topology.shape=2x1x1 --set node.nics=2 --set"
            + " topology.planes=2 | 0",
        "openmpi | 3 | --set topology.kind=fat-tree --set topology.shape= --set topology.radix=8"
            + " --set topology.nodes=10 --set node.nics=2 --set topology.rails=2 --set"
            + " node.ranks-per-node=2 --set mpi.nic-selection=own --set routing.algorithm=adaptive"
            + " --set link.level-2.bandwidth=2GB/s --set topology.levels=3 --messages --interval"
            + " 1us | 0",
        "openmpi | 3 | --set topology.kind=tofu --set topology.shape=2x1x1 --set"
            + " routing.algorithm=extended --set router.virtual-channels= | 0",
        "openmpi | 4 | --set topology.kind=fat-tree --set topology.shape= --set topology.radix=4"
            + " --set topology.nodes=16 --set routing.algorithm=adaptive | 0",
        "mpich | 4 | --set topology.kind=fat-tree --set topology.shape= --set topology.radix=8"
            + " --set topology.nodes=8 --set routing.algorithm= | 0",
        "openmpi | 2 | fault=wait --set topology.shape=4x2 | 3"
      })
  void filesAndReportsAreThoseOfALocalRun(String family, int processes, String options, int status)
      throws Exception {
    // Compiled once here, since starting a compiler would be most of each process's time.
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", nsim.file("Mixed.java", PROGRAM)))
        .isZero();
    String given = options + " --classpath " + scratch;
    Nsim.Result shared =
        mpirun(family, "-np " + processes + " NSIM run TORUS Mixed --mpi --out out " + given)
            .expect(status);
    Nsim.Result local = nsim.run(Nsim.TORUS, "Mixed", given).expect(status);
    assertThat(shared.deterministicFiles()).isEqualTo(local.deterministicFiles());
    assertThat(shared.err()).contains(local.err());
    assertThat(shared.out()).containsOnlyOnce("outcome");
    assertThat(shared.column("engine.csv", "processes")).containsExactly(String.valueOf(processes));
    assertThat(shared.column("engine.csv", "events"))
        .isEqualTo(local.column("engine.csv", "events"));
  }

  @Test
  void aBetterMapIsThatOfALocalSearch() throws Exception {
    String options =
        "--set topology.shape=4x3 --placement random --budget 4 bytes=64KiB --approximate";
    Nsim.Result shared = mpirun("mpich", "-np 2 NSIM place TORUS halo --mpi --out out " + options);
    assertThat(shared.expect(0).deterministicFiles())
        .isEqualTo(
            nsim.withResults(List.of("place", Nsim.TORUS, "halo"), options).deterministicFiles());
  }

  @ParameterizedTest
  @CsvSource({"mpich, throw", "mpich, exit", "openmpi, disagree"})
  void aFaultInAnotherProcessIsReportedAsALocalRunWould(String family, String fault)
      throws Exception {
    String options = "--set topology.shape=4x2 fault=" + fault;
    Nsim.Result shared =
        mpirun(family, "-np 2 NSIM run TORUS Mixed.java --mpi --out out " + options).expect(1);
    assertThat(shared.err())
        .containsOnlyOnce(
            nsim.run(Nsim.TORUS, scratch.resolve("Mixed.java").toString(), options)
                .expect(1)
                .err());
    assertThat(shared.summary("outcome")).isEqualTo("failed");
  }

  @Test
  void aSweepsPointsAreDealtOutAndMakeTheSameTable() throws Exception {
    String options = "--vary bytes=0,8,1KiB --vary peer=1,9";
    Nsim.Result shared =
        mpirun("mpich", "-np 3 NSIM sweep TORUS ping-pong --mpi --out out " + options).expect(0);
    assertThat(shared.text("sweep.csv"))
        .isEqualTo(
            nsim.withResults(List.of("sweep", Nsim.TORUS, "ping-pong"), options).text("sweep.csv"));
    assertThat(messages(shared)).as("the first process's own points").hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"openmpi", "mpich"})
  void aProcessThatDiesEndsTheJobWithNoSummary(String family) throws Exception {
    Nsim.Result result =
        mpirun(
            family,
            "-np 2 NSIM run TORUS Mixed.java fault=die --set topology.shape=4x2 --mpi --out out");
    assertThat(result.status()).isNotZero();
    assertThat(result.folder().resolve("summary.csv")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "openmpi | -np 2 NSIM run TORUS ring --out out | without --mpi",
        "mpich | -np 2 NSIM run TORUS ring --mpi --mpi-library /absent/libmpi.so --out out | tried"
            + " /absent/libmpi.so",
        "mpich | -np 2 NSIM run TORUS ring --mpi --mpi-library libm.so.6 --out out | no MPI 3"
            + " library",
        "openmpi | -np 2 NSIM run TORUS ring --mpi --engine btb --out out | btb does not run across"
            + " processes",
        "openmpi | -np 2 NSIM run TORUS ring --mpi --thread 2 | --thread",
        "mpich | -np 1 NSIM run TORUS ring --mpi --out out : -np 1 NSIM run TORUS ring --mpi --seed"
            + " 2 | seed is 1 in process 0 and 2 in process 1",
        "openmpi | -np 1 NSIM run TORUS ring --mpi --out out : -np 1 NSIM run absent.yaml ring"
            + " --mpi | in process 1: absent.yaml"
      })
  void badInputGetsOneMessage(String family, String arguments, String message) throws Exception {
    Nsim.Result result = mpirun(family, arguments).expect(2);
    assertThat(messages(result)).singleElement().asString().contains(message);
    assertThat(result.folder()).doesNotExist();
  }
}
