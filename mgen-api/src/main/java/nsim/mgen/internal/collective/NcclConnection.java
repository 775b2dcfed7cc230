package nsim.mgen.internal.collective;

import nsim.mgen.Message;
import nsim.mgen.internal.collective.nccl.Protocol;
import nsim.mgen.internal.collective.nccl.Route;
import org.jspecify.annotations.Nullable;

/**
 * One end of a one-way connection between two GPUs. The sender writes slices into the slots of a
 * buffer, and must wait while those are full. Between nodes there is a buffer at each end. The
 * receiver gives slots back with an empty message, half a buffer at a time, for as long as the
 * sender will need them.
 */
final class NcclConnection {
  private static final Message CREDIT = Message.of(0);

  private final Team team;
  private final Team credits;
  private final NcclKernel kernel;
  private final int peer;
  private final @Nullable Proxied way;

  /** The slices for which one credit makes room. */
  private final int batch;

  /** The slices that have been sent or released. */
  private long done;

  /** The slices for which the sender has been given slots. */
  private long granted;

  private NcclConnection(Team team, NcclKernel kernel, int peer, @Nullable Proxied way) {
    this.team = team;
    credits = team.stream(0);
    this.kernel = kernel;
    this.peer = peer;
    this.way = way;
    batch = kernel.plan().slicesPerBuffer() / 2;
    long slots = (way == null ? 1L : 2L) * kernel.plan().slicesPerBuffer();
    // Merged channels are a closed ring, whose ranks keep each other in step without credits.
    granted = kernel.plan().width() > 1 ? Long.MAX_VALUE : slots;
  }

  /**
   * The sending end.
   *
   * @param route null within a node
   * @param postedTogether how many connections' slices the proxy posts at once
   * @param bytes roughly all that it will carry
   */
  static NcclConnection to(
      Team team,
      NcclKernel kernel,
      int peer,
      @Nullable Route route,
      int postedTogether,
      long bytes) {
    if (route == null) return new NcclConnection(team, kernel, peer, null);
    long postTime = kernel.plan().graph().settings().proxyTime();
    long share = postTime / postedTogether;
    long latency = kernel.costs().networkLatency() + postTime - share;
    int slot = team.hidden().slotOf(route.relay());
    return new NcclConnection(
        team,
        kernel,
        peer,
        new Proxied(slot, route.nic(), route.arrivalNic(), share, latency, bytes));
  }

  /** The receiving end. Its credits go back by the same NICs. */
  static NcclConnection from(Team team, NcclKernel kernel, int peer, @Nullable Route route) {
    if (route == null) return new NcclConnection(team, kernel, peer, null);
    int slot = team.hidden().slotOf(team.rank());
    return new NcclConnection(
        team, kernel, peer, new Proxied(slot, route.arrivalNic(), route.nic(), 0, 0, 0));
  }

  /** Whether the receiver can read the start of a slice before its end is written. */
  boolean streams() {
    return way == null && kernel.plan().protocol() != Protocol.SIMPLE;
  }

  void awaitSlot() {
    if (done < granted) return;
    credits.expect(peer).await();
    granted += batch;
  }

  void send(long bytes, @Nullable Object value) {
    write(team, Team.message(kernel.plan().protocol().withFlags(bytes), value));
    done++;
  }

  @Nullable Object receive() {
    return Team.valueOf(team.expect(peer).await());
  }

  /** Frees the slot of the oldest slice, one of so many in all. */
  void release(long slices) {
    if (++done % batch != 0 || granted >= slices) return;
    write(credits, CREDIT);
    granted += batch;
  }

  private void write(Team stream, Message message) {
    stream.hidden().put(peer, message, stream.tag(), way);
  }
}
