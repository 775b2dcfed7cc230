package nsim.engine.pdes;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicReference;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.Pauses;
import nsim.engine.pdes.internal.cluster.Parcels;
import nsim.engine.pdes.internal.cluster.Transport;
import nsim.engine.pdes.internal.engines.ClusterEngine;

/** Runs the cluster's window on two peers that are threads: the caller and one more. */
final class ThreadCluster {
  private static final int PEERS = 2;

  private final Phaser barrier = new Phaser(PEERS);
  private final Transport.Delivery[][] inboxes = new Transport.Delivery[PEERS][PEERS];
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  private ThreadCluster() {}

  /** Throws what the first peer to fail threw. */
  static EngineReport run(Model model, Parallelism parallelism, long until) {
    ThreadCluster cluster = new ThreadCluster();
    CompletableFuture<EngineReport> other =
        CompletableFuture.supplyAsync(
            () -> cluster.new Peer(1).run(model, parallelism, until),
            task -> new Thread(task).start());
    EngineReport report = cluster.new Peer(0).run(model, parallelism, until);
    other.join();
    return switch (cluster.failure.get()) {
      case null -> report;
      case Error error -> throw error;
      default -> throw (RuntimeException) cluster.failure.get();
    };
  }

  private final class Peer implements Transport, Parcels {
    private final int index;

    Peer(int index) {
      this.index = index;
    }

    EngineReport run(Model model, Parallelism parallelism, long until) {
      try {
        return ClusterEngine.run(model, parallelism, new Control(until), Pauses.NONE, this, this);
      } catch (RuntimeException | Error thrown) {
        failure.compareAndSet(null, thrown);
        barrier.forceTermination();
        return null;
      }
    }

    @Override
    public int index() {
      return index;
    }

    @Override
    public int count() {
      return PEERS;
    }

    @Override
    public List<Delivery> exchange(long[] header, List<ByteBuffer> outgoing) {
      for (int peer = 0; peer < PEERS; peer++) {
        ByteBuffer part = outgoing.get(peer).duplicate();
        inboxes[peer][index] =
            new Delivery(
                LongBuffer.wrap(header), ByteBuffer.allocate(part.remaining()).put(part).flip());
      }
      meet();
      List<Delivery> deliveries = new ArrayList<>(List.of(inboxes[index]));
      meet();
      return deliveries;
    }

    private void meet() {
      if (barrier.arriveAndAwaitAdvance() < 0) throw new IllegalStateException("aborted");
    }

    @Override
    public ByteBuffer takeFor(int peer) {
      return ByteBuffer.allocate(0);
    }

    @Override
    public void accept(ByteBuffer parcel) {
      throw new AssertionError("no parcel was sent");
    }
  }
}
