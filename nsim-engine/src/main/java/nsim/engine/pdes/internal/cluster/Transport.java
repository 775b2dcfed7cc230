package nsim.engine.pdes.internal.cluster;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Peers that can also exchange raw bytes, as a window's inputs are. */
public interface Transport extends Peers {
  /** The numbers that go to every process with each exchange. */
  int HEADER_WORDS = 3;

  /** What came from one process. */
  record Delivery(LongBuffer header, ByteBuffer bytes) {}

  /**
   * Sends each process its bytes and all of them the header, and returns what each sent here. The
   * buffers returned are valid until the next call.
   */
  List<Delivery> exchange(long[] header, List<ByteBuffer> outgoing);

  @Override
  default <T extends Serializable> List<T> gather(T value) {
    List<ByteBuffer> outgoing =
        new ArrayList<>(Collections.nCopies(count(), ByteBuffer.allocate(0)));
    outgoing.set(0, Serial.write(value));
    List<Delivery> received = exchange(new long[HEADER_WORDS], outgoing);
    return isFirst() ? read(received) : List.of();
  }

  @Override
  default <T extends Serializable> List<T> allGather(T value) {
    return read(
        exchange(new long[HEADER_WORDS], Collections.nCopies(count(), Serial.write(value))));
  }

  @SuppressWarnings("unchecked") // Every process has made the same call.
  private static <T> List<T> read(List<Delivery> received) {
    return received.stream()
        .map(delivery -> (T) Serial.read(delivery.bytes(), Transport.class.getClassLoader()))
        .toList();
  }
}
