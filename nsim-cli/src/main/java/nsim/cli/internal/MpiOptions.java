package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import nsim.engine.internal.machine.InputException;
import nsim.engine.pdes.internal.cluster.MpiTransport;
import nsim.engine.pdes.internal.cluster.MpiUnavailableException;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.io.internal.cluster.Launch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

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

  @Option(names = "--mpi", description = "Under mpirun or srun: the processes share the work.")
  private boolean enabled;

  @Option(
      names = "--mpi-library",
      paramLabel = "FILE",
      description = "The MPI library, if it is not found unaided.")
  private @Nullable String library;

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
}
