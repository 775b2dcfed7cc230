package nsim.engine.pdes.internal.cluster;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * The processes of an MPI job. An exchange is one all-to-all of sizes and headers, and one of bytes
 * unless nobody has any. Calls may come from any thread, one at a time.
 */
public final class MpiTransport implements Transport {
  private static final int POLLS_BEFORE_YIELDING = 50;
  private static final int POLLS_BEFORE_SLEEPING = 100_000;
  private static final long SLEEP_NANOS = 200_000;

  /**
   * Where the sizes are in the words that follow the header: the bytes for this receiver, and the
   * bytes for all receivers together.
   */
  private static final int SIZE = HEADER_WORDS;

  private static final int TOTAL = SIZE + 1;
  private static final int NOTICE_WORDS = TOTAL + 1;
  private static final int NOTICE_BYTES = NOTICE_WORDS * Long.BYTES;

  /** The send or the receive buffer of an all-to-all of bytes, with its counts and offsets. */
  private static final class Side {
    final MemorySegment notices;
    final MemorySegment counts;
    final MemorySegment offsets;
    MemorySegment bytes = allocate(1 << 16);

    Side(int peers) {
      notices = allocate((long) peers * NOTICE_BYTES);
      counts = allocate((long) peers * Integer.BYTES);
      offsets = allocate((long) peers * Integer.BYTES);
    }

    MemorySegment notice(int peer) {
      return notices.asSlice((long) peer * NOTICE_BYTES, NOTICE_BYTES);
    }

    /** Lays the bytes out by the sizes in the notices. */
    void arrange(int peers) {
      long total = 0;
      for (int peer = 0; peer < peers; peer++) {
        long size = notice(peer).getAtIndex(JAVA_LONG, SIZE);
        counts.setAtIndex(JAVA_INT, peer, (int) size);
        offsets.setAtIndex(JAVA_INT, peer, (int) total);
        total += size;
      }
      if (total > Integer.MAX_VALUE) {
        throw new IllegalStateException(
            "over 2 GiB would cross in one exchange; use more processes");
      }
      if (total > bytes.byteSize()) bytes = allocate(total + total / 2);
    }

    MemorySegment part(int peer) {
      return bytes.asSlice(offsets.getAtIndex(JAVA_INT, peer), counts.getAtIndex(JAVA_INT, peer));
    }
  }

  private final MpiLibrary mpi;
  private final MemorySegment answer = allocate(Long.BYTES);
  private final MemorySegment request = allocate(Long.BYTES);
  private final MemorySegment status = allocate(64);
  private final int index;
  private final int count;
  private final Side outgoing;
  private final Side incoming;

  /** Joins the job, through the first of some library names or paths that loads. */
  public MpiTransport(List<String> libraries) throws MpiUnavailableException {
    mpi = MpiLibrary.load(libraries);
    mpi.call(
        "MPI_Init_thread", MemorySegment.NULL, MemorySegment.NULL, mpi.threadSerialized, answer);
    if (answer.get(JAVA_INT, 0) < mpi.threadSerialized) {
      throw new MpiUnavailableException("the MPI library lacks MPI_THREAD_SERIALIZED");
    }
    mpi.call("MPI_Comm_rank", mpi.world, answer);
    index = answer.get(JAVA_INT, 0);
    mpi.call("MPI_Comm_size", mpi.world, answer);
    count = answer.get(JAVA_INT, 0);
    outgoing = new Side(count);
    incoming = new Side(count);
  }

  @Override
  public int index() {
    return index;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public List<Delivery> exchange(long[] header, List<ByteBuffer> parts) {
    long total = parts.stream().mapToLong(ByteBuffer::remaining).sum();
    for (int peer = 0; peer < count; peer++) {
      MemorySegment notice = outgoing.notice(peer);
      MemorySegment.copy(header, 0, notice, JAVA_LONG, 0, HEADER_WORDS);
      notice.setAtIndex(JAVA_LONG, SIZE, parts.get(peer).remaining());
      notice.setAtIndex(JAVA_LONG, TOTAL, total);
    }
    outgoing.arrange(count);
    for (int peer = 0; peer < count; peer++) {
      outgoing.part(peer).copyFrom(MemorySegment.ofBuffer(parts.get(peer)));
    }
    mpi.call(
        "MPI_Ialltoall",
        outgoing.notices,
        NOTICE_BYTES,
        mpi.byteType,
        incoming.notices,
        NOTICE_BYTES,
        mpi.byteType,
        mpi.world,
        request);
    complete();

    incoming.arrange(count);
    if (IntStream.range(0, count)
        .anyMatch(peer -> incoming.notice(peer).getAtIndex(JAVA_LONG, TOTAL) > 0)) {
      mpi.call(
          "MPI_Ialltoallv",
          outgoing.bytes,
          outgoing.counts,
          outgoing.offsets,
          mpi.byteType,
          incoming.bytes,
          incoming.counts,
          incoming.offsets,
          mpi.byteType,
          mpi.world,
          request);
      complete();
    }
    return IntStream.range(0, count)
        .mapToObj(
            peer ->
                new Delivery(
                    LongBuffer.wrap(incoming.notice(peer).toArray(JAVA_LONG)),
                    incoming.part(peer).asByteBuffer()))
        .toList();
  }

  /**
   * Waits for the pending MPI request by polling. MPI's blocking calls spin, and would starve
   * another process or the JIT compiler on the same core.
   */
  @SuppressWarnings("ThreadPriorityCheck")
  private void complete() {
    for (long polls = 0; ; polls++) {
      mpi.call("MPI_Test", request, answer, status);
      if (answer.get(JAVA_INT, 0) != 0) return;
      if (polls > POLLS_BEFORE_SLEEPING) {
        LockSupport.parkNanos(SLEEP_NANOS);
      } else if (polls > POLLS_BEFORE_YIELDING) {
        Thread.yield();
      }
    }
  }

  /** Leaves the job, once every process has come to do so. */
  public void leave() {
    exchange(new long[HEADER_WORDS], Collections.nCopies(count, ByteBuffer.allocate(0)));
    mpi.call("MPI_Finalize");
  }

  /** Ends every process of the job. */
  public void abort(int exitStatus) {
    mpi.call("MPI_Abort", mpi.world, exitStatus);
  }

  private static MemorySegment allocate(long bytes) {
    return Arena.ofAuto().allocate(bytes, Long.BYTES);
  }
}
