package nsim.mgen.internal;

import java.util.function.Consumer;
import java.util.function.Function;
import nsim.mgen.Algorithm;
import nsim.mgen.CollectiveRequest;
import nsim.mgen.Collectives;
import nsim.mgen.Request;
import org.jspecify.annotations.Nullable;

/**
 * A non-blocking collective, which is a blocking one that runs in a background task of its rank.
 *
 * <p>The blocking call is made twice. The rank makes it on a communicator that stops it once its
 * arguments have been checked, so that mistakes are thrown at the program, and the call is
 * registered with the program's line. The task then makes it in full.
 *
 * @param <T> the type of the call's result
 */
public final class BackgroundCollective<T extends @Nullable Object> extends RankRequest
    implements CollectiveRequest<T> {
  private final Transfer task;

  private BackgroundCollective(Endpoint endpoint, Transfer task) {
    super(endpoint, task);
    this.task = task;
  }

  /** Like {@link #startWithValues}, for a call with no result. */
  public static Request start(Collectives collectives, Consumer<Collectives> call) {
    return BackgroundCollective.<@Nullable Void>startWithValues(
        collectives,
        calls -> {
          call.accept(calls);
          return null;
        });
  }

  /**
   * Starts a call in the background.
   *
   * @param call makes one blocking collective call, with arguments that never change, and does
   *     nothing else
   */
  public static <T extends @Nullable Object> CollectiveRequest<T> startWithValues(
      Collectives collectives, Function<Collectives, T> call) {
    RankCommunicator communicator = ((CollectiveMethods) collectives).communicator();
    Algorithm chosen = ((CollectiveMethods) collectives).chosen();
    Checked checked = check(with(chosen, new Checking(communicator)), call);
    Signature signature = checked.signature.nonBlocking();
    long number = communicator.enter(signature, checked.pairs);
    Endpoint rank = communicator.endpoint;
    rank.chargeCall();
    Transfer task =
        rank.spawn(
            signature::describe,
            rank.environment().collectives().mayRunUserCode(signature.values()),
            endpoint -> call.apply(with(chosen, new Registered(endpoint, communicator, number))));
    return new BackgroundCollective<>(rank, task);
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // The task's value is what the call returned.
  public T result() {
    await();
    return (T) task.label().value();
  }

  private static Collectives with(@Nullable Algorithm chosen, RankCommunicator communicator) {
    return chosen == null ? communicator : communicator.using(chosen);
  }

  private static Checked check(Collectives checking, Function<Collectives, ?> call) {
    try {
      Object _ = call.apply(checking);
    } catch (Checked checked) {
      return checked;
    }
    throw new IllegalStateException("no collective was called");
  }

  /** Ends a call whose arguments are sound, and holds what the ranks must agree on. */
  private static final class Checked extends RuntimeException {
    final Signature signature;
    final CollectiveCall.@Nullable Pairs pairs;

    Checked(Signature signature, CollectiveCall.@Nullable Pairs pairs) {
      super(null, null, false, false);
      this.signature = signature;
      this.pairs = pairs;
    }
  }

  /** A communicator on which a collective call goes no further than its checks. */
  private static final class Checking extends RankCommunicator {
    Checking(RankCommunicator original) {
      super(original.endpoint, original.context, original.members, original.rank());
    }

    @Override
    long enter(Signature signature, CollectiveCall.@Nullable Pairs pairs) {
      throw new Checked(signature, pairs);
    }

    @Override
    IllegalArgumentException misuse(String call, String reason) {
      return super.misuse("i" + call, reason);
    }
  }

  /** A task's communicator, for one call that its rank has registered already. */
  private static final class Registered extends RankCommunicator {
    private final long number;

    Registered(Endpoint task, RankCommunicator original, long number) {
      super(task, original.context, original.members, original.rank());
      this.number = number;
    }

    @Override
    long enter(Signature signature, CollectiveCall.@Nullable Pairs pairs) {
      return number;
    }
  }
}
