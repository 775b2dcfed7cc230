package nsim.tests;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Datatypes and operators. Sizes are those of C's structs, and of MPI's rules for bounds. */
class FacadeDatatypeTest {
  @TempDir private Path scratch;

  private Nsim.Result run(int ranks, String body) {
    return MpiSource.run(new Nsim(scratch), body, "--ranks " + ranks).expect(0);
  }

  @Test
  void pairsAreCountedInBytesAndLocateTheirExtremes() {
    run(
        3,
        """
        Datatype[] pairs = {MPI.INT2, MPI.SHORT_INT, MPI.LONG_INT, MPI.FLOAT_INT, MPI.DOUBLE_INT};
        same(Arrays.stream(pairs).mapToInt(Datatype::getExtent).toArray(), 8, 8, 16, 8, 16);
        same(Arrays.stream(pairs).mapToInt(Datatype::getSize).toArray(), 8, 6, 12, 8, 12);
        ByteBuffer ints = MPI.newByteBuffer(MPI.INT2.getExtent()).putInt(0, 10 - rank).putInt(4, rank);
        world.allReduce(ints, 1, MPI.INT2, MPI.MINLOC);
        same(new int[] {ints.getInt(0), ints.getInt(4)}, 8, 2);

        byte[] reals = new byte[32];
        DoubleInt.Data first = MPI.doubleInt.getData(reals), second = MPI.doubleInt.getData(reals, 1);
        first.putValue(rank == 1 ? -0.25 : -3); first.putIndex(rank);
        second.putValue(rank == 0 ? -0.0 : 0.0); second.putIndex(rank + 7);
        world.allReduce(reals, 2, MPI.DOUBLE_INT, MPI.MAXLOC);
        assert first.getValue() == -0.25 && first.getIndex() == 1 && second.getIndex() == 7;

        ByteBuffer one = MPI.newByteBuffer(16);
        LongInt.Data wide = MPI.longInt.getData(one);
        wide.putValue(Long.MAX_VALUE - rank); wide.putIndex(rank);
        world.allReduce(one, 1, MPI.LONG_INT, MPI.MINLOC);
        assert wide.getValue() == Long.MAX_VALUE - 2 && one.getInt(8) == 2;
        ShortInt.Data narrow = MPI.shortInt.getData(one);
        narrow.putValue((short) -rank); narrow.putIndex(rank + 4);
        world.allReduce(one, 1, MPI.SHORT_INT, MPI.MINLOC);
        assert narrow.getValue() == -2 && one.getInt(4) == 6;
        FloatInt.Data single = MPI.floatInt.getData(one);
        single.putValue(-1.5f - rank); single.putIndex(rank);
        world.allReduce(one, 1, MPI.FLOAT_INT, MPI.MAXLOC);
        assert single.getValue() == -1.5f && single.getIndex() == 0;
        fails(MPI.ERR_OP, () -> world.allReduce(one, 1, MPI.DOUBLE_INT, MPI.SUM));
        """);
  }

  @Test
  void complexNumbersAndLocalReductions() {
    run(
        2,
        """
        double[] number = rank == 0 ? new double[] {1, 2} : new double[] {3, 4};
        world.allReduce(number, 1, MPI.DOUBLE_COMPLEX, MPI.PROD);
        assert DoubleComplex.get(number).getReal() == -5 && DoubleComplex.get(number).getImag() == 10;
        float[] two = {0, 0, 1, rank};
        world.allReduce(two, 2, MPI.FLOAT_COMPLEX, MPI.SUM);
        assert FloatComplex.get(two, 1).getReal() == 2 && FloatComplex.get(two, 1).getImag() == 1;
        fails(MPI.ERR_OP, () -> Comm.reduceLocal(two, two, 1, MPI.FLOAT_COMPLEX, MPI.MAX));

        int[] sums = {10, 20};
        Comm.reduceLocal(new int[] {1, 2}, sums, 2, MPI.INT, MPI.SUM); same(sums, 11, 22);
        Op minus = new Op(new UserFunction() {
          public void call(Object in, Object inOut, int count, Datatype type) {
            if (in instanceof int[] ints) ((int[]) inOut)[1] = ints[1] - ((int[]) inOut)[1];
            else ((byte[]) inOut)[7] = ((byte[]) in)[0];
          }
        }, false);
        Comm.reduceLocal(new int[] {1, 2}, sums, 1, MPI.INT2, minus); same(sums, 11, -20);
        byte[] bytes = new byte[8];
        Comm.reduceLocal(new byte[] {9, 0, 0, 0, 0, 0, 0, 0}, bytes, 1, MPI.INT2, minus);
        assert bytes[7] == 9;
        minus.free();
        fails(MPI.ERR_OP, () -> Comm.reduceLocal(sums, sums, 1, MPI.INT, minus));
        fails(MPI.ERR_OP, MPI.SUM::free);
        """);
  }

  @Test
  void stridesAndDisplacementsMayBeNegative() {
    run(
        1,
        """
        int[] from = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, to = new int[6];
        Datatype back = Datatype.createVector(3, 1, -2, MPI.INT);
        same(new int[] {back.getLb(), back.getExtent(), back.getSize()}, -4, 5, 3);
        world.sendRecv(MPI.slice(from, 4), 2, back, 0, 0, to, 6, MPI.INT, 0, 0); same(to, 4, 2, 0, 9, 7, 5);
        Datatype around = Datatype.createHIndexed(new int[] {1, 2}, new int[] {4, -8}, MPI.INT);
        world.sendRecv(from, 3, MPI.INT, 0, 0, MPI.slice(to, 2), 1, around, 0, 0); same(to, 1, 2, 0, 0, 7, 5);
        Datatype down = Datatype.createResized(MPI.INT, 0, -4);
        world.sendRecv(MPI.slice(from, 5), 6, down, 0, 0, to, 6, MPI.INT, 0, 0); same(to, 5, 4, 3, 2, 1, 0);
        world.gatherv(from, 1, MPI.INT, MPI.slice(to, 2), new int[] {1}, new int[] {-1}, MPI.INT, 0); same(to, 5, 0, 3, 2, 1, 0);
        fails(MPI.ERR_BUFFER, () -> world.send(MPI.slice(from, 3), 1, back, 0, 0));
        assert MPI.slice(ByteBuffer.allocate(8), 4).order() == ByteOrder.nativeOrder();
        """);
  }

  @Test
  void structsArePaddedPackedAndCounted() {
    run(
        1,
        """
        class Particle extends Struct {
          final int mass = addDouble(), cell = addShort(3);
          class View extends Struct.Data {
            void set(int value) { putDouble(mass, value); putShort(cell, 2, (short) -value); }
            double sum() { return 10 * getDouble(mass) + getShort(cell, 2); }
          }
          protected View newData() { return new View(); }
        }
        Particle particle = new Particle();
        Datatype type = particle.getType();
        same(new int[] {type.getSize(), type.getExtent(), type.getTrueExtent(), world.packSize(2, type)}, 14, 16, 14, 28);
        byte[] two = new byte[32], copy = new byte[32], packed = new byte[32];
        particle.<Particle.View>getData(two, 1).set(5);
        int end = world.pack(two, 2, type, packed, world.pack(new int[] {77}, 1, MPI.INT, packed, 0));
        int[] head = new int[1];
        same(new int[] {end, world.unpack(packed, world.unpack(packed, 0, head, 1, MPI.INT), copy, 2, type), head[0]}, 32, 32, 77);
        assert particle.<Particle.View>getData(copy, 1).sum() == 45;
        fails(MPI.ERR_TRUNCATE, () -> world.pack(two, 2, type, packed, 5));

        Status part = world.sendRecv(packed, 24, MPI.PACKED, 0, 0, copy, 2, type, 0, 0);
        same(new int[] {part.getCount(type), part.getElements(type)}, MPI.UNDEFINED, 6);
        part.setElements(type, 5);
        same(new int[] {part.getCount(MPI.BYTE), part.getElements(MPI.INT)}, 22, MPI.UNDEFINED);

        Datatype bounded = Datatype.createStruct(new int[] {2, 1}, new int[] {0, 40}, new Datatype[] {Datatype.createResized(MPI.INT, -3, 9), MPI.DOUBLE});
        same(new int[] {bounded.getLb(), bounded.getExtent(), bounded.getTrueExtent()}, -3, 18, 48);
        bounded.free();
        fails(MPI.ERR_TYPE, () -> world.send(new byte[48], 1, bounded, 0, 0));
        """);
  }

  @Test
  void allToAllwTakesATypeForEachRank() {
    run(
        2,
        """
        IntBuffer out = IntBuffer.wrap(new int[] {rank, 10 + rank, 20 + rank, 30 + rank}), in = MPI.newIntBuffer(4);
        Datatype[] types = {Datatype.createVector(2, 1, 2, MPI.INT), MPI.INT};
        world.allToAllw(out, new int[] {1, 2}, new int[] {4, 0}, types, in, new int[] {2, 2}, new int[] {8, 0}, new Datatype[] {MPI.INT, MPI.INT});
        if (rank == 0) same(in.array(), 11, 31, 10, 30); else same(in.array(), 1, 11, 0, 10);
        """);
  }
}
