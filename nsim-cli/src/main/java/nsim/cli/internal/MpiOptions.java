package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Option;
import nsim.engine.internal.machine.InputException;
import nsim.engine.pdes.internal.cluster.MpiTransport;
import nsim.engine.pdes.internal.cluster.MpiUnavailableException;
import nsim.engine.pdes.internal.cluster.Peers;
import org.jspecify.annotations.Nullable;

/**
 * The options that share a command among the processes of an MPI job, and the frame for doing so.
 */
final class MpiOptions {
  /** So that the process which reports is not killed for another's exit before it has. */
  private static final long PAUSE_BEFORE_SILENT_EXIT_NANOS = 3_000_000_000L;

  /** A command's work, done by every process together. Only the first has writers that print. */
  @FunctionalInterface
  interface Work {
    int run(Peers peers, PrintWriter out, PrintWriter err) throws IOException;
  }

  private static final Option MPI =
      Option.flag("--mpi", "Under mpirun or srun: the processes share the work.");
  private static final Option MPI_LIBRARY =
      Option.text("--mpi-library", "FILE", "The MPI library, if it is not found unaided.");

  static final List<Option> OPTIONS = List.of(MPI, MPI_LIBRARY);

  private final boolean enabled;
  private final @Nullable String library;

  MpiOptions(CommandLine line) {
    enabled = line.isSet(MPI);
    library = line.text(MPI_LIBRARY);
  }

  boolean isEnabled() {
    return enabled;
  }

  /** The first process alone returns the job's status, so that a launcher lets it finish. */
  int run(Work work, PrintWriter out, PrintWriter err) throws IOException {
    if (!enabled) {
      if (library != null) throw new InputException("--mpi-library", "applies only with --mpi");
      return work.run(Peers.ALONE, out, err);
    }
    Launch launch = Launch.fromEnvironment();
    MpiTransport transport;
    try {
      transport = new MpiTransport(library == null ? launch.libraries() : List.of(library));
    } catch (MpiUnavailableException missing) {
      if (launch.indexOnHost() > 0) {
        LockSupport.parkNanos(PAUSE_BEFORE_SILENT_EXIT_NANOS);
      } else {
        err.println(
            "nsim: "
                + missing.getMessage()
                + "; install Open MPI or MPICH, or name the library with --mpi-library");
      }
      return ExitStatus.BAD_INPUT;
    }
    if (transport.count() == 1 && launch.hasOthers()) {
      transport.leave();
      if (!launch.isFirstToKnow()) return ExitStatus.FINISHED;
      throw new InputException(
          "the MPI library does not belong to the launcher, since it sees 1 process of "
              + launch.size()
              + "; name the right one with --mpi-library");
    }
    return runTogether(work, transport, out, err);
  }

  private static int runTogether(
      Work work, MpiTransport transport, PrintWriter out, PrintWriter err) {
    PrintWriter silent = new PrintWriter(Writer.nullWriter());
    int status;
    try {
      status =
          transport.isFirst() ? work.run(transport, out, err) : work.run(transport, silent, silent);
    } catch (InputException agreed) {
      status = Main.report(agreed, transport.isFirst() ? err : silent);
    } catch (IOException | RuntimeException | Error fault) {
      // The others may be waiting for this one in any exchange.
      status = Main.report(fault, err);
      err.flush();
      transport.abort(status);
    }
    out.flush();
    err.flush();
    transport.leave();
    return transport.isFirst() ? status : ExitStatus.FINISHED;
  }

  /**
   * Has every process read the inputs, and refuses them on all if any cannot or if they differ.
   *
   * @param description what must be the same everywhere, by name
   */
  static <T> T agree(
      Peers peers, Supplier<T> reading, Function<T, Map<String, String>> description) {
    if (peers.count() == 1) return reading.get();
    Optional<T> inputs = Optional.empty();
    String refusal = "";
    try {
      inputs = Optional.of(reading.get());
    } catch (InputException bad) {
      refusal = String.valueOf(bad.getMessage());
    }
    List<String> refusals = peers.allGather(refusal);
    for (int peer = 0; peer < refusals.size(); peer++) {
      if (!refusals.get(peer).isEmpty()) {
        throw new InputException(
            (peer == 0 ? "" : "in process " + peer + ": ") + refusals.get(peer));
      }
    }
    List<TreeMap<String, String>> all =
        peers.allGather(new TreeMap<>(description.apply(inputs.orElseThrow())));
    for (int peer = 1; peer < all.size(); peer++) compare(all.getFirst(), all.get(peer), peer);
    return inputs.orElseThrow();
  }

  private static void compare(Map<String, String> first, Map<String, String> other, int peer) {
    Set<String> names = new TreeSet<>(first.keySet());
    names.addAll(other.keySet());
    for (String name : names) {
      if (Objects.equals(first.get(name), other.get(name))) continue;
      throw new InputException(
          "the processes were started with different inputs: %s is %s in process 0 and %s in process %d"
              .formatted(
                  name,
                  first.getOrDefault(name, "not given"),
                  other.getOrDefault(name, "not given"),
                  peer));
    }
  }
}
