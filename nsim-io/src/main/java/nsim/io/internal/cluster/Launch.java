package nsim.io.internal.cluster;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a parallel launcher has told this process of its job, through the environment.
 *
 * @param index the process's place in the job
 * @param count the job's processes; PMIx alone does not tell it
 * @param indexOnHost its place among those on its host
 * @param family the names of the launcher's own libraries, or none if it is not known
 */
public record Launch(int index, OptionalInt count, int indexOnHost, List<String> family) {
  private static final List<String> OPEN_MPI = List.of("libmpi.so.40", "libmpi.40.dylib");
  private static final List<String> MPICH =
      List.of("libmpich.so.12", "libmpi.so.12", "libmpi_cray.so.12", "libmpi.12.dylib");
  private static final List<String> EITHER =
      List.of("libmpi.so", "libmpi.dylib", "libmpi_abi.so.1", "libmpi_abi.so", "libmpi_abi.dylib");

  public static Launch fromEnvironment() {
    return new Launch(
        number("OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK", "SLURM_PROCID").orElse(0),
        number("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"),
        number("OMPI_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID", "PLE_RANK_ON_NODE", "SLURM_LOCALID")
            .orElse(0),
        number("OMPI_COMM_WORLD_SIZE").isPresent()
            ? OPEN_MPI
            : number("PMI_SIZE").isPresent() ? MPICH : List.of());
  }

  private static OptionalInt number(String... names) {
    for (String name : names) {
      String value = System.getenv(name);
      if (value != null && value.matches("\\d{1,9}")) {
        return OptionalInt.of(Integer.parseInt(value));
      }
    }
    return OptionalInt.empty();
  }

  /** Whether its processes are meant to be runs of their own, as in a task farm. */
  public static boolean isIndependent() {
    return System.getenv("NSIM_INDEPENDENT") != null;
  }

  /** Whether this process can tell that the job has others. */
  public boolean hasOthers() {
    return count.orElse(index + 1) > 1;
  }

  /** Whether no process before this one can tell that, so that it is the one to say so. */
  public boolean isFirstToKnow() {
    return index == (count.isPresent() ? 0 : 1);
  }

  /** The number of processes, for a message. */
  public String size() {
    return count.isPresent() ? String.valueOf(count.getAsInt()) : "several";
  }

  /** Whether a mistake that every process of the job makes is for another to report. */
  public boolean leavesItToTheFirst() {
    return hasOthers() && index > 0 && !isIndependent();
  }

  /**
   * Those beside each mpirun on the PATH, then where the system looks. An installation of the other
   * family than the launcher's comes only after the system's libraries of the right one.
   */
  public List<String> libraries() {
    List<String> names =
        Stream.of(family, OPEN_MPI, MPICH, EITHER).flatMap(List::stream).distinct().toList();
    List<String> beside = new ArrayList<>();
    List<String> otherFamily = new ArrayList<>();
    for (Path folder : foldersBesideLaunchers()) {
      List<String> held =
          names.stream().filter(name -> Files.exists(folder.resolve(name))).toList();
      boolean suits =
          family.isEmpty() || held.stream().anyMatch(family::contains) || EITHER.containsAll(held);
      for (String name : held) (suits ? beside : otherFamily).add(folder.resolve(name).toString());
    }
    return Stream.of(beside, family, otherFamily, names).flatMap(List::stream).distinct().toList();
  }

  private static List<Path> foldersBesideLaunchers() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(Objects.requireNonNullElse(System.getenv("PATH"), ""))
        .flatMap(folder -> Stream.of(Path.of(folder, "mpirun"), Path.of(folder, "mpiexec")))
        .flatMap(Launch::targetAndLink)
        .flatMap(
            launcher ->
                Stream.of("lib", "lib64", "lib/release")
                    .map(name -> launcher.resolveSibling("../" + name).normalize()))
        .distinct()
        .toList();
  }

  /** A launcher may be a link into its installation. One that does not exist gives nothing. */
  private static Stream<Path> targetAndLink(Path launcher) {
    try {
      return Stream.of(launcher.toRealPath(), launcher.toAbsolutePath());
    } catch (IOException _) {
      return Stream.empty();
    }
  }
}
