package nsim.mpi;

import java.nio.Buffer;
import java.util.function.Supplier;
import nsim.mgen.internal.Claims;
import nsim.mpi.internal.Session;
import org.jspecify.annotations.Nullable;

/** A message that a probe has set aside, so that no receive but this one's can take it. */
public final class MatchedMessage {
  private record Claim(Session session, int source, Supplier<nsim.mgen.Request> receive) {}

  private @Nullable Claim claim;

  /** Makes a null message. */
  public MatchedMessage() {}

  /** Tells whether it holds no message. */
  public boolean isNull() {
    return claim == null;
  }

  /** Tells whether it comes of a probe of {@link MPI#PROC_NULL}. */
  public boolean isNoProc() {
    return claim != null && claim.source() == MPI.PROC_NULL;
  }

  /** Like {@link Comm#probe}, and takes hold of the message. */
  public Status mProbe(int source, int tag, Comm comm) {
    return hold(comm.probe(source, tag), comm);
  }

  /** Like {@link Comm#iProbe}, and takes hold of the message. */
  public @Nullable Status imProbe(int source, int tag, Comm comm) {
    Status found = comm.iProbe(source, tag);
    return found == null ? null : hold(found, comm);
  }

  /** Receives the message, and becomes null. */
  public Status mRecv(Object buf, int count, Datatype type) {
    return start(new Region("mRecv", buf, count, type)).await();
  }

  /** Starts an {@link #mRecv}. */
  public Request imRecv(Buffer buf, int count, Datatype type) {
    return new Request(start(new Region("imRecv", buf, count, type)));
  }

  private Status hold(Status found, Comm comm) {
    int source = found.getSource();
    claim = new Claim(comm.session, source, ((Claims) comm.ranks()).claim(source, found.getTag()));
    return found;
  }

  private Started start(Region destination) {
    Claim held = claim;
    if (held == null) {
      throw new MPIException(MPI.ERR_REQUEST, destination.call() + ": the message is null");
    }
    claim = null;
    return new Started(held.session(), held.receive().get(), destination);
  }
}
