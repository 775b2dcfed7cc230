package nsim.engine.internal.rank;

import java.util.Objects;
import java.util.function.IntFunction;
import nsim.mgen.Communicator;
import nsim.mgen.Message;
import nsim.mgen.internal.Exchange;
import nsim.mgen.internal.Label;
import nsim.mgen.internal.NoTransfer;
import nsim.mgen.internal.Transfer;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a series of sendrecv calls for a rank, as a state machine, while its program stays
 * suspended. Run inside the program, each call would suspend it twice. Every suspension copies the
 * stack to the heap, which would be most of a small message's time and garbage.
 */
final class ExchangeSeries {
  /** The points in one sendrecv at which a rank may have to wait. */
  private enum Phase {
    CALLING,
    AWAITING_SEND_QUEUE,
    COPYING,
    SENDING,
    RECEIVING
  }

  private final Rank rank;
  private final int count;
  private final IntFunction<Exchange> calls;
  private int callsMade;
  private Phase phase = Phase.CALLING;

  /** The present call's send. Were its {@link Exchange} kept, that would outlive a collection. */
  private int destination;

  private @Nullable Label label;
  private @Nullable Message options;
  private @Nullable Transfer send;
  private @Nullable Transfer receive;
  private @Nullable RuntimeException thrown;

  ExchangeSeries(Rank rank, int count, IntFunction<Exchange> calls) {
    this.rank = rank;
    this.count = count;
    this.calls = calls;
  }

  /**
   * Carries out calls until one must wait. Returns true when all are done or one has failed.
   * Returns false if the rank must wait, in which case its wake-up has been arranged.
   */
  boolean proceed() {
    try {
      while (phase != Phase.CALLING || callsMade < count) {
        if (!finishPhase()) return false;
      }
    } catch (RuntimeException failure) {
      thrown = failure;
    }
    return true;
  }

  /**
   * Returns what the last call received. If a call failed, its exception is thrown from here, so
   * that it has the program's stack.
   */
  Label received() {
    if (thrown != null) {
      thrown.fillInStackTrace();
      throw thrown;
    }
    return Objects.requireNonNull(receive).label();
  }

  private boolean finishPhase() {
    switch (phase) {
      case CALLING -> begin(calls.apply(callsMade++));
      case AWAITING_SEND_QUEUE -> {
        if (!rank.tryAwaitSendQueue()) return false;
        rank.chargeCopy(Objects.requireNonNull(label), Objects.requireNonNull(options));
        phase = Phase.COPYING;
      }
      case COPYING -> {
        if (!rank.tryAwaitClock()) return false;
        send =
            rank.sendCopied(
                destination, Objects.requireNonNull(label), Objects.requireNonNull(options));
        label = null;
        options = null;
        phase = Phase.SENDING;
      }
      case SENDING -> {
        if (!rank.tryAwaitTransfer(Objects.requireNonNull(send))) return false;
        send = null;
        phase = Phase.RECEIVING;
      }
      case RECEIVING -> {
        if (!rank.tryAwaitTransfer(Objects.requireNonNull(receive))) return false;
        phase = Phase.CALLING;
      }
    }
    return true;
  }

  private void begin(Exchange next) {
    rank.beginCall(next.label().context());
    receive =
        next.source() == Communicator.NO_RANK
            ? new NoTransfer(rank.now())
            : rank.post(next.label().context(), next.source(), next.receiveTag());
    if (next.destination() == Communicator.NO_RANK) {
      send = new NoTransfer(rank.now());
      phase = Phase.SENDING;
    } else {
      destination = next.destination();
      label = next.label();
      options = next.options();
      phase = Phase.AWAITING_SEND_QUEUE;
    }
  }
}
