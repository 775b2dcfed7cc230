package nsim.io.internal.trace.simgrid;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import nsim.io.internal.trace.simgrid.Assumptions.Kind;
import nsim.mgen.Communicator;
import org.jspecify.annotations.Nullable;

/** One rank in a {@link UntimedReplay}. */
final class RehearsedRank {
  private static final int BLOCKING = -1;

  /** A send or receive, with the number of its request. */
  private static final class Operation {
    final Script.Step step;
    final MessageKey mailbox;
    final int request;
    boolean complete;
    boolean wasPostponed;

    /** Whether the rank has sent anything since it began. */
    boolean beforeASend;

    Operation(Script.Step step, MessageKey mailbox, int request) {
      this.step = step;
      this.mailbox = mailbox;
      this.request = request;
    }
  }

  private final UntimedReplay rehearsal;
  private final int rank;
  private final Script script;
  private final Endings endings;
  private final Shortfalls shortfalls;
  private final Iterator<Script.Step> steps;
  private final Deque<Operation> posted = new ArrayDeque<>(1);
  private final Deque<Operation> unexpected = new ArrayDeque<>(1);
  private final NavigableMap<Integer, List<Operation>> byEnding = new TreeMap<>();

  /** The receives that the trace never ends, and the requests whose guessed ending was too soon. */
  private final List<Operation> unended = new ArrayList<>();

  private final List<Operation> postponed = new ArrayList<>();

  /** What must complete before the next step, and what does unless that would deadlock. */
  private final Deque<Operation> certain = new ArrayDeque<>(1);

  private final List<Operation> guessed = new ArrayList<>();

  /** The next step, which is null at the end. */
  private Script.@Nullable Step step;

  private int index = -1;
  private int requests;
  private int collectives;
  private boolean inCollective;
  private boolean afterComputation;

  /** Whether its unended receives are known to overlap the sends that it is making. */
  private boolean exchanging;

  boolean queued;

  RehearsedRank(UntimedReplay rehearsal, int rank, Endings endings) {
    this.rehearsal = rehearsal;
    this.rank = rank;
    this.endings = endings;
    script = rehearsal.pairing.scripts().get(rank);
    shortfalls = new Shortfalls(rehearsal, rank, endings);
    steps = script.iterator();
    fetch();
  }

  /** Takes a step, or returns false if it must wait or has ended. */
  boolean advance() {
    if (isCertainlyStuck()) return false;
    if (step != null && step.action == Action.WAITANY) guessed.replaceAll(this::substitute);
    if (!guessed.stream().allMatch(operation -> operation.complete)) return false;
    guessed.forEach(this::endHere);
    guessed.clear();
    if (step == null) return false;
    perform(step);
    fetch();
    return true;
  }

  private boolean isCertainlyStuck() {
    inCollective = inCollective && !rehearsal.allEntered(collectives - 1);
    while (!certain.isEmpty() && certain.getFirst().complete) certain.removeFirst();
    return inCollective || !certain.isEmpty();
  }

  private void fetch() {
    afterComputation = step != null && step.action == Action.COMPUTE;
    step = steps.hasNext() ? steps.next() : null;
    index++;
    for (Operation due : Objects.requireNonNullElse(byEnding.remove(index), List.<Operation>of())) {
      if (!endings.guessed.get(due.request)) {
        certain.add(due);
      } else if (rehearsal.guessing) {
        guessed.add(endings.cancelled.get(due.request) ? trade(due, _ -> true) : due);
      }
    }
    if (step == null || step.action.completes()) moveToGuessed(postponed);
    if (step == null || endsExchange(step)) {
      exchanging = false;
      moveToGuessed(unended);
    } else if (step.action.sends() && !exchanging) {
      moveToGuessed(unended);
    }
  }

  private void moveToGuessed(List<Operation> operations) {
    guessed.addAll(operations);
    operations.clear();
  }

  /** Whether a step blocks, or begins another round of receives. */
  private boolean endsExchange(Script.Step next) {
    if (next.action != Action.IRECV) return next.action != Action.COMPUTE && !next.action.sends();
    return unended.stream()
        .anyMatch(
            open ->
                open.step.integer(0) == next.integer(0)
                    && (open.beforeASend || open.step.integer(1) == next.integer(1)));
  }

  /** A wait that the trace lacks goes before the computation that leads up to the step. */
  private void endHere(Operation operation) {
    boolean unrecorded = endings.step[operation.request] == Endings.NEVER;
    endings.step[operation.request] = unrecorded && afterComputation ? index - 1 : index;
  }

  private void perform(Script.Step next) {
    int request = next.action.startsRequest() ? requests++ : BLOCKING;
    if (next.action.isCollective()) {
      inCollective = true;
      rehearsal.enter(collectives++);
    } else if (next.action.sends()) {
      send(next, next.integer(1), request);
    } else if (next.action.receives()) {
      receive(next, next.integer(0), next.integer(1), request);
    } else if (next.action == Action.SENDRECV) {
      send(next, 0, request);
      receive(next, next.integer(1), 0, request);
    }
  }

  private void send(Script.Step next, int tag, int request) {
    int destination = next.integer(0);
    if (destination == Communicator.NO_RANK) {
      begin(next, new MessageKey(destination, rank, tag), request).complete = true;
      return;
    }
    unended.forEach(open -> open.beforeASend = true);
    Operation send = begin(next, rehearsal.pairing.mailbox(destination, rank, tag), request);
    send.complete =
        switch (next.action) {
          case SSEND, ISSEND -> false;
          case BSEND, IBSEND -> true;
          default -> next.amount(2) <= rehearsal.eagerLimit;
        };
    RehearsedRank receiver = rehearsal.rank(destination);
    Operation receive = take(receiver.posted, each -> each.mailbox.takes(send.mailbox));
    if (receive == null) receiver.unexpected.add(send);
    else receiver.match(send, receive);
  }

  private void receive(Script.Step next, int source, int tag, int request) {
    Operation receive = begin(next, rehearsal.pairing.mailbox(rank, source, tag), request);
    if (source == Communicator.NO_RANK || (request != BLOCKING && endings.cancelled.get(request))) {
      receive.complete = true;
      return;
    }
    Operation send = take(unexpected, each -> receive.mailbox.takes(each.mailbox));
    if (send == null) posted.add(receive);
    else match(send, receive);
  }

  private Operation begin(Script.Step next, MessageKey mailbox, int request) {
    Operation operation = new Operation(next, mailbox, request);
    if (request == BLOCKING) {
      certain.add(operation);
    } else if (endings.step[request] != Endings.NEVER) {
      byEnding.computeIfAbsent(endings.step[request], _ -> new ArrayList<>(1)).add(operation);
    } else if (rehearsal.guessing && endings.isUnendedReceive(request)) {
      note(Kind.UNENDED_RECEIVE, operation);
      unended.add(operation);
    }
    return operation;
  }

  private void match(Operation send, Operation receive) {
    send.complete = true;
    receive.complete = true;
    shortfalls.matched(receive.mailbox);
    rehearsal.wake(this);
    rehearsal.wake(rehearsal.rank(send.mailbox.source()));
  }

  private static @Nullable Operation take(Collection<Operation> queue, Predicate<Operation> fits) {
    for (Iterator<Operation> each = queue.iterator(); each.hasNext(); ) {
      Operation operation = each.next();
      if (fits.test(operation)) {
        each.remove();
        return operation;
      }
    }
    return null;
  }

  private Operation substitute(Operation due) {
    return due.complete ? due : trade(due, other -> other.complete);
  }

  /** Lets a request of a later waitall or waitAny end in this one instead, if one fits. */
  private Operation trade(Operation due, Predicate<Operation> fits) {
    if (!endings.unnamed.get(due.request)) return due;
    for (Map.Entry<Integer, List<Operation>> later : byEnding.entrySet()) {
      Operation other =
          take(later.getValue(), each -> endings.mayEndAt(each.request, index) && fits.test(each));
      if (other == null) continue;
      later.getValue().add(due);
      endings.step[due.request] = later.getKey();
      endings.step[other.request] = index;
      return other;
    }
    return due;
  }

  /** Like the other remedies, this returns whether it may have freed the rank. */
  boolean giveUpGuesses(boolean ifAnyIsComplete) {
    if (step == null || guessed.isEmpty() || isCertainlyStuck()) return false;
    guessed.replaceAll(this::substitute);
    if (ifAnyIsComplete && guessed.stream().noneMatch(operation -> operation.complete)) {
      return false;
    }
    exchanging = step.action.sends();
    for (Operation late : guessed) {
      if (late.complete) continue;
      if (endings.step[late.request] == index) note(Kind.POSTPONED, late);
      endings.unnamed.clear(late.request);
      late.wasPostponed = endings.step[late.request] != Endings.NEVER;
      (late.wasPostponed ? postponed : unended).add(late);
    }
    guessed.removeIf(operation -> !operation.complete);
    return true;
  }

  /**
   * After a wrong guess, a wait that seemed certain may be for another request of the same name.
   */
  boolean doubtWaits() {
    if (endings.guessed.isEmpty()) return false;
    List<Operation> waits = certain.stream().filter(due -> due.request != BLOCKING).toList();
    if (rehearsal.guessing) guessed.addAll(waits);
    return certain.removeIf(due -> due.request != BLOCKING)
        && (!rehearsal.guessing || giveUpGuesses(/* ifAnyIsComplete= */ false));
  }

  /** Gives up again if it waits only for requests that were too late before. */
  boolean postponeAgain() {
    return guessed.stream().allMatch(operation -> operation.wasPostponed)
        && giveUpGuesses(/* ifAnyIsComplete= */ false);
  }

  /** Cancels receives that it waits for, if their mailbox has no message left, or else too few. */
  boolean cancelReceives(boolean surely) {
    boolean any = false;
    for (Operation due : certain) {
      if (due.complete || due.step.action != Action.IRECV) continue;
      if (surely
          ? shortfalls.hasNoMessageLeft(due.mailbox)
          : !any && shortfalls.isShort(due.mailbox)) {
        posted.remove(due);
        cancel(due);
        any = true;
      }
    }
    return any;
  }

  void cancelUnmatched() {
    for (Operation receive : posted) {
      if (receive.request != BLOCKING && shortfalls.isShort(receive.mailbox)) cancel(receive);
    }
  }

  private void cancel(Operation receive) {
    receive.complete = true;
    shortfalls.cancel(receive.mailbox, receive.request, receive.step.line);
  }

  /** Stops waiting for sends that may be buffered, or that no receive is left for. */
  boolean abandonSends() {
    boolean any = false;
    for (Operation due : certain) {
      if (due.complete || due.request == BLOCKING || !due.step.action.sends()) continue;
      Pairing pairing = rehearsal.pairing;
      boolean spare =
          pairing.shortfall(due.mailbox) < 0 && pairing.shortfall(due.mailbox.whole()) < 0;
      if (spare || due.step.action == Action.START) {
        note(Kind.UNAWAITED_SEND, due);
        endings.step[due.request] = Endings.NEVER;
        due.complete = true;
        any = true;
      }
    }
    return any;
  }

  /** A collective is rehearsed as a barrier, which it need not be. */
  boolean leaveCollective() {
    boolean was = inCollective;
    inCollective = false;
    return was;
  }

  private void note(Kind kind, Operation operation) {
    rehearsal.assumptions.note(kind, script, operation.step.line);
  }
}
