package nsim.io.internal.trace.simgrid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import nsim.engine.pdes.Randomness;
import nsim.io.internal.trace.simgrid.Assumptions.Kind;
import nsim.mgen.Communicator;

/**
 * Recovers, by counting what each rank is sent, things that SimGrid does not record: whether an
 * irecv is from any source or from none, whether a persistent request receives, which tags a
 * sendRecv had, and how many receives get no message.
 */
final class Pairing {
  private final Assumptions assumptions;
  private List<Script> scripts;

  /**
   * For each rank, the number of sendRecv calls that send to it minus the number in which it
   * receives, and the same difference of hashes of their sources. Both are 0 if sendRecvs only meet
   * each other.
   */
  private final long[] exchanges;

  private final long[] exchangeSources;
  private final BitSet exchangesWithAny = new BitSet();

  /**
   * For each mailbox, its messages minus the receives that certainly belong to it. A mailbox with
   * any source has the surplus of the exact mailboxes with its tag, and one with any source and tag
   * has the surplus of all.
   */
  private final Map<MessageKey, Long> surplus = new HashMap<>();

  /**
   * By rank and tag, the number of receives whose source is {@link Script#UNSURE}. The next two
   * maps count the persistent requests that are addressed to the rank itself.
   */
  private final Map<MessageKey, Long> ambiguousReceives = new HashMap<>();

  private final Map<MessageKey, Long> ownStarts = new HashMap<>();
  private final Map<MessageKey, Long> ownStartsSeen = new HashMap<>();
  private final Set<MessageKey> withSeveralSources = new HashSet<>();

  Pairing(List<Script> recorded, Assumptions assumptions) {
    this.assumptions = assumptions;
    scripts = recorded;
    exchanges = new long[scripts.size()];
    exchangeSources = new long[scripts.size()];
    forEachStep(this::countExchange);
    count(/* resolved= */ false);
    if (ambiguousReceives.isEmpty() && ownStarts.isEmpty()) return;
    long[] untagged = surplusForAnyTag();
    scripts =
        IntStream.range(0, scripts.size())
            .mapToObj(rank -> resolve(rank, untagged[rank] > 0))
            .toList();
    count(/* resolved= */ true);
  }

  /**
   * The scripts with their ambiguities resolved: each source is certain, and each {@link
   * Action#START} is a send.
   */
  List<Script> scripts() {
    return scripts;
  }

  /** Whether a rank's receives must ignore tags, since a sendRecv is paired with a plain call. */
  boolean ignoresTags(int rank) {
    return exchanges[rank] != 0 || (exchangeSources[rank] != 0 && !exchangesWithAny.get(rank));
  }

  MessageKey mailbox(int rank, int source, int tag) {
    return new MessageKey(rank, source, ignoresTags(rank) ? 0 : tag);
  }

  /** Whether each mailbox has as many messages as receives. */
  boolean isEven() {
    return surplus.entrySet().stream()
        .allMatch(
            each ->
                each.getKey().equals(each.getKey().whole())
                    ? each.getValue() == 0
                    : each.getValue() >= 0);
  }

  /** How many of a mailbox's receives get no message; negative if messages are left over. */
  long shortfall(MessageKey mailbox) {
    return -surplus(mailbox.tag() == Communicator.ANY_TAG ? mailbox.whole() : mailbox);
  }

  private long surplus(MessageKey mailbox) {
    return surplus.getOrDefault(mailbox, 0L);
  }

  private void countExchange(int rank, Script.Step step) {
    if (step.action != Action.SENDRECV) return;
    int destination = step.integer(0);
    int source = step.integer(1);
    if (destination >= 0) {
      exchanges[destination]++;
      exchangeSources[destination] += Randomness.at(0, rank);
    }
    if (source != Communicator.NO_RANK) {
      exchanges[rank]--;
      exchangeSources[rank] -= Randomness.at(0, source);
    }
    if (source == Communicator.ANY_SOURCE) exchangesWithAny.set(rank);
  }

  private void count(boolean resolved) {
    Map<MessageKey, Long> balance = new HashMap<>();
    forEachStep(
        (rank, step) -> {
          if (step.action == Action.SENDRECV) {
            add(balance, step.integer(0), rank, 0, 1);
            add(balance, rank, step.integer(1), 0, -1);
          } else if (!resolved && isOwnStart(rank, step)) {
            ownStarts.merge(byTag(rank, step), 1L, Long::sum);
          } else if (step.action.sends()) {
            add(balance, step.integer(0), rank, step.integer(1), 1);
          } else if (isUnsure(step)) {
            ambiguousReceives.merge(byTag(rank, step), 1L, Long::sum);
          } else if (step.action.receives()) {
            add(balance, rank, step.integer(0), step.integer(1), -1);
          }
        });
    surplus.clear();
    Set<MessageKey> sentTo = new HashSet<>();
    balance.forEach(
        (mailbox, count) -> {
          if (mailbox.isExact()) surplus.put(mailbox, count);
          if (mailbox.isExact() && count < 0) return;
          if (count > 0 && !sentTo.add(mailbox.fromAny())) {
            withSeveralSources.add(mailbox.fromAny());
          }
          if (mailbox.tag() != Communicator.ANY_TAG) {
            surplus.merge(mailbox.fromAny(), count, Long::sum);
          }
          surplus.merge(mailbox.whole(), count, Long::sum);
        });
  }

  private void add(Map<MessageKey, Long> balance, int rank, int source, int tag, long more) {
    if (rank == Communicator.NO_RANK || source == Communicator.NO_RANK) return;
    balance.merge(mailbox(rank, source, tag), more, (a, b) -> a + b == 0 ? null : a + b);
  }

  /** For each rank, the messages that no receive with a tag could take. */
  private long[] surplusForAnyTag() {
    long[] left = new long[scripts.size()];
    for (int rank = 0; rank < left.length; rank++) {
      left[rank] = surplus(new MessageKey(rank, 0, 0).whole());
    }
    Map<MessageKey, Long> takers = new HashMap<>(ambiguousReceives);
    ownStarts.forEach((mailbox, count) -> takers.merge(mailbox, count, Long::sum));
    takers.forEach(
        (mailbox, count) -> {
          if (mailbox.tag() == Communicator.ANY_TAG) return;
          left[mailbox.rank()] -= Math.clamp(surplus(mailbox), 0, count);
        });
    return left;
  }

  private Script resolve(int rank, boolean anyTagReceives) {
    Script resolved = new Script(scripts.get(rank).file);
    List<Script.Step> batch = new ArrayList<>();
    for (Script.Step step : scripts.get(rank)) {
      batch.add(step);
      if (step.action.completes()) resolve(rank, batch, anyTagReceives, resolved);
    }
    resolve(rank, batch, anyTagReceives, resolved);
    return resolved;
  }

  /**
   * Resolves one batch, which is the steps up to and including a wait or test, and moves it to the
   * resolved script.
   */
  private void resolve(int rank, List<Script.Step> batch, boolean anyTagReceives, Script resolved) {
    Map<MessageKey, Integer> sizes = new HashMap<>();
    for (Script.Step step : batch) {
      if (isOwnStart(rank, step)) sizes.merge(byTag(rank, step), 1, Integer::sum);
    }
    Map<MessageKey, Roles> roles = new HashMap<>();
    for (Script.Step step : batch) {
      if (isOwnStart(rank, step)) {
        MessageKey own = byTag(rank, step);
        addOwnStart(
            step,
            own,
            roles.computeIfAbsent(own, _ -> roles(own, sizes.getOrDefault(own, 0))),
            resolved);
      } else if (isUnsure(step)) {
        MessageKey own = byTag(rank, step);
        boolean any =
            own.tag() == Communicator.ANY_TAG
                ? anyTagReceives
                : surplus(own) > 0 && surplus(own.whole()) > 0;
        resolved.add(
            Action.IRECV,
            step.line,
            any ? Communicator.ANY_SOURCE : Communicator.NO_RANK,
            step.integer(1));
      } else {
        resolved.add(step.action, step.line, step.amounts(0, step.count()));
      }
    }
    batch.clear();
  }

  /** How many of a batch's persistent requests with one tag are yet to receive, and to send. */
  private static final class Roles {
    long receives;
    long sends;
  }

  /**
   * Decides how many of a batch's persistent requests to the rank itself are receives. The batch
   * gets a proportional share of the surplus messages. Its other requests are taken as pairs of a
   * send and a receive within the rank.
   */
  private Roles roles(MessageKey own, int size) {
    long all = ownStarts.getOrDefault(own, 0L);
    long messages = Math.clamp(surplus(own), -all, all);
    long seen = ownStartsSeen.merge(own, (long) size, Long::sum);
    long share = Math.ceilDiv(messages * seen, all) - Math.ceilDiv(messages * (seen - size), all);
    Roles roles = new Roles();
    roles.sends = Math.max(-share, (size - share) / 2);
    roles.receives = roles.sends + share;
    return roles;
  }

  private void addOwnStart(Script.Step step, MessageKey own, Roles roles, Script resolved) {
    if (roles.receives-- > 0) {
      if (withSeveralSources.contains(own)) {
        assumptions.note(Kind.PERSISTENT_SOURCE, resolved, step.line);
      }
      resolved.add(Action.IRECV, step.line, Communicator.ANY_SOURCE, step.integer(1));
      return;
    }
    assumptions.note(Kind.PERSISTENT_SELF, resolved, step.line);
    if (roles.sends-- > 0) resolved.add(Action.START, step.line, step.amounts(0, step.count()));
    else resolved.add(Action.IRECV, step.line, Communicator.NO_RANK, step.integer(1));
  }

  private MessageKey byTag(int rank, Script.Step step) {
    return mailbox(rank, Communicator.ANY_SOURCE, step.integer(1));
  }

  private static boolean isOwnStart(int rank, Script.Step step) {
    return step.action == Action.START && step.integer(0) == rank;
  }

  private static boolean isUnsure(Script.Step step) {
    return step.action == Action.IRECV && step.integer(0) == Script.UNSURE;
  }

  private void forEachStep(BiConsumer<Integer, Script.Step> reader) {
    IntStream.range(0, scripts.size())
        .forEach(rank -> scripts.get(rank).forEach(step -> reader.accept(rank, step)));
  }
}
