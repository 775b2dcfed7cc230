package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which MPI library is taken, and for what. A library of one process stands in for each kind. */
@EnabledOnOs(OS.LINUX)
class MpiLibraryTest extends ProductTest {
  /** It fails any call that is given another ABI's constants. */
  private static final String LIBRARY =
      """
      #include <stdio.h>
      #include <string.h>
      #ifndef ABI
      #define ABI -1
      #endif
      #if ABI > 0
      typedef long handle;
      enum { WORLD = 0x101, BYTE = 0x247, SERIALIZED = 2048 };
      #else
      typedef int handle;
      enum { WORLD = 0x44000000, BYTE = 0x4c00010d, SERIALIZED = 2 };
      #endif
      #ifdef LACKING
      extern int lacking_symbol;
      int lack(void) { return lacking_symbol; }
      #endif
      int MPI_Abi_get_version(int *major, int *minor) { *major = ABI; *minor = 0; return 0; }
      int MPI_Init_thread(void *count, void *words, int wanted, int *given) {
        fputs("the stand-in started\\n", stderr);
        *given = wanted;
        return wanted != SERIALIZED;
      }
      int MPI_Comm_rank(handle comm, int *rank) { *rank = 0; return comm != WORLD; }
      int MPI_Comm_size(handle comm, int *size) { *size = 1; return comm != WORLD; }
      int MPI_Ialltoall(void *from, int n, handle a, void *to, int m, handle b, handle comm, void *r) {
        memcpy(to, from, n);
        return a != BYTE || b != BYTE || comm != WORLD;
      }
      int MPI_Ialltoallv(void *from, int *n, int *at, handle a, void *to, int *m, int *into, handle b,
                         handle comm, void *r) {
        memcpy(to, from, *n);
        return a != BYTE || b != BYTE || comm != WORLD;
      }
      int MPI_Test(void *request, int *done, void *status) { *done = 1; return 0; }
      int MPI_Finalize(void) { return 0; }
      """;

  private final Map<String, String> environment = new HashMap<>(MpiTest.LOCAL_ONLY);

  private Path install(String name, String definition) throws Exception {
    assumeTrue(Files.exists(Path.of("/usr/bin/cc")));
    Path library = Files.createDirectories(scratch.resolve("mpi/lib")).resolve(name);
    String source = nsim.file("mpi.c", LIBRARY);
    Shell.run(scratch, "", 0, "cc", "-shared", "-fPIC", "-D" + definition, "-o", library, source);
    return library;
  }

  private String pingPong(int status, Object... options) throws Exception {
    Stream<Object> command = Stream.of(Nsim.ROOT.resolve("nsim"), "run", Nsim.TORUS, "ping-pong");
    return Shell.run(
        scratch, environment, status, Stream.concat(command, Stream.of(options)).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "libmpi.so.12, ABI=-1, PMI_SIZE, mpi/bin",
    "libmpi.so, ABI=-1, PMI_SIZE, links",
    "libmpi_abi.so.1, ABI=1, SLURM_STEP_NUM_TASKS, mpi/bin"
  })
  void theLibraryBesideMpirunComesFirstAndGetsItsOwnConstants(
      String name, String abi, String size, String onPath) throws Exception {
    install(name, abi);
    Files.createDirectories(scratch.resolve("mpi/bin"));
    Path links = Files.createDirectories(scratch.resolve("links"));
    Files.createSymbolicLink(links.resolve("mpirun"), Path.of(nsim.file("mpi/bin/mpirun", "")));
    environment.put("PATH", scratch.resolve(onPath) + ":" + System.getenv("PATH"));
    environment.put(size, "1");
    assertThat(pingPong(0, "--mpi")).contains("the stand-in started", "793.8");
  }

  @ParameterizedTest
  @CsvSource({
    "libmpi.so, LACKING, undefined symbol: lacking_symbol",
    "libmpi.so, ABI=2, version 2 of MPI's standard ABI",
    "libmpi_abi.so.0, ABI=-1, a draft of MPI's standard ABI"
  })
  void aLibraryThatCannotServeIsRefusedWithTheReason(String name, String kind, String reason)
      throws Exception {
    assertThat(pingPong(2, "--mpi", "--mpi-library", install(name, kind)))
        .hasLineCount(1)
        .contains(reason);
  }

  @Test
  void underPmixAloneTheSecondProcessReportsAMistakenLaunch() throws Exception {
    environment.put("PMIX_RANK", "2");
    assertThat(pingPong(0)).isEmpty();
    environment.put("PMIX_RANK", "1");
    assertThat(pingPong(2)).contains("several processes were started without --mpi");
    assertThat(pingPong(2, "--mpi", "--mpi-library", install("libmpi.so", "ABI=-1")))
        .contains("does not belong to the launcher");
  }
}
