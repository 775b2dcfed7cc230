package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs written for Open MPI's bindings. They check their own data, with assertions on. */
class FacadeTest {
  @TempDir private Path scratch;
  private Nsim nsim;

  @BeforeEach
  void open() {
    nsim = new Nsim(scratch);
  }

  private Nsim.Result run(String body, String options) {
    return MpiSource.run(nsim, body, options);
  }

  @Test
  void pointToPointMovesArraysBuffersAndDerivedTypes() {
    run(
            """
            int other = 1 - rank;
            int[] matrix = {rank, 1, 2, 3, 4, 5}, column = new int[4];
            Datatype strided = Datatype.createVector(3, 1, 2, MPI.INT);
            strided.commit();
            Status status = world.sendRecv(matrix, 1, strided, other, 7, MPI.slice(column, 1), 3, MPI.INT, MPI.ANY_SOURCE, MPI.ANY_TAG);
            same(column, 0, other, 2, 4);
            same(new int[] {status.getSource(), status.getTag(), status.getCount(MPI.INT)}, other, 7, 3);
            world.sendRecvReplace(matrix, 1, strided, other, 0, other, 0);
            same(matrix, other, 1, 2, 3, 4, 5);

            DoubleBuffer in = MPI.newDoubleBuffer(3);
            ByteBuffer out = ByteBuffer.allocateDirect(8).order(ByteOrder.nativeOrder()).putDouble(rank + 0.5);
            Request[] requests = {MPI.REQUEST_NULL, world.iRecv(in, 3, MPI.DOUBLE, other, 1), world.iSend(out, 1, MPI.DOUBLE, other, 1)};
            assert !Request.testAll(requests);
            same(new int[] {Request.waitAny(requests), Request.waitAny(requests), Request.waitAny(requests)}, 2, 1, MPI.UNDEFINED);
            assert in.get(0) == other + 0.5;

            char[] text = new char[5];
            world.bSend("hi".toCharArray(), 2, MPI.CHAR, other, 2);
            assert world.iProbe(other, 3) == null;
            world.recv(text, world.probe(other, 2).getCount(MPI.CHAR), MPI.CHAR, other, 2);
            assert new String(text).trim().equals("hi");
            assert world.recv(null, 0, MPI.INT, MPI.PROC_NULL, 0).getSource() == MPI.PROC_NULL;
            """,
            "--ranks 2")
        .expect(0);
  }

  @Test
  void collectivesMoveAndCombineData() {
    run(
            """
            int[] own = {rank + 1}, one = new int[1], all = new int[3], counts = {1, 0, 2}, at = {2, 0, 0};
            world.allGather(own, 1, MPI.INT, all, 1, MPI.INT); same(all, 1, 2, 3);
            world.allReduce(own, one, 1, MPI.INT, MPI.PROD); same(one, 6);
            world.scan(own, one, 1, MPI.INT, MPI.SUM); same(one, (rank + 1) * (rank + 2) / 2);
            world.exScan(own, one, 1, MPI.INT, MPI.BOR); same(one, new int[] {1, 1, 3}[rank]);
            world.reduceScatterBlock(all, one, 1, MPI.INT, MPI.SUM); same(one, 3 * rank + 3);
            world.scatter(rank == 1 ? new int[] {7, 8, 9} : null, 1, MPI.INT, one, 1, MPI.INT, 1); same(one, 7 + rank);
            world.gather(one, 1, MPI.INT, rank == 2 ? all : null, 1, MPI.INT, 2);
            world.bcast(all, 3, MPI.INT, 2); same(all, 7, 8, 9);
            world.allToAll(new int[] {rank, rank + 10, rank + 20}, 1, MPI.INT, all, 1, MPI.INT);
            same(all, 10 * rank, 10 * rank + 1, 10 * rank + 2);
            int[] two = {rank, -rank};
            world.allGatherv(two, counts[rank], MPI.INT, all, counts, at, MPI.INT); same(all, 2, -2, 0);
            world.scatterv(new int[] {4, 5, 6}, counts, at, MPI.INT, two, counts[rank], MPI.INT, 0);
            world.gatherv(two, counts[rank], MPI.INT, all, counts, at, MPI.INT, 1);
            if (rank == 1) same(all, 4, 5, 6);
            world.allToAllv(new int[] {rank, rank, rank}, new int[] {counts[rank], counts[rank], counts[rank]}, new int[3], MPI.INT, all, counts, at, MPI.INT);
            same(all, 2, 2, 0);
            int[] located = {rank == 0 ? 1 : 5, rank};
            world.allReduce(located, 1, MPI.INT2, MPI.MAXLOC); same(located, 5, 1);
            boolean[] flags = {rank > 0, true};
            world.allReduce(flags, 2, MPI.BOOLEAN, MPI.LAND); assert !flags[0] && flags[1];
            double[] real = {rank / 4.0};
            world.reduce(real, 1, MPI.DOUBLE, MPI.SUM, 0); assert real[0] == (rank == 0 ? 0.75 : rank / 4.0);
            Op first = new Op(new UserFunction() {
              public void call(Object in, Object inOut, int count, Datatype type) { ((int[]) inOut)[0] = ((int[]) in)[0]; }
            }, false);
            world.reduce(own, one, 1, MPI.INT, first, 2);
            if (rank == 2) same(one, 1);
            """,
            "--ranks 3")
        .expect(0);
  }

  @Test
  void communicatorsAreMadeAsInMpi() {
    run(
            """
            int[] dims = {0, 0};
            CartComm.createDims(6, dims); same(dims, 3, 2);
            CartComm grid = world.createCart(dims, new boolean[] {true, false}, true);
            assert grid.isNull() == (rank == 6);
            if (rank < 6) {
              assert grid.shift(0, 1).getRankSource() == (rank + 4) % 6 && grid.getTopo().getCoord(1) == rank % 2;
              assert grid.sub(new boolean[] {true, false}).getRank() == rank / 2;
            }
            assert world.split(rank == 0 ? MPI.UNDEFINED : 1, 0).isNull() == (rank == 0);
            Intracomm picked = world.create(world.getGroup().incl(new int[] {5, 2}));
            assert rank == 5 || rank == 2 ? picked.getRank() == (rank == 5 ? 0 : 1) : picked.isNull();
            assert world.dup().splitType(Comm.TYPE_SHARED, 0, MPI.INFO_NULL).getRank() == rank % 2;
            assert MPI.COMM_SELF.getSize() == 1;
            """,
            "--ranks 7 --set node.ranks-per-node=2")
        .expect(0);
  }

  @Test
  void aClassOnTheClassPathHasItsOwnStaticFieldsAndArguments() {
    String source =
        MpiSource.of(
            nsim, "world.barrier(); MPI.mgen().record(\"seen\", rank + String.join(\"/\", args));");
    String classes = scratch.resolve("classes").toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", classes, source))
        .isZero();
    Nsim.Result result =
        nsim.withResults(
            List.of("run", Nsim.TORUS, "Main", "args=a 'b c'"),
            "--ranks 3 --threads 2 --classpath " + classes);
    assertThat(result.expect(0).recorded("seen")).containsExactly("0a/b c", "1a/b c", "2a/b c");
  }

  @Test
  void exitEndsOnlyItsRankAndTheClockIsSimulated() {
    Nsim.Result result =
        run(
            """
            if (rank == 0) { world.send(new long[1], 1, MPI.LONG, 1, 0); System.exit(0); }
            world.recv(new long[1], 1, MPI.LONG, 0, 0);
            MPI.mgen().record("ps", Math.round(MPI.wtime() * 1e12));
            Runtime.getRuntime().halt(0);
            """,
            "--ranks 2");
    assertThat(result.expect(0).recorded("ps")).containsExactly("793800");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "if (rank == 1) System.exit(3); | 1 | rank 1 gave up at 0.000 ns: System.exit(3)",
        "world.callErrhandler(MPI.ERR_COMM); | 1 | ERRORS_ARE_FATAL",
        "MPI.Finalize(); world.barrier(); | 1 | has called MPI.Finalize",
        "world.abort(2); | 1 | abort(2)",
        "if (rank == 0) world.allReduce(new int[1], 1, MPI.INT, MPI.SUM); | 3 | in allReduce at"
            + " Main.main",
        "world.bcast(new int[2], rank + 1, MPI.INT, 0); | 1 | ranks 0 and 1 disagree",
        "world.send(new int[1], 2, MPI.INT, 0, 0); | 1 | send: the buffer has 4 B",
        "world.send(new int[2], 1, MPI.DOUBLE, 0, 0); | 1 | cannot hold MPI.DOUBLE",
        "world.sendRecv(new int[2], 2, MPI.INT, 1 - rank, 0, new int[1], 1, MPI.INT, 1 - rank, 0);"
            + " | 1 | rank 1 sent 8 B"
      })
  void mistakesAreNamedAtTheirLine(String body, int status, String message) {
    assertThat(run(body, "--ranks 2").expect(status).err())
        .contains(message, "Main.java:3")
        .doesNotContain("reflect");
  }
}
