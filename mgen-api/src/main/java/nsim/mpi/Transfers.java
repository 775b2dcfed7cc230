package nsim.mpi;

import java.nio.Buffer;
import nsim.mgen.Communicator;
import nsim.mgen.Message;
import nsim.mgen.Mgen;
import org.jspecify.annotations.Nullable;

/** The point-to-point calls of {@link Comm}. */
abstract class Transfers {
  final Mgen world;
  private @Nullable Communicator communicator;

  Transfers(Mgen world, @Nullable Communicator communicator) {
    this.world = world;
    this.communicator = communicator;
  }

  Communicator ranks() {
    if (communicator == null) throw new MPIException("the communicator is null, or has been freed");
    return communicator;
  }

  /** Tells whether this rank is no member, or has freed the communicator. */
  public boolean isNull() {
    return communicator == null;
  }

  /** Makes the communicator null. It sends nothing. */
  public void free() {
    communicator = null;
  }

  /** Returns the caller's number, from 0. */
  public int getRank() {
    return ranks().rank();
  }

  /** Returns the number of ranks. */
  public int getSize() {
    return ranks().size();
  }

  /** Sends in the configured way. */
  public void send(Object buf, int count, Datatype type, int dest, int tag) {
    ranks().send(dest, new Region("send", buf, count, type).message(), tag);
  }

  /** Sends by rendezvous, and so returns only after a receive has matched. */
  public void sSend(Object buf, int count, Datatype type, int dest, int tag) {
    ranks().send(dest, new Region("sSend", buf, count, type).message().rendezvous(true), tag);
  }

  /** Sends a copy, and so never waits for the receiver. */
  public void bSend(Object buf, int count, Datatype type, int dest, int tag) {
    ranks().send(dest, buffered(new Region("bSend", buf, count, type)), tag);
  }

  /** Sends with no rendezvous, for a receive that is already posted. */
  public void rSend(Object buf, int count, Datatype type, int dest, int tag) {
    ranks().send(dest, new Region("rSend", buf, count, type).message().rendezvous(false), tag);
  }

  /** Starts a {@link #send}. */
  public Request iSend(Buffer buf, int count, Datatype type, int dest, int tag) {
    return start(dest, new Region("iSend", buf, count, type).message(), tag);
  }

  /** Starts an {@link #sSend}. */
  public Request isSend(Buffer buf, int count, Datatype type, int dest, int tag) {
    return start(dest, new Region("isSend", buf, count, type).message().rendezvous(true), tag);
  }

  /** Starts a {@link #bSend}. */
  public Request ibSend(Buffer buf, int count, Datatype type, int dest, int tag) {
    return start(dest, buffered(new Region("ibSend", buf, count, type)), tag);
  }

  /** Starts an {@link #rSend}. */
  public Request irSend(Buffer buf, int count, Datatype type, int dest, int tag) {
    return start(dest, new Region("irSend", buf, count, type).message().rendezvous(false), tag);
  }

  /** Receives at most so many items. */
  public Status recv(Object buf, int count, Datatype type, int source, int tag) {
    return new Region("recv", buf, count, type).receive(ranks().recv(source, tag));
  }

  /** Starts a {@link #recv}. */
  public Request iRecv(Buffer buf, int count, Datatype type, int source, int tag) {
    Region destination = new Region("iRecv", buf, count, type);
    return new Request(world, ranks().irecv(source, tag), destination);
  }

  /** Sends and receives in one call. */
  public Status sendRecv(
      Object sendbuf,
      int sendcount,
      Datatype sendtype,
      int dest,
      int sendtag,
      Object recvbuf,
      int recvcount,
      Datatype recvtype,
      int source,
      int recvtag) {
    Message message = new Region("sendRecv", sendbuf, sendcount, sendtype).message();
    return new Region("sendRecv", recvbuf, recvcount, recvtype)
        .receive(ranks().sendrecv(dest, message, sendtag, source, recvtag));
  }

  /** Sends a buffer, and receives into it. */
  public Status sendRecvReplace(
      Object buf, int count, Datatype type, int dest, int sendtag, int source, int recvtag) {
    return sendRecv(buf, count, type, dest, sendtag, buf, count, type, source, recvtag);
  }

  /** Waits until a receive would match, and describes the message. */
  public Status probe(int source, int tag) {
    return new Status(ranks().probe(source, tag));
  }

  /** Polls once, and describes the message that a receive would match, or else returns null. */
  public @Nullable Status iProbe(int source, int tag) {
    return ranks().iprobe(source, tag).map(Status::new).orElse(null);
  }

  private Request start(int dest, Message message, int tag) {
    return new Request(world, ranks().isend(dest, message, tag), null);
  }

  private static Message buffered(Region data) {
    return data.message().rendezvous(false).zeroCopy(false);
  }
}
