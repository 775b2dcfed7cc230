package nsim.tests;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways in which a request starts and ends. */
class FacadeRequestTest {
  @TempDir private Path scratch;

  private Nsim.Result run(int ranks, String body) {
    return MpiSource.run(new Nsim(scratch), body, "--ranks " + ranks).expect(0);
  }

  @Test
  void aFreedReceiveStillDelivers() {
    run(
        2,
        """
        int other = 1 - rank;
        IntBuffer early = MPI.newIntBuffer(1), late = MPI.newIntBuffer(1);
        Request done = world.iRecv(early, 1, MPI.INT, other, 0);
        world.iRecv(late, 1, MPI.INT, other, 1).free();
        world.sSend(new int[] {5}, 1, MPI.INT, other, 0);
        world.sSend(new int[] {6}, 1, MPI.INT, other, 1);
        world.barrier();
        done.free();
        same(new int[] {early.get(0), late.get(0)}, 5, 6);

        world.iRecv(late, 1, MPI.INT, other, 2).free();
        world.send(new int[2], 2, MPI.INT, other, 2);
        MPI.mgen().computeNanos(10_000);
        fails(MPI.ERR_TRUNCATE, world::barrier);
        """);
  }

  @Test
  void onlyAnUnmatchedReceiveIsCancelled() {
    run(
        2,
        """
        int other = 1 - rank;
        IntBuffer never = MPI.newIntBuffer(1), kept = MPI.newIntBuffer(1);
        Request[] withdrawn = {world.iRecv(never, 1, MPI.INT, MPI.ANY_SOURCE, 0)};
        Request matched = world.iRecv(kept, 1, MPI.INT, other, 0);
        withdrawn[0].cancel();
        assert Request.waitAnyStatus(withdrawn).isCancelled();
        world.barrier();
        Request send = world.iSend(IntBuffer.wrap(new int[] {4}), 1, MPI.INT, other, 0);
        send.cancel();
        assert !send.waitStatus().isCancelled();
        while (matched.getStatus() == null) {}
        same(new int[] {never.get(0), kept.get(0)}, 0, 4);
        kept.put(0, 9);
        matched.cancel();
        assert !Request.waitAnyStatus(new Request[] {matched}).isCancelled() && kept.get(0) == 9 && matched.isNull();
        """);
  }

  @Test
  void aPersistentRequestSendsWhatItsBufferHoldsAtEachStart() {
    run(
        2,
        """
        IntBuffer out = MPI.newIntBuffer(1), in = MPI.newIntBuffer(1);
        Datatype type = MPI.INT.dup();
        Prequest[] both = {world.recvInit(in, 1, type, 1 - rank, 0), world.sSendInit(out, 1, type, 1 - rank, 0)};
        type.free();
        assert MPI.mgen().nowPicos() == 0 && Request.waitAny(both) == MPI.UNDEFINED;
        for (int round = 1; round <= 3; round++) {
          out.put(0, round * 10 + rank);
          Prequest.startAll(both);
          fails(MPI.ERR_REQUEST, both[0]::start);
          Request.waitAll(both);
          assert in.get(0) == round * 10 + 1 - rank && !both[0].isNull();
        }
        both[0].free();
        fails(MPI.ERR_REQUEST, both[0]::start);
        """);
  }

  @Test
  void aMatchedProbeHidesItsMessageAndHoldsItsSender() {
    run(
        2,
        """
        if (rank == 0) {
          Request held = world.isSend(IntBuffer.wrap(new int[] {1}), 1, MPI.INT, 1, 3);
          world.send(new int[] {2}, 1, MPI.INT, 1, 3);
          held.waitFor();
          assert MPI.mgen().nowNanos() > 50_000;
        } else {
          MatchedMessage message = new MatchedMessage();
          assert message.imProbe(0, 3, world) == null && message.isNull();
          assert message.mProbe(MPI.ANY_SOURCE, MPI.ANY_TAG, world).getTag() == 3;
          int[] got = new int[2];
          world.recv(got, 1, MPI.INT, 0, 3);
          MPI.mgen().computeNanos(50_000);
          message.mRecv(MPI.slice(got, 1), 1, MPI.INT);
          same(got, 2, 1);
          fails(MPI.ERR_REQUEST, () -> message.mRecv(got, 1, MPI.INT));
        }
        """);
  }

  @Test
  void detachReturnsTheAttachedArray() {
    run(
        2,
        """
        byte[] space = new byte[500];
        MPI.attachBuffer(space);
        world.barrier();
        assert MPI.detachBuffer() == space && MPI.detachBuffer().length == 0;
        """);
  }
}
