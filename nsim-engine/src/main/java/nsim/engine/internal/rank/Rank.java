package nsim.engine.internal.rank;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import nsim.engine.internal.diagnostics.Blocked;
import nsim.engine.internal.matching.Envelope;
import nsim.engine.internal.matching.IncomingMessage;
import nsim.engine.internal.matching.MatchPattern;
import nsim.engine.internal.matching.Matching;
import nsim.engine.internal.matching.MessageOwner;
import nsim.engine.internal.matching.Operation;
import nsim.engine.internal.matching.Receive;
import nsim.engine.internal.matching.Wait;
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
import nsim.mgen.internal.collective.Proxied;
import org.jspecify.annotations.Nullable;

/**
 * One MPI rank: the calls that its program makes, its clock, and what it waits for.
 *
 * <p>A call that takes simulated time moves the rank's clock ahead of its node's. The rank is then
 * suspended until the simulation of the node reaches that time. So the program's code runs only at
 * the node's time, and whatever it sees or does is in time order.
 */
public class Rank extends RankProgram implements MessageOwner, Runnable {
  private static final long LEAST_POLL_PICOS = 1000;

  private final RankClock clock = new RankClock();
  final Matching matching;
  private @Nullable Wait wait;
  private @Nullable ExchangeSeries series;
  private @Nullable List<Recorded> records;
  private @Nullable RankPacer pacer;
  private @Nullable BackgroundTasks tasks;

  /**
   * True while a trace's replay sends. The replay has already spent the time of the call's overhead
   * and copy, so they must not be charged again.
   */
  private boolean alreadyCharged;

  private long callStart;
  private int nextSequence;
  private int messagesQueued;

  Rank(MpiNode mpiNode, int number, Matching matching) {
    super(mpiNode, number);
    this.matching = matching;
  }

  /** Runs the program until it next suspends. */
  @Override
  public void run() {
    if (!mayRun()) return;
    catchUp();
    if (series == null || series.proceed()) resumeProgram();
  }

  /** Moves the rank's clock to its node's. */
  private void catchUp() {
    List<JournalEntry> journal = mpiNode.partition().journal();
    if (journal != null) noteSpans(journal, mpiNode.now());
    clock.resume(mpiNode.now());
  }

  /** Adds to a journal how the rank has spent the time since it last ran. */
  public void noteSpans(List<JournalEntry> journal, long now) {
    clock.noteSpans(
        journal, number, pacer == null ? JournalEntry.Activity.WAIT : pacer.activity(), now);
  }

  @Override
  public int rank() {
    return number;
  }

  @Override
  public int nics() {
    return mpiNode.job.machine().node().nics();
  }

  @Override
  public Parameters parameters() {
    return mpiNode.job.parameters();
  }

  @Override
  public Environment environment() {
    return mpiNode.job.environment();
  }

  @Override
  public void enter(CollectiveCall call) {
    checkThread();
    mpiNode.partition().enterCollective(number, now(), call);
  }

  @Override
  public long now() {
    return clock.now();
  }

  @Override
  public long readClock() {
    // A replay keeps its own schedule, and looks at the clock for each operation.
    if (pacer == null && isOwnThread() && clock.chargeReading()) awaitClock();
    return now();
  }

  @Override
  public void compute(long picos) {
    checkThread();
    clock.startComputing(picos);
    awaitClock();
    clock.stopComputing();
  }

  @Override
  public void record(String name, String value) {
    if (records == null) records = new ArrayList<>(2);
    records.add(new Recorded(number, name, value, now()));
  }

  @Override
  public void warn(String warning) {
    mpiNode.job.warnings().add(warning);
  }

  @Override
  public void chargeCall(long context) {
    checkThread();
    beginCall(context);
  }

  void beginCall(long context) {
    callStart = now();
    charge(mpiNode.job.machine().mpi().overheadIn(context));
  }

  @Override
  public void chargePoll() {
    checkThread();
    charge(Math.max(LEAST_POLL_PICOS, mpiNode.job.machine().mpi().overhead()));
    clock.chargeReceipts();
  }

  @Override
  public void charge(long picos) {
    if (!alreadyCharged) clock.charge(picos);
  }

  @Override
  public void received(long receiptTime) {
    if (receiptTime == 0) return;
    clock.addReceipt(receiptTime);
    if (wait == null) return;
    if (now() < mpiNode.now()) catchUp();
    clock.chargeReceipts();
  }

  void awaitReceipts() {
    clock.chargeReceipts();
    awaitClock();
  }

  @Override
  public long callStart() {
    return callStart;
  }

  @Override
  public void awaitClock() {
    if (!tryAwaitClock()) suspend();
  }

  /**
   * Tells whether the node's time has reached the rank's clock. If not, it sets a timer to wake the
   * rank, and the caller must suspend.
   */
  boolean tryAwaitClock() {
    if (now() == mpiNode.now()) return true;
    mpiNode.timers.forRank(now(), this);
    return false;
  }

  /** Tells whether the send queue has room. If not, the caller must suspend until it is woken. */
  boolean tryAwaitSendQueue() {
    if (messagesQueued < mpiNode.job.machine().node().sendQueue()) return true;
    wait = new Wait.ForSendQueue();
    return false;
  }

  /**
   * Tells whether the transfer is complete and the node has reached the rank's clock. If not, the
   * caller must suspend until it is woken.
   */
  boolean tryAwaitTransfer(Transfer transfer) {
    clock.chargeReceipts();
    if (transfer.isComplete()) return tryAwaitClock();
    Operation operation = (Operation) transfer;
    operation.awaited = true;
    wait = operation;
    return false;
  }

  @Override
  public Transfer send(int destination, Label label, Message options) {
    checkThread();
    while (!tryAwaitSendQueue()) suspend();
    chargeCopy(label, options);
    awaitClock();
    return sendCopied(destination, label, options);
  }

  void chargeCopy(Label label, Message options) {
    charge(mpiNode.outbox().preparationTime(label, options));
  }

  @Override
  public Transfer put(int destination, Label label, Message options, @Nullable Proxied way) {
    awaitClock();
    callStart = now();
    while (!tryAwaitSendQueue()) suspend();
    return mpiNode.outbox().put(this, destination, label, options, way);
  }

  @Override
  public Transfer spawn(
      @Nullable Supplier<String> name,
      boolean runsUserCode,
      Function<Endpoint, @Nullable Object> body) {
    checkThread();
    if (tasks == null) tasks = new BackgroundTasks(this);
    Transfer end = tasks.start(name, runsUserCode, body);
    mpiNode.timers.forRank(now(), this);
    suspend();
    return end;
  }

  @Override
  void runBody() throws Exception {
    super.runBody();
    if (tasks != null) tasks.awaitAll();
  }

  @Override
  public void abandon() {
    super.abandon();
    if (tasks != null) tasks.abandon();
  }

  /** Hands a message to the node's outbox, once the time of its call and copy has passed. */
  Transfer sendCopied(int destination, Label label, Message options) {
    clock.forgetReadings();
    return mpiNode.outbox().send(this, destination, label, options);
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
    return PacketIdentity.message(number, nextSequence++);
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
    if (message != null) mpiNode.inbox().matched(message, receive);
    return receive;
  }

  @Override
  public Supplier<Transfer> claim(long context, int source, int tag) {
    MatchPattern pattern = new MatchPattern(context, source, tag);
    IncomingMessage message = Objects.requireNonNull(matching.take(pattern));
    return () -> {
      Receive receive = new Receive(this, pattern, now());
      mpiNode.inbox().matched(message, receive);
      return receive;
    };
  }

  @Override
  public @Nullable Receive offer(IncomingMessage message) {
    Receive receive = matching.offer(message);
    if (receive == null
        && wait instanceof Wait.ForMessage(MatchPattern pattern)
        && pattern.matches(message.envelope)) unblock();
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
    clock.chargeReceipts();
    if (transfers.stream().anyMatch(Transfer::isComplete)) {
      awaitClock();
      return;
    }
    List<Operation> operations = transfers.stream().map(Operation.class::cast).toList();
    operations.forEach(operation -> operation.awaited = true);
    block(new Wait.ForAny(operations));
    operations.forEach(operation -> operation.awaited = false);
  }

  @Override
  public Pacer pacer() {
    if (pacer == null) pacer = new RankPacer(this, mpiNode.job.machine());
    return pacer;
  }

  /** Sends for a call whose overhead and copy have passed already. */
  Transfer sendAlreadyCharged(int destination, Label label, Message options, long began) {
    callStart = began;
    alreadyCharged = true;
    Transfer send = send(destination, label, options);
    alreadyCharged = false;
    return send;
  }

  /** Suspends until a time, or until any operation completes. */
  void sleep(long until) {
    Wait reason = new Wait.ForTimeOrTransfer(until);
    if (until != Time.NEVER) {
      mpiNode.timers.forRank(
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

  /** Ends the rank's wait, and schedules it to run again. */
  void unblock() {
    if (wait == null) return;
    wait = null;
    mpiNode.timers.forRank(Math.max(now(), mpiNode.now()), this);
  }

  /** How the rank spent its time up to its end, or else up to the end of the run. */
  public RankTimes times(long runEnd) {
    RankTimes times = clock.times(number, mpiNode.node, hasEnded(), runEnd);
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
    if (tasks != null) awaited = tasks.addOldest(awaited);
    return new Blocked(number, now(), awaited, stack());
  }
}
