package nsim.engine.pdes.internal.conservative;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Batch;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.Mailbox;
import nsim.engine.pdes.internal.cluster.Parcels;
import nsim.engine.pdes.internal.cluster.Transport;

/**
 * The {@link Window} protocol across operating-system processes. Each runs its own partitions, and
 * has a mailbox standing in for each other process. One exchange a window carries the inputs, and
 * the times from which all of them work out the same next window.
 */
public final class ClusterWindow extends Window {
  private static final int NEXT_TIME = 0;
  private static final int STOP = 1;
  private static final int INTERRUPTED = 2;

  private final Transport transport;
  private final Parcels parcels;
  private final Control outside;
  private final List<Mailbox> standIns;
  private final List<ByteBuffer> outgoing;

  /**
   * For a logical process that is simulated elsewhere, the kernel's owner is the number of local
   * partitions plus the index of that operating-system process.
   *
   * <p>The user's interrupts go to the outside control. Only the exchange may pass them on to the
   * kernel's control, or the processes would disagree on whether to go on.
   */
  public ClusterWindow(Kernel kernel, Transport transport, Parcels parcels, Control outside) {
    this(
        kernel,
        Mailbox.connect(kernel.partitions() + transport.count()),
        transport,
        parcels,
        outside);
  }

  private ClusterWindow(
      Kernel kernel,
      List<Mailbox> mailboxes,
      Transport transport,
      Parcels parcels,
      Control outside) {
    super(kernel, Partition.divide(kernel, mailboxes));
    this.transport = transport;
    this.parcels = parcels;
    this.outside = outside;
    standIns = mailboxes.subList(kernel.partitions(), mailboxes.size());
    outgoing = new ArrayList<>(Collections.nCopies(transport.count(), ByteBuffer.allocate(0)));
  }

  @Override
  long meet() {
    long[] header = new long[Transport.HEADER_WORDS];
    header[NEXT_TIME] = super.meet();
    header[STOP] = kernel.control().stop();
    header[INTERRUPTED] = outside.isInterrupted() ? 1 : 0;
    for (int peer = 0; peer < outgoing.size(); peer++) pack(peer);

    long began = System.nanoTime();
    List<Transport.Delivery> deliveries = transport.exchange(header, outgoing);
    kernel.workers().waitedSince(began);

    long next = Time.NEVER;
    for (Transport.Delivery delivery : deliveries) {
      next = Math.min(next, delivery.header().get(NEXT_TIME));
      if (delivery.header().get(STOP) != Time.NEVER) {
        kernel.control().stopAfter(delivery.header().get(STOP) - 1);
      }
      if (delivery.header().get(INTERRUPTED) != 0) kernel.control().interrupt();
      unpack(delivery.bytes());
    }
    standIns.get(transport.index()).send();
    outside.follow(kernel.control());
    return next;
  }

  /**
   * Writes what goes to one process: the size of the inputs, the inputs, and then the model's
   * parcel.
   */
  private void pack(int peer) {
    List<Batch> batches = standIns.get(peer).takeAll();
    ByteBuffer parcel = parcels.takeFor(peer);
    int inputBytes = batches.stream().mapToInt(Batch::bytes).sum();
    int size =
        inputBytes == 0 && !parcel.hasRemaining()
            ? 0
            : Long.BYTES + inputBytes + parcel.remaining();
    ByteBuffer buffer =
        outgoing.get(peer).capacity() >= size && size > 0
            ? outgoing.get(peer).clear()
            : ByteBuffer.allocate(size + size / 2);
    if (size > 0) {
      buffer.putLong(inputBytes);
      batches.forEach(batch -> batch.writeTo(buffer));
      buffer.put(parcel);
    }
    outgoing.set(peer, buffer.flip());
    kernel.count(Counter.EXCHANGED_BYTES, size);
  }

  private void unpack(ByteBuffer bytes) {
    if (!bytes.hasRemaining()) return;
    int inputBytes = (int) bytes.getLong();
    Mailbox here = standIns.get(transport.index());
    Batch.readFrom(bytes, inputBytes)
        .drainTo(
            (target, time, port, first, second, third, fourth) ->
                here.gather(
                    kernel.owners()[target], target, time, port, first, second, third, fourth));
    if (bytes.hasRemaining()) parcels.accept(bytes);
  }
}
