package nsim.mgen.internal;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import nsim.mgen.Communicator;
import nsim.mgen.Message;
import nsim.mgen.PersistentRequest;
import nsim.mgen.Request;
import nsim.mgen.Status;
import nsim.mgen.internal.payload.Payloads;
import org.jspecify.annotations.Nullable;

/** Checks a communicator's point-to-point calls, and turns them into endpoint operations. */
abstract class PointToPoint extends NonblockingMethods implements Communicator, Claims {

  final Endpoint endpoint;
  final long context;
  final Members members;
  private final int rank;

  PointToPoint(Endpoint endpoint, long context, Members members, int rank) {
    this.members = members;
    this.rank = rank;
    this.endpoint = endpoint;
    this.context = context;
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return members.size();
  }

  @Override
  public void send(int destination, long bytes, int tag) {
    send(destination, Message.of(bytes), tag);
  }

  @Override
  public void send(int destination, Message message, int tag) {
    endpoint.await(sendCall("send", destination, message, tag));
  }

  @Override
  public void ssend(int destination, long bytes, int tag) {
    endpoint.await(sendCall("ssend", destination, Message.of(bytes).rendezvous(true), tag));
  }

  @Override
  public Request isend(int destination, long bytes, int tag) {
    return isend(destination, Message.of(bytes), tag);
  }

  @Override
  public Request isend(int destination, Message message, int tag) {
    return started(sendCall("isend", destination, message, tag));
  }

  @Override
  public Status recv(int source, int tag) {
    Transfer receive = receiveCall("recv", source, tag);
    endpoint.await(receive);
    return receive.label();
  }

  @Override
  public Request irecv(int source, int tag) {
    return started(receiveCall("irecv", source, tag));
  }

  @Override
  public PersistentRequest sendInit(int destination, long bytes, int tag) {
    return sendInit(destination, Message.of(bytes), tag);
  }

  @Override
  public PersistentRequest sendInit(int destination, Message message, int tag) {
    label("sendInit", destination, message, tag);
    return new RestartableRequest(this, () -> isend(destination, message, tag));
  }

  @Override
  public PersistentRequest recvInit(int source, int tag) {
    checkPattern("recvInit", source, tag);
    return new RestartableRequest(this, () -> irecv(source, tag));
  }

  @Override
  public Status sendrecv(int destination, long bytes, int sendTag, int source, int receiveTag) {
    return sendrecv(destination, Message.of(bytes), sendTag, source, receiveTag);
  }

  @Override
  public Status sendrecv(
      int destination, Message message, int sendTag, int source, int receiveTag) {
    Label label = label("sendrecv", destination, message, sendTag);
    Exchange call = exchange(destination, label, message, source, receiveTag);
    return endpoint.exchange(1, _ -> call);
  }

  final Exchange exchange(
      int destination, Label label, Message options, int source, int receiveTag) {
    checkPattern("sendrecv", source, receiveTag);
    return new Exchange(inWorld(destination), label, options, inWorld(source), receiveTag);
  }

  @Override
  public Status probe(int source, int tag) {
    return Objects.requireNonNull(probeCall("probe", source, tag, /* wait= */ true));
  }

  @Override
  public Optional<Status> iprobe(int source, int tag) {
    return Optional.ofNullable(probeCall("iprobe", source, tag, /* wait= */ false));
  }

  @Override
  public Supplier<Request> claim(int source, int tag) {
    if (source == NO_RANK) return () -> irecv(source, tag);
    Supplier<Transfer> receive = endpoint.claim(context, inWorld(source), tag);
    return () -> {
      endpoint.chargeCall();
      return started(receive.get());
    };
  }

  private Transfer sendCall(String call, int destination, Message message, int tag) {
    Label label = label(call, destination, message, tag);
    endpoint.chargeCall(context);
    if (destination == NO_RANK) return new NoTransfer(endpoint.now());
    return endpoint.send(inWorld(destination), label, message);
  }

  private Transfer receiveCall(String call, int source, int tag) {
    checkPattern(call, source, tag);
    endpoint.chargeCall(context);
    if (source == NO_RANK) return new NoTransfer(endpoint.now());
    return endpoint.receive(context, inWorld(source), tag);
  }

  private @Nullable Label probeCall(String call, int source, int tag, boolean wait) {
    checkPattern(call, source, tag);
    endpoint.chargePoll();
    endpoint.awaitClock();
    return source == NO_RANK ? Label.NOTHING : endpoint.probe(context, inWorld(source), tag, wait);
  }

  private Request started(Transfer transfer) {
    endpoint.awaitClock();
    return new RankRequest(endpoint, transfer);
  }

  private int inWorld(int rank) {
    return rank == ANY_SOURCE || rank == NO_RANK ? rank : members.worldRank(rank);
  }

  final Label label(String call, int destination, Message message, int tag) {
    if (destination != NO_RANK) checkRank(call, "destination", destination);
    checkTag(call, tag);
    if (message.bytes() < 0) throw misuse(call, "the size " + message.bytes() + " is negative");
    checkOptions(call, message);
    Object value = message.payload().map(Payloads::copy).orElse(null);
    return new Label(context, rank, tag, message.bytes(), value);
  }

  private void checkOptions(String call, Message message) {
    int nic = message.nic().orElse(0);
    if (nic < 0 || nic >= endpoint.nics()) {
      throw misuse(call, "there is no NIC " + nic + "; node.nics is " + endpoint.nics());
    }
    int stripes = message.stripes().orElse(1);
    if (stripes < 1 || stripes > endpoint.nics()) {
      throw misuse(call, stripes + " stripes need as many NICs; node.nics is " + endpoint.nics());
    }
    double gap = message.gap().isPresent() ? message.gap().get() : 0;
    if (!Gaps.isAllowed(gap)) {
      throw misuse(call, "the gap " + gap + " is not " + Gaps.RANGE);
    }
  }

  private void checkPattern(String call, int source, int tag) {
    if (source != ANY_SOURCE && source != NO_RANK) checkRank(call, "source", source);
    if (tag != ANY_TAG) checkTag(call, tag);
  }

  private void checkTag(String call, int tag) {
    if (tag == ANY_TAG) throw misuse(call, "a message cannot be sent with ANY_TAG");
    if (tag < 0) throw misuse(call, "the tag " + tag + " is negative");
  }

  final void checkRank(String call, String role, int rank) {
    if (rank == ANY_SOURCE) throw misuse(call, "ANY_SOURCE cannot be a " + role);
    if (rank < 0 || rank >= size()) {
      throw misuse(
          call, "the " + role + " " + rank + " is not among the ranks 0 to " + (size() - 1));
    }
  }

  IllegalArgumentException misuse(String call, String reason) {
    return new IllegalArgumentException(call + " on rank " + endpoint.rank() + ": " + reason);
  }
}
