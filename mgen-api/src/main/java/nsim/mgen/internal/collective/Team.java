package nsim.mgen.internal.collective;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import nsim.mgen.Algorithm;
import nsim.mgen.Collective;
import nsim.mgen.Communicator;
import nsim.mgen.Message;
import nsim.mgen.Request;
import nsim.mgen.Status;
import org.jspecify.annotations.Nullable;

/**
 * One rank's view of one collective call, with the sends and receives that algorithms are written
 * in. Values are null in a call that has only sizes.
 *
 * @param hidden the caller's communicator, on a separate context so that its messages never match
 *     the program's
 */
public record Team(Channel hidden, int tag, Choice choice, boolean hasValues) {
  /** Whether the algorithm is the user's own, and so has no {@link #algorithm}. */
  boolean isAdded() {
    return choice.algorithm() instanceof AnyAlgorithm.Added;
  }

  public Algorithm algorithm() {
    return ((AnyAlgorithm.Bundled) choice.algorithm()).algorithm();
  }

  public Layout layout() {
    return hidden.layout();
  }

  /** A phase of the call, with another algorithm. */
  Team as(Algorithm algorithm) {
    return with(new Choice(algorithm, choice.segment()));
  }

  /** A phase that is another collective, with the algorithm that a call of it would get. */
  Team configured(Collective collective, long bytes) {
    return with(hidden.settings().choose(call(collective, bytes)));
  }

  /**
   * Like {@link #configured}, but without the user's tables, which could name this call's again.
   */
  Team byLibrary(Collective collective, long bytes) {
    return with(hidden.settings().byLibrary(call(collective, bytes)));
  }

  private Call call(Collective collective, long bytes) {
    return new Call(collective, bytes, size(), hidden.nics(), hidden::layout);
  }

  private Team with(Choice other) {
    return new Team(hidden, tag, other, hasValues);
  }

  /** A phase among some of the ranks, of which the caller is the one at {@code own}. */
  Team among(int[] ranks, int own) {
    return new Team(hidden.among(ranks, own), tag, choice, hasValues);
  }

  Team unsegmented() {
    return with(new Choice(choice.algorithm(), Choice.WHOLE));
  }

  Segments segments(long bytes) {
    return new Segments(bytes, choice.segment());
  }

  boolean isPowerOfTwo() {
    return Integer.bitCount(size()) == 1;
  }

  /** Moves a value from one rank to another, if they differ. Only the second gets it back. */
  @Nullable Object pass(int from, int to, long bytes, @Nullable Object value) {
    if (rank() == to) return from == to ? value : receive(from);
    if (rank() == from) send(to, bytes, value);
    return null;
  }

  /** The same call, with messages that match only those of the same stream. */
  public Team stream(int number) {
    return new Team(hidden.stream(number), tag, choice, hasValues);
  }

  /**
   * Runs several parts of a call at once, and returns their results. Each has a clock of its own,
   * as if on a processor of its own, and the {@link #stream} of its number.
   */
  public List<@Nullable Object> concurrently(
      int parts, BiFunction<Team, Integer, @Nullable Object> body) {
    boolean runsUserCode = hidden.settings().mayRunUserCode(hasValues);
    List<Request> running = new ArrayList<>(parts);
    for (int index = 0; index < parts; index++) {
      int part = index;
      running.add(
          hidden.spawn(
              runsUserCode,
              task -> body.apply(new Team(task.stream(part), tag, choice, hasValues), part)));
    }
    List<@Nullable Object> results = new ArrayList<>(parts);
    for (Request request : running) results.add(valueOf(request.await()));
    return results;
  }

  /** Starts a remote write, which costs nothing at either end but what the algorithm spends. */
  public Request put(int destination, Message message) {
    return hidden.put(destination, message, tag, null);
  }

  /** Starts to wait for a remote write. */
  public Request expect(int source) {
    return hidden.expect(source, tag);
  }

  /** Spends so many picoseconds as overhead. */
  public void spend(long picos) {
    hidden.spend(picos);
  }

  public int rank() {
    return hidden.rank();
  }

  public int size() {
    return hidden.size();
  }

  /** The rank that comes this many after the caller, wrapping round to rank 0. */
  int ahead(int places) {
    return Math.floorMod(rank() + places, size());
  }

  /** How many ranks {@code to} comes after {@code from}, wrapping round to rank 0. */
  int distance(int from, int to) {
    return Math.floorMod(to - from, size());
  }

  void send(int destination, long bytes, @Nullable Object value) {
    hidden.send(destination, messageFor(destination, bytes, value), tag);
  }

  Request startSend(int destination, long bytes, @Nullable Object value) {
    return hidden.isend(destination, messageFor(destination, bytes, value), tag);
  }

  @Nullable Object receive(int source) {
    return valueOf(hidden.recv(source, tag));
  }

  Request startReceive(int source) {
    return hidden.irecv(source, tag);
  }

  /** One sendrecv; or nothing, at no cost, if there is no rank on either side. */
  @Nullable Object exchange(int destination, long bytes, @Nullable Object value, int source) {
    if (destination == Communicator.NO_RANK && source == Communicator.NO_RANK) return null;
    return valueOf(
        hidden.sendrecv(destination, messageFor(destination, bytes, value), tag, source, tag));
  }

  @Nullable Object exchange(ExchangeStep step, @Nullable Object value) {
    return exchange(step.destination(), step.bytes(), value, step.source());
  }

  /**
   * Makes all the sendrecv steps of a call without values. The engine does that far faster than it
   * makes them one by one.
   */
  void exchangeAll(int steps, IntFunction<ExchangeStep> plan) {
    if (lacksEagerBuffers()) {
      for (int step = 0; step < steps; step++) exchange(plan.apply(step), null);
    } else {
      hidden.sendrecvAll(steps, plan, tag);
    }
  }

  /** Whether the algorithm gives a rank more peers than the library keeps large buffers for. */
  private boolean lacksEagerBuffers() {
    return size() - 1 > hidden.settings().eagerPeers().most()
        && choice.algorithm().involvesEveryPeer();
  }

  /** The nearest ranks on both sides are taken to be those with the large buffers. */
  private Message messageFor(int destination, long bytes, @Nullable Object value) {
    Message message = message(bytes, value);
    if (destination == Communicator.NO_RANK || !lacksEagerBuffers()) return message;
    CollectiveSettings.EagerPeers peers = hidden.settings().eagerPeers();
    boolean far =
        Math.min(distance(rank(), destination), distance(destination, rank())) > peers.most() / 2;
    return far && bytes > peers.otherLimit() ? message.rendezvous(true) : message;
  }

  /** Spends the time that it takes to combine so many received bytes with the rank's own. */
  public void combine(long bytes) {
    hidden.combine(bytes);
  }

  /** Spends the time that it takes to move so many bytes within the rank's own memory. */
  void copy(long bytes) {
    long picos = hidden.settings().copyingTime().applyAsLong(bytes);
    if (picos > 0) spend(picos);
  }

  boolean copyingIsFree() {
    return hidden.settings().copyingTime().applyAsLong(1) == 0;
  }

  /**
   * Whether a reduction has nothing to do between its steps, and so may use {@link #exchangeAll}.
   */
  boolean combinesNothing() {
    return !hasValues && hidden.combiningIsFree();
  }

  /** The base-2 logarithm of the number of ranks, rounded up. */
  int doublings() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(size() - 1);
  }

  public static @Nullable Object valueOf(Status status) {
    return status.hasPayload() ? status.payload(Object.class) : null;
  }

  public static Message message(long bytes, @Nullable Object value) {
    return value == null ? Message.of(bytes) : Message.of(bytes).payload(value);
  }
}
