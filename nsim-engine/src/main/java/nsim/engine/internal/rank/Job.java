package nsim.engine.internal.rank;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.nic.NodeSoftware;
import nsim.engine.internal.nic.MleSink;
import nsim.engine.internal.nic.Workload;
import nsim.engine.internal.rank.coroutine.Coroutine;
import nsim.engine.internal.stats.Happening;
import nsim.engine.internal.stats.Latencies;
import nsim.engine.internal.stats.MessageCounts;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.internal.cluster.Parcels;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.mgen.MgenProgram;
import nsim.mgen.Parameters;
import nsim.mgen.internal.Environment;
import nsim.topology.Topology;
import org.jspecify.annotations.Nullable;

/** A program placed on a machine. After the run, it answers for what its ranks did in all. */
public final class Job implements Workload {
  private final Machine machine;
  private final Placement placement;
  private final Callable<? extends MgenProgram> programs;
  private final Parameters parameters;
  private final Function<Runnable, Coroutine> coroutines;
  private final Environment environment;
  private final CollectiveRegistry collectives = new CollectiveRegistry();
  private final PostOffice postOffice;
  private final Roster roster;
  private Totals totals = new Totals();
  private Peers peers = Peers.ALONE;
  private @Nullable EnvelopeParcels parcels;
  private volatile ClassLoader programLoader = Job.class.getClassLoader();
  private final Set<Hosts> running = new HashSet<>();
  private @Nullable Queue<Happening> journal;
  private volatile @Nullable Failure overflow;
  private long closedWork;

  /** Takes a maker of program instances, which is called once for each rank. */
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
    postOffice = new PostOffice(machine.topology().nodes());
    roster = new Roster(this, placement, machine.topology().nodes());
  }

  @Override
  public boolean startsOn(int node) {
    return placement.ranksOn(node) > 0;
  }

  @Override
  public NodeSoftware open(MleSink nics, Context context) {
    Hosts partition = new Hosts(this, nics, context);
    running.add(partition);
    return partition;
  }

  /** From now on, notes what every rank and message does. */
  public void keepJournal() {
    journal = new ConcurrentLinkedQueue<>();
  }

  /** Where to note a happening, if anywhere. */
  @Nullable Queue<Happening> journal() {
    return journal;
  }

  /** Notes what the ranks that have not ended were doing when the run did. */
  public void closeJournal(long runEnd) {
    if (journal != null) {
      roster.ranks().filter(rank -> !rank.hasEnded()).forEach(rank -> rank.noteSpans(runEnd));
    }
  }

  /** Only while the engine is paused. */
  public List<Happening> drainJournal() {
    if (journal == null) return List.of();
    List<Happening> drained = new ArrayList<>(journal);
    journal.clear();
    return drained;
  }

  /**
   * Alarms set and transmissions under way, while the engine is paused. Over all processes, 0 ends
   * a run.
   */
  public long openWork() {
    return closedWork + running.stream().mapToLong(Hosts::openWork).sum();
  }

  void addTotals(Hosts partition) {
    running.remove(partition);
    closedWork += partition.openWork();
    totals.add(partition.messages(), partition.packetLatencies(), partition.lastEvent());
  }

  /** Before the run, makes this one share of a job, and returns how envelopes reach the others. */
  public Parcels shareAmong(Peers sharers) {
    peers = sharers;
    parcels = new EnvelopeParcels(this, sharers.count());
    return parcels;
  }

  private int holderOf(int node) {
    Topology topology = machine.topology();
    return peers.count() == 1 ? 0 : peers.holderOf(topology.routerOf(node), topology.routers());
  }

  boolean holds(int node) {
    return holderOf(node) == peers.index();
  }

  void announce(Envelope envelope) {
    int node = placement.nodeOf(envelope.receiver());
    int holder = holderOf(node);
    if (parcels == null || holder == peers.index()) postOffice.announce(node, envelope);
    else parcels.add(holder, envelope);
  }

  /** Compares the processes' collective calls, and returns how many there were to compare. */
  public long compareCollectives() {
    return collectives.combine(peers);
  }

  /** After the run, adds up what the ranks of all processes did. */
  public void conclude() {
    roster.ranks().forEach(totals::add);
    if (peers.count() == 1) return;
    compareCollectives();
    totals = peers.allGather(totals.portable()).stream().reduce(new Totals(), Totals::addAll);
  }

  /**
   * Makes one rank's program, and notes where its classes are, for payloads from other processes.
   */
  MgenProgram newProgram() throws Exception {
    MgenProgram program = programs.call();
    ClassLoader loader = program.getClass().getClassLoader();
    if (loader != null && !loader.equals(programLoader)) programLoader = loader;
    return program;
  }

  ClassLoader programLoader() {
    return programLoader;
  }

  /** Each runaway recursion takes long to fail, and only the first is reported. */
  boolean overflowsBefore(int rank, long time) {
    Failure first = overflow;
    return first != null && (first.time() < time || (first.time() == time && first.rank() < rank));
  }

  void fail(Failure failure) {
    if (failure.thrown() instanceof StackOverflowError) overflow = failure;
    totals.add(failure);
  }

  /** A disagreement goes before what was thrown at the same time, which it may have caused. */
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

  public Roster roster() {
    return roster;
  }

  public Machine machine() {
    return machine;
  }

  public Placement placement() {
    return placement;
  }

  Parameters parameters() {
    return parameters;
  }

  Function<Runnable, Coroutine> coroutines() {
    return coroutines;
  }

  Environment environment() {
    return environment;
  }

  CollectiveRegistry collectives() {
    return collectives;
  }

  PostOffice postOffice() {
    return postOffice;
  }
}
