package nsim.cli.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a parallel launcher has told this process of its job, through the environment.
 *
 * @param index the process's place in the job
 * @param indexOnHost its place among those on its host
 */
record Launch(int index, int count, int indexOnHost, boolean byOpenMpi) {
  private static final List<String> OPEN_MPI_LIBRARIES = List.of("libmpi.so.40", "libmpi.40.dylib");
  private static final List<String> MPICH_LIBRARIES =
      List.of("libmpich.so.12", "libmpi.so.12", "libmpi_cray.so.12", "libmpi.12.dylib");

  static Launch fromEnvironment() {
    return new Launch(
        number(0, "OMPI_COMM_WORLD_RANK", "PMI_RANK", "SLURM_PROCID"),
        number(1, "OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"),
        number(0, "OMPI_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID", "SLURM_LOCALID"),
        System.getenv("OMPI_COMM_WORLD_SIZE") != null || System.getenv("PMI_SIZE") == null);
  }

  private static int number(int otherwise, String... names) {
    for (String name : names) {
      String value = System.getenv(name);
      if (value != null && value.matches("\\d{1,9}")) return Integer.parseInt(value);
    }
    return otherwise;
  }

  /** Whether its processes are meant to be runs of their own, as in a task farm. */
  static boolean isIndependent() {
    return System.getenv("NSIM_INDEPENDENT") != null;
  }

  /** Whether a mistake that every process of the job makes is for another to report. */
  boolean leavesItToTheFirst() {
    return count > 1 && index > 0 && !isIndependent();
  }

  /**
   * The launcher's own family first; beside each mpirun on the PATH, then where the system looks.
   */
  List<String> libraries() {
    List<String> names =
        Stream.of(
                byOpenMpi ? OPEN_MPI_LIBRARIES : MPICH_LIBRARIES,
                byOpenMpi ? MPICH_LIBRARIES : OPEN_MPI_LIBRARIES,
                List.of("libmpi.so"))
            .flatMap(List::stream)
            .toList();
    List<Path> folders =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(Objects.requireNonNullElse(System.getenv("PATH"), ""))
            .map(Path::of)
            .filter(folder -> Files.exists(folder.resolve("mpirun")))
            .flatMap(folder -> Stream.of("lib", "lib64", "lib/release").map(folder::resolveSibling))
            .toList();
    return names.stream()
        .flatMap(
            name ->
                Stream.concat(
                    folders.stream()
                        .map(folder -> folder.resolve(name))
                        .filter(Files::exists)
                        .map(Path::toString),
                    Stream.of(name)))
        .distinct()
        .toList();
  }
}
