package nsim.engine.internal.job;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import nsim.engine.internal.diagnostics.Absence;
import nsim.engine.internal.diagnostics.CollectiveRegistry;
import nsim.engine.internal.diagnostics.Failure;
import nsim.engine.internal.diagnostics.Running;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.machine.ProcessMap;
import nsim.engine.internal.matching.Envelope;
import nsim.engine.internal.nic.MleSink;
import nsim.engine.internal.nic.NodeSoftware;
import nsim.engine.internal.nic.Workload;
import nsim.engine.internal.protocol.EnvelopeQueues;
import nsim.engine.internal.rank.Rank;
import nsim.engine.internal.rank.RankContext;
import nsim.engine.internal.rank.coroutine.Coroutine;
import nsim.engine.internal.stats.CollectiveCounts;
import nsim.engine.internal.stats.JournalEntry;
import nsim.engine.internal.stats.Latencies;
import nsim.engine.internal.stats.MessageCounts;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.internal.cluster.Parcels;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.mgen.MgenProgram;
import nsim.mgen.Parameters;
import nsim.mgen.internal.Environment;
import org.jspecify.annotations.Nullable;

/**
 * A program placed on a machine. It holds what all ranks share during the run, and gives their
 * combined results after it.
 *
 * <p>Under {@code --mpi}, each operating-system process has a job of its own, for its share of the
 * nodes. "Process" in this class means one of those.
 */
public final class Job implements Workload, RankContext {
  private final Machine machine;
  private final Placement placement;
  private final Callable<? extends MgenProgram> programs;
  private final Parameters parameters;
  private final Function<Runnable, Coroutine> coroutines;
  private final Environment environment;
  private final CollectiveRegistry collectives = new CollectiveRegistry();
  private final EnvelopeQueues envelopes;
  private final RankTable ranks;
  private Totals totals = new Totals();
  private Peers peers = Peers.ALONE;
  private @Nullable EnvelopeParcels parcels;
  private volatile ClassLoader programLoader = Job.class.getClassLoader();
  private final Set<JobPartition> running = new HashSet<>();

  /** What the partitions have handed in of the journal. */
  private final List<JournalEntry> journal = new ArrayList<>();

  private boolean keepsJournal;
  private volatile @Nullable Failure overflow;
  private volatile boolean halted;

  /** The part of {@link #openWork} that was counted by partitions which have since been closed. */
  private long closedWork;

  /** Takes a factory of program instances, which is called once for each rank. */
  public Job(
      Machine machine,
      Placement placement,
      Callable<? extends MgenProgram> programs,
      Parameters parameters,
      long seed,
      Function<Runnable, Coroutine> coroutines) {
    this.machine = machine;
    this.placement = placement;
    this.programs = programs;
    this.parameters = parameters;
    this.coroutines = coroutines;
    environment = new JobEnvironment(machine, placement, seed);
    envelopes = new EnvelopeQueues(machine.topology().nodes());
    ranks = new RankTable(this, placement, machine.topology().nodes());
  }

  @Override
  public boolean startsOn(int node) {
    return placement.ranksOn(node) > 0;
  }

  @Override
  public NodeSoftware open(MleSink nics, Context context) {
    JobPartition partition = new JobPartition(this, nics, context);
    running.add(partition);
    return partition;
  }

  /** From now on, notes what every rank and message does. */
  public void keepJournal() {
    keepsJournal = true;
  }

  boolean keepsJournal() {
    return keepsJournal;
  }

  void addToJournal(List<JournalEntry> entries) {
    journal.addAll(entries);
  }

  /** Notes what the ranks that have not ended were doing when the run did. */
  public void closeJournal(long runEnd) {
    ranks.all().filter(rank -> !rank.hasEnded()).forEach(rank -> rank.noteSpans(journal, runEnd));
  }

  /** Removes and returns the journal's entries. The engine must be paused. */
  public List<JournalEntry> drainJournal() {
    running.forEach(JobPartition::flush);
    List<JournalEntry> drained = new ArrayList<>(journal);
    journal.clear();
    return drained;
  }

  /**
   * The number of timers that are pending and MLEs that are under way. The engine must be paused.
   * When the sum over all processes is 0, the run is over.
   */
  public long openWork() {
    return closedWork + running.stream().mapToLong(JobPartition::openWork).sum();
  }

  void addTotals(JobPartition partition) {
    running.remove(partition);
    closedWork += partition.openWork();
    totals.add(partition.messages(), partition.packetLatencies(), partition.lastEvent());
    totals.collectives().addAll(partition.collectiveCounts());
  }

  /**
   * Before the run, makes this job one process's share of a distributed run. Returns the carrier of
   * its envelopes to the other processes.
   */
  public Parcels shareAmong(Peers sharers) {
    peers = sharers;
    parcels = new EnvelopeParcels(this, sharers.count());
    return parcels;
  }

  private int holderOf(int node) {
    ProcessMap processes = machine.processes();
    return peers.count() == 1 ? 0 : peers.holderOf(processes.ofNode(node), processes.count());
  }

  boolean holds(int node) {
    return holderOf(node) == peers.index();
  }

  @Override
  public void announce(Envelope envelope) {
    int node = placement.nodeOf(envelope.receiver());
    int holder = holderOf(node);
    if (parcels == null || holder == peers.index()) envelopes.announce(node, envelope);
    else parcels.add(holder, envelope);
  }

  /** Compares the processes' collective calls, and returns how many there were to compare. */
  public long compareCollectives() {
    running.forEach(JobPartition::flush);
    return collectives.combine(peers);
  }

  /** After the run, adds up what the ranks of all processes did. */
  public void conclude() {
    ranks.all().forEach(totals::add);
    if (peers.count() == 1) return;
    compareCollectives();
    totals = peers.allGather(totals.portable()).stream().reduce(new Totals(), Totals::addAll);
  }

  /**
   * Also remembers the program's class loader, which is needed to read payloads that come from
   * other processes.
   */
  @Override
  public MgenProgram newProgram() throws Exception {
    MgenProgram program = programs.call();
    ClassLoader loader = program.getClass().getClassLoader();
    if (loader != null && !loader.equals(programLoader)) programLoader = loader;
    return program;
  }

  ClassLoader programLoader() {
    return programLoader;
  }

  /**
   * Lets ranks be skipped after a stack overflow. Each runaway recursion takes long to fail, and
   * only the first would be reported.
   */
  @Override
  public boolean overflowsBefore(int rank, long time) {
    Failure first = overflow;
    return first != null && (first.time() < time || (first.time() == time && first.rank() < rank));
  }

  @Override
  public List<Running> running() {
    return ranks.all().map(Rank::running).filter(Objects::nonNull).toList();
  }

  @Override
  public void halt(Failure failure) {
    fail(failure);
    halted = true;
  }

  @Override
  public boolean isHalted() {
    return halted;
  }

  void fail(Failure failure) {
    if (failure.thrown() instanceof StackOverflowError) overflow = failure;
    totals.add(failure);
  }

  /**
   * Returns the earliest failure. At equal times, a mismatched collective is preferred to an
   * exception, which it may have caused.
   */
  public Optional<Failure> failure() {
    Failure failure = totals.failure().orElse(null);
    Failure disagreement = collectives.failure();
    boolean thrownFirst =
        disagreement == null || (failure != null && failure.time() < disagreement.time());
    return Optional.ofNullable(thrownFirst ? failure : disagreement);
  }

  /** The earliest collective call that some rank of its communicator has not made. */
  public Optional<Absence> firstAbsence() {
    return collectives.firstAbsence();
  }

  /** The time of the last event on any node, or of the end of the last call that a rank is in. */
  public long lastActivity() {
    return totals.lastActivity();
  }

  public long unfinishedRanks() {
    return placement.ranks() - totals.endedRanks();
  }

  public MessageCounts messages() {
    return totals.messages();
  }

  public Latencies packetLatencies() {
    return totals.packetLatencies();
  }

  public RankTable ranks() {
    return ranks;
  }

  @Override
  public Machine machine() {
    return machine;
  }

  @Override
  public Placement placement() {
    return placement;
  }

  @Override
  public Parameters parameters() {
    return parameters;
  }

  @Override
  public Function<Runnable, Coroutine> coroutines() {
    return coroutines;
  }

  @Override
  public Environment environment() {
    return environment;
  }

  @Override
  public Set<String> warnings() {
    return totals.warnings();
  }

  public CollectiveCounts collectiveCounts() {
    return totals.collectives();
  }

  CollectiveRegistry collectives() {
    return collectives;
  }

  @Override
  public EnvelopeQueues envelopes() {
    return envelopes;
  }
}
