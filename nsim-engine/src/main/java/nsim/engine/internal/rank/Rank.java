package nsim.engine.internal.rank;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import nsim.engine.internal.diagnostics.Blocked;
import nsim.engine.internal.diagnostics.Failure;
import nsim.engine.internal.diagnostics.Refusal;
import nsim.engine.internal.diagnostics.Running;
import nsim.engine.internal.diagnostics.SharedLocks;
import nsim.engine.internal.matching.Envelope;
import nsim.engine.internal.matching.IncomingMessage;
import nsim.engine.internal.matching.MatchPattern;
import nsim.engine.internal.matching.Matching;
import nsim.engine.internal.matching.MessageOwner;
import nsim.engine.internal.matching.Operation;
import nsim.engine.internal.matching.Receive;
import nsim.engine.internal.rank.coroutine.Coroutine;
import nsim.engine.internal.rank.coroutine.ThreadCoroutine;
import nsim.engine.internal.state.PacketIdentity;
import nsim.engine.internal.stats.JournalEntry;
import nsim.engine.internal.stats.RankTimes;
import nsim.engine.internal.stats.Recorded;
import nsim.engine.pdes.Time;
import nsim.mgen.Message;
import nsim.mgen.Parameters;
import nsim.mgen.internal.CollectiveCall;
import nsim.mgen.internal.Endpoint;
import nsim.mgen.internal.Environment;
import nsim.mgen.internal.Exchange;
import nsim.mgen.internal.Label;
import nsim.mgen.internal.Pacer;
import nsim.mgen.internal.Transfer;
import nsim.mgen.internal.World;
import org.jspecify.annotations.Nullable;

/**
 * One rank: its program as a coroutine, its clock, and what it waits for. A call moves the rank's
 * clock ahead of its node's, and the rank then sleeps until the node has caught up. So program code
 * runs only at the node's time, and whatever it sees or does is in time order.
 */
public final class Rank implements Endpoint, MessageOwner, Runnable {
  private static final long LEAST_POLL = 1000;

  private final MpiNode host;
  private final int number;
  private final RankClock clock = new RankClock();
  private final Matching matching = new Matching();
  private @Nullable Coroutine coroutine;
  private @Nullable Wait wait;
  private @Nullable ExchangeSeries series;
  private @Nullable List<Recorded> records;
  private @Nullable RankPacer pacer;

  /** Set while a trace's replay sends, since it has spent the call's overhead and copy already. */
  private boolean prepaid;

  private boolean ended;
  private long callStart;
  private int messagesSent;
  private int messagesQueued;

  Rank(MpiNode host, int number) {
    this.host = host;
    this.number = number;
  }

  /** Runs the program until it next suspends. */
  @Override
  public void run() {
    if (host.job.overflowsBefore(number, host.now())) return;
    if (ended || stopsWithJob()) return;
    noteSpans(host.now());
    clock.resume(host.now());
    if (series != null && !series.proceed()) return;
    if (coroutine == null) coroutine = host.job.coroutines().apply(this::runProgram);
    Coroutine program = coroutine;
    program.resume();
    if (program.isRunning()) awaitInJava(program);
    if (ended) coroutine = null;
  }

  private boolean stopsWithJob() {
    if (!host.job.isHalted()) return false;
    host.partition().stopAfter(host.now());
    return true;
  }

  /** Sees a program through a long wait for a lock, a thread or the host's clock. */
  private void awaitInJava(Coroutine program) {
    Thread thread = Objects.requireNonNull(program.thread());
    // One look may catch a lock just as it changes hands.
    boolean heldUpBefore = false;
    while (program.isRunning()) {
      boolean heldUp = SharedLocks.holdUp(thread, host.job::running);
      if (heldUp && heldUpBefore) halt(SharedLocks.refusal(thread));
      if (stopsWithJob()) return;
      heldUpBefore = heldUp;
      program.resume();
    }
  }

  private void halt(Throwable reason) {
    host.job.halt(new Failure(number, now(), reason));
  }

  /** Any thread may ask. */
  public @Nullable Running running() {
    Coroutine program = coroutine;
    return program != null && program.isRunning()
        ? new Running(number, Objects.requireNonNull(program.thread()))
        : null;
  }

  @Override
  public boolean isOwnThread() {
    Coroutine program = coroutine;
    return program != null && program.isCurrent();
  }

  @Override
  public Error fail(Error reason) {
    if (isOwnThread()) {
      host.partition().fail(new Failure(number, host.now(), reason));
    } else {
      halt(reason);
      // The run reports it, so the thread that it ends need not.
      Thread.currentThread().setUncaughtExceptionHandler((_, _) -> {});
    }
    return reason;
  }

  private void checkThread() {
    if (isOwnThread()) return;
    throw fail(
        new Refusal(
            ended
                ? "an MGEN or MPI call was made for it after it had ended"
                : "only the rank's own thread may make its MGEN and MPI calls, and another did"));
  }

  /** Notes what it has done since it last ran, if a journal is kept. */
  public void noteSpans(long now) {
    Queue<JournalEntry> journal = host.job.journal();
    if (journal == null) return;
    clock.noteSpans(
        journal, number, pacer == null ? JournalEntry.Activity.WAIT : pacer.activity(), now);
  }

  private void runProgram() {
    try {
      World world = new World(this);
      if (Objects.requireNonNull(coroutine).thread() != null) world.adoptThread();
      host.job.newProgram().run(world);
      ended = true;
    } catch (OutOfMemoryError | ThreadCoroutine.Abandoned notTheProgramsFault) {
      throw notTheProgramsFault;
    } catch (Exception | Error thrown) {
      coroutine = null;
      host.partition().fail(new Failure(number, host.now(), thrown));
    }
  }

  @Override
  public int rank() {
    return number;
  }

  @Override
  public int size() {
    return host.job.placement().ranks();
  }

  @Override
  public int nics() {
    return host.job.machine().node().nics();
  }

  @Override
  public Parameters parameters() {
    return host.job.parameters();
  }

  @Override
  public Environment environment() {
    return host.job.environment();
  }

  @Override
  public void enter(CollectiveCall call) {
    checkThread();
    host.job.collectives().enter(number, now(), call);
    Failure disagreement = host.job.collectives().failure();
    if (disagreement != null) host.partition().stopAfter(disagreement.time());
  }

  @Override
  public long now() {
    return clock.now();
  }

  @Override
  public long readClock() {
    // A replay keeps its own schedule, and looks at the clock for each operation.
    if (pacer == null && isOwnThread() && clock.chargeReading()) settle();
    return now();
  }

  @Override
  public void compute(long picos) {
    checkThread();
    clock.startComputing(picos);
    settle();
    clock.stopComputing();
  }

  @Override
  public void record(String name, String value) {
    if (records == null) records = new ArrayList<>(2);
    records.add(new Recorded(number, name, value, now()));
  }

  @Override
  public void chargeCall() {
    checkThread();
    beginCall();
  }

  void beginCall() {
    callStart = now();
    charge(host.job.machine().mpi().overhead());
  }

  @Override
  public void chargePoll() {
    checkThread();
    charge(Math.max(LEAST_POLL, host.job.machine().mpi().overhead()));
  }

  private void charge(long picos) {
    if (!prepaid) clock.charge(picos);
  }

  @Override
  public long callStart() {
    return callStart;
  }

  @Override
  public void settle() {
    if (!tryAwaitClock()) suspend();
  }

  /**
   * Tells whether the node has caught up with the rank's clock. If not, it sets a timer to wake the
   * rank, and the caller must suspend. The next two methods work the same way.
   */
  boolean tryAwaitClock() {
    if (now() == host.now()) return true;
    host.timers.forRank(now(), this);
    return false;
  }

  boolean tryAwaitSendQueue() {
    if (messagesQueued < host.job.machine().node().sendQueue()) return true;
    wait = new Wait.ForSendQueue();
    return false;
  }

  boolean tryAwaitTransfer(Transfer transfer) {
    if (transfer.isComplete()) return tryAwaitClock();
    Operation operation = (Operation) transfer;
    operation.awaited = true;
    wait = new Wait.ForOne(operation);
    return false;
  }

  @Override
  public Transfer send(int destination, Label label, Message options) {
    checkThread();
    while (!tryAwaitSendQueue()) suspend();
    chargeCopy(label, options);
    settle();
    return sendCopied(destination, label, options);
  }

  void chargeCopy(Label label, Message options) {
    charge(host.outbox().copyTime(label, options));
  }

  Transfer sendCopied(int destination, Label label, Message options) {
    clock.forgetReadings();
    return host.outbox().send(this, destination, label, options);
  }

  @Override
  public Label exchange(int count, IntFunction<Exchange> calls) {
    checkThread();
    ExchangeSeries started = new ExchangeSeries(this, count, calls);
    if (!started.proceed()) {
      series = started;
      suspend();
      series = null;
    }
    return started.received();
  }

  @Override
  public long nextMessageId() {
    return PacketIdentity.message(number, messagesSent++);
  }

  @Override
  public void joinSendQueue() {
    messagesQueued++;
  }

  @Override
  public void leaveSendQueue() {
    messagesQueued--;
    if (wait instanceof Wait.ForSendQueue) unblock();
  }

  @Override
  public Transfer receive(long context, int source, int tag) {
    checkThread();
    return post(context, source, tag);
  }

  Transfer post(long context, int source, int tag) {
    clock.forgetReadings();
    Receive receive = new Receive(this, new MatchPattern(context, source, tag), now());
    IncomingMessage message = matching.post(receive);
    if (message != null) host.inbox().matched(message, receive);
    return receive;
  }

  @Override
  public Supplier<Transfer> claim(long context, int source, int tag) {
    MatchPattern pattern = new MatchPattern(context, source, tag);
    IncomingMessage message = Objects.requireNonNull(matching.take(pattern));
    return () -> {
      Receive receive = new Receive(this, pattern, now());
      host.inbox().matched(message, receive);
      return receive;
    };
  }

  @Override
  public @Nullable Receive offer(IncomingMessage message) {
    Receive receive = matching.offer(message);
    if (receive == null
        && wait instanceof Wait.ForMessage(MatchPattern pattern)
        && pattern.takes(message.envelope)) unblock();
    return receive;
  }

  @Override
  public @Nullable Label probe(long context, int source, int tag, boolean wait) {
    checkThread();
    MatchPattern pattern = new MatchPattern(context, source, tag);
    if (wait && matching.find(pattern) == null) block(new Wait.ForMessage(pattern));
    IncomingMessage message = matching.find(pattern);
    return message == null ? null : message.envelope.label();
  }

  @Override
  public void await(Transfer transfer) {
    checkThread();
    if (!tryAwaitTransfer(transfer)) suspend();
  }

  @Override
  public void awaitAny(List<Transfer> transfers) {
    checkThread();
    if (transfers.stream().anyMatch(Transfer::isComplete)) return;
    List<Operation> operations = transfers.stream().map(Operation.class::cast).toList();
    operations.forEach(operation -> operation.awaited = true);
    block(new Wait.ForAny(operations));
    operations.forEach(operation -> operation.awaited = false);
  }

  @Override
  public Pacer pacer() {
    if (pacer == null) pacer = new RankPacer(this, host.job.machine());
    return pacer;
  }

  /** Sends for a call whose overhead and copy have passed already. */
  Transfer sendPrepaid(int destination, Label label, Message options, long began) {
    callStart = began;
    prepaid = true;
    Transfer send = send(destination, label, options);
    prepaid = false;
    return send;
  }

  /** Suspends until a time, or until any operation completes. */
  void sleep(long until) {
    Wait reason = new Wait.ForTimeOrTransfer(until);
    if (until != Time.NEVER) {
      host.timers.forRank(
          until,
          () -> {
            if (reason.equals(wait)) unblock();
          });
    }
    block(reason);
  }

  @Override
  public void completed(Operation operation) {
    if (operation.awaited) unblock();
    if (pacer == null) return;
    pacer.completed(operation);
    if (wait instanceof Wait.ForTimeOrTransfer) unblock();
  }

  private void block(Wait reason) {
    wait = reason;
    suspend();
  }

  void unblock() {
    if (wait == null) return;
    wait = null;
    host.timers.forRank(Math.max(now(), host.now()), this);
  }

  private void suspend() {
    try {
      Objects.requireNonNull(coroutine).suspend();
    } catch (IllegalStateException pinned) {
      // Its waking is arranged already, so the run cannot go on even if the program catches this.
      throw fail(new Refusal(String.valueOf(pinned.getMessage())));
    }
  }

  public boolean hasEnded() {
    return ended;
  }

  /** How the rank spent its time up to its end, or else up to the end of the run. */
  public RankTimes times(long runEnd) {
    RankTimes times = clock.times(number, host.node, ended, runEnd);
    return pacer == null ? times : pacer.addTo(times);
  }

  public List<Recorded> records() {
    return records == null ? List.of() : records;
  }

  public Stream<Envelope> unreceived() {
    return matching.unreceived();
  }

  public Blocked describeWait() {
    String awaited = wait == null ? "its turn" : wait.describe();
    if (pacer != null) awaited = pacer.reword(awaited);
    return new Blocked(number, now(), awaited, coroutine == null ? List.of() : coroutine.stack());
  }

  public void abandon() {
    if (coroutine != null) coroutine.abandon();
  }
}
