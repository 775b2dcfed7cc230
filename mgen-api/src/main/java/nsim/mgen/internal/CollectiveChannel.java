package nsim.mgen.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import nsim.mgen.Message;
import nsim.mgen.Request;
import nsim.mgen.internal.collective.Channel;
import nsim.mgen.internal.collective.CollectiveSettings;
import nsim.mgen.internal.collective.ExchangeStep;
import nsim.mgen.internal.collective.Proxied;
import org.jspecify.annotations.Nullable;

/** A communicator's hidden twin, on which one collective call sends its messages. */
final class CollectiveChannel extends RankCommunicator implements Channel {
  /** In place of a call's number, which is never negative, when a stream's context is derived. */
  private static final int STREAMS = -3;

  private static final Message NO_OPTIONS = Message.of(0);

  CollectiveChannel(Endpoint endpoint, long context, Members members, int rank) {
    super(endpoint, Contexts.collective(context), members, rank);
  }

  @Override
  public void sendrecvAll(int steps, IntFunction<ExchangeStep> plan, int tag) {
    if (steps == 0) return;
    endpoint.exchange(
        steps,
        number -> {
          ExchangeStep step = plan.apply(number);
          Label label = label("sendrecv", step.destination(), Message.of(step.bytes()), tag);
          return exchange(step.destination(), label, NO_OPTIONS, step.source(), tag);
        });
  }

  @Override
  public void combine(long bytes) {
    long picos = combiningTime(bytes);
    if (picos > 0) endpoint.compute(picos);
  }

  @Override
  public boolean combiningIsFree() {
    return combiningTime(1) == 0;
  }

  private long combiningTime(long bytes) {
    return settings().combiningTime().applyAsLong(bytes);
  }

  @Override
  public Request put(int destination, Message message, int tag, @Nullable Proxied way) {
    Label label = label("put", destination, message, tag);
    return new RankRequest(
        endpoint, endpoint.put(members.worldRank(destination), label, message, way));
  }

  @Override
  public Request expect(int source, int tag) {
    return new RankRequest(endpoint, endpoint.receive(context, members.worldRank(source), tag));
  }

  @Override
  public void spend(long picos) {
    endpoint.charge(picos);
    endpoint.awaitClock();
  }

  @Override
  public int awaitAny(List<Request> requests) {
    return RankRequest.awaitAny(endpoint, requests);
  }

  @Override
  public Channel stream(int number) {
    return new CollectiveChannel(
        endpoint, Contexts.child(context, STREAMS, number), members, rank());
  }

  @Override
  public Channel among(int[] ranks, int own) {
    return new CollectiveChannel(endpoint, context, new Members.Part(members, ranks), own);
  }

  @Override
  public Request spawn(boolean runsUserCode, Function<Channel, @Nullable Object> body) {
    return new RankRequest(
        endpoint,
        endpoint.spawn(
            null,
            runsUserCode,
            task -> body.apply(new CollectiveChannel(task, context, members, rank()))));
  }

  @Override
  public RuntimeException refuse(String reason) {
    return new BadParameterException(reason);
  }

  @Override
  public CollectiveSettings settings() {
    return endpoint.environment().collectives();
  }

  @Override
  public int slotOf(int rank) {
    return endpoint.environment().slotOf(members.worldRank(rank));
  }

  @Override
  public int nics() {
    return endpoint.nics();
  }
}
