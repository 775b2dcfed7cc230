package nsim.mpi;

import nsim.mgen.internal.RankRequest;
import nsim.mpi.internal.Session;
import org.jspecify.annotations.Nullable;

/**
 * One send or receive that is under way. It copies a receive's data into the program's buffer
 * exactly once, whichever call completes it.
 */
final class Started {
  final Session session;
  final RankRequest request;
  private @Nullable Region destination;
  private boolean cancelled;

  Started(Session session, nsim.mgen.Request request, @Nullable Region destination) {
    this.session = session;
    this.request = (RankRequest) request;
    this.destination = destination;
  }

  Status await() {
    return finish(request.await());
  }

  @Nullable Status peek() {
    nsim.mgen.Status message = request.peek();
    return message == null ? null : finish(message);
  }

  void cancel() {
    cancelled |= request.cancel();
  }

  /** Lets it complete without a wait, as {@code MPI_Request_free} does. */
  void release() {
    if (destination == null) return;
    request.whenReceived(
        message -> {
          try {
            finish(message);
          } catch (RuntimeException error) {
            session.defer(error);
          }
        });
  }

  private Status finish(nsim.mgen.Status message) {
    Region unfilled = destination;
    destination = null;
    if (cancelled) {
      Status status = new Status();
      status.setCancelled(true);
      return status;
    }
    return unfilled == null ? new Status(message) : unfilled.receive(message);
  }
}
