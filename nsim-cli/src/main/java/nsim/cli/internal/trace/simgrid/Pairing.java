package nsim.cli.internal.trace.simgrid;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import nsim.engine.internal.machine.InputException;
import nsim.engine.pdes.Randomness;
import nsim.mgen.Communicator;

/**
 * Recovers, by counting what each rank is sent, two things that SimGrid does not record: whether an
 * irecv is from any source or from none, and which tags a sendRecv had.
 */
final class Pairing {
  private record Mailbox(int rank, int tag) {}

  private final List<Script> scripts;

  /** For each rank: the messages that no other receive takes, and the receives in doubt. */
  private final long[] spare;

  private final long[] unsure;

  /** For each rank: the sendRecvs to it less its own, and a digest of their sources. */
  private final long[] exchanges;

  private final long[] exchangeSources;
  private final BitSet exchangesWithAny = new BitSet();

  /** The same as spare and unsure, by tag, for ranks whose receives are of both kinds. */
  private final Map<Mailbox, Long> spareByTag = new HashMap<>();

  private final Map<Mailbox, Long> unsureByTag = new HashMap<>();

  Pairing(List<Script> scripts) {
    this.scripts = scripts;
    spare = new long[scripts.size()];
    unsure = new long[scripts.size()];
    exchanges = new long[scripts.size()];
    exchangeSources = new long[scripts.size()];
    forEachStep(this::countExchange);
    forEachStep(
        (rank, step) ->
            count(rank, step, (to, more) -> spare[to.rank()] += more, to -> unsure[to.rank()]++));
    if (IntStream.range(0, spare.length).anyMatch(this::isMixed)) countByTag();
  }

  /** Whether an irecv whose source is in doubt is from any source. */
  boolean isWildcard(int rank, int tag) {
    if (!isMixed(rank)) return spare[rank] > 0;
    return spareByTag.getOrDefault(new Mailbox(rank, tag), 0L) > 0;
  }

  /** Whether a rank's receives must ignore tags, since a sendRecv is paired with a plain call. */
  boolean ignoresTags(int rank) {
    return exchanges[rank] != 0 || (exchangeSources[rank] != 0 && !exchangesWithAny.get(rank));
  }

  private boolean isMixed(int rank) {
    return spare[rank] > 0 && spare[rank] < unsure[rank];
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

  private static void count(
      int rank, Script.Step step, ObjLongConsumer<Mailbox> sure, Consumer<Mailbox> doubtful) {
    switch (step.action) {
      case SEND, SSEND, ISEND, ISSEND -> {
        if (step.integer(0) >= 0) sure.accept(new Mailbox(step.integer(0), step.integer(1)), 1);
      }
      case RECV, IRECV -> {
        Mailbox own = new Mailbox(rank, step.integer(1));
        if (step.integer(0) == Script.UNSURE) {
          doubtful.accept(own);
        } else if (step.integer(0) != Communicator.NO_RANK) {
          sure.accept(own, -1);
        }
      }
      case SENDRECV -> {
        if (step.integer(0) >= 0) sure.accept(new Mailbox(step.integer(0), 0), 1);
        if (step.integer(1) != Communicator.NO_RANK) sure.accept(new Mailbox(rank, 0), -1);
      }
      default -> {}
    }
  }

  private void countByTag() {
    forEachStep(
        (rank, step) ->
            count(
                rank,
                step,
                (to, more) -> {
                  if (isMixed(to.rank())) spareByTag.merge(to, more, Long::sum);
                },
                to -> {
                  if (isMixed(to.rank())) unsureByTag.merge(to, 1L, Long::sum);
                }));
    long[] left = spare.clone();
    unsureByTag.forEach(
        (to, count) -> {
          if (to.tag() != Communicator.ANY_TAG && isWildcard(to.rank(), to.tag())) {
            left[to.rank()] -= count;
          }
        });
    forEachStep(
        (rank, step) -> {
          if (step.action != Action.IRECV || step.integer(0) != Script.UNSURE || !isMixed(rank)) {
            return;
          }
          Mailbox any = new Mailbox(rank, Communicator.ANY_TAG);
          spareByTag.put(any, left[rank]);
          if (left[rank] != 0 && left[rank] != unsureByTag.getOrDefault(any, 0L)) {
            throw new InputException(
                scripts.get(rank).origin(step.line),
                ("-333 is MPI_ANY_SOURCE in %d of rank %d's %d such lines and MPI_PROC_NULL in the"
                     + " rest, and nothing tells which; write -555 for one and -666 for the other")
                    .formatted(spare[rank], rank, unsure[rank]));
          }
        });
  }

  private void forEachStep(BiConsumer<Integer, Script.Step> reader) {
    IntStream.range(0, scripts.size())
        .forEach(rank -> scripts.get(rank).forEach(step -> reader.accept(rank, step)));
  }
}
