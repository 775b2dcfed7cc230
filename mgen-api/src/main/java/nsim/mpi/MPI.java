package nsim.mpi;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import java.util.concurrent.atomic.AtomicBoolean;
import nsim.mgen.Communicator;
import nsim.mgen.Mgen;
import nsim.mgen.internal.World;
import nsim.mpi.internal.Arithmetic;
import nsim.mpi.internal.Element;
import nsim.mpi.internal.Layout;
import nsim.mpi.internal.RankHome;

/**
 * Where an MPI program starts. Each rank has its own copy of this class, as it has of the program's
 * classes, so only a program with a {@code main} method can use it.
 */
@SuppressWarnings("checkstyle:MethodName") // Open MPI's names.
public final class MPI {
  // The copies are in other class loaders than the rest of the package, so this class may use only
  // public members of the others, and they may use only its compile-time constants.
  private static final World WORLD = world();
  private static final AtomicBoolean INITIALIZED = new AtomicBoolean();
  private static final AtomicBoolean FINALIZED = new AtomicBoolean();

  /** All ranks. */
  public static final Intracomm COMM_WORLD = new Intracomm(WORLD, WORLD);

  /** The caller alone. */
  public static final Intracomm COMM_SELF = new Intracomm(WORLD, WORLD.self());

  /** A request with nothing to wait for. */
  public static final Request REQUEST_NULL = new Request();

  /** No hints. */
  public static final Info INFO_NULL = new Info();

  /** As a source, matches every sender. */
  public static final int ANY_SOURCE = Communicator.ANY_SOURCE;

  /** As the tag of a receive, matches every tag. */
  public static final int ANY_TAG = Communicator.ANY_TAG;

  /** As a source or destination, makes the call do nothing. */
  public static final int PROC_NULL = Communicator.NO_RANK;

  /** No rank, index, count or color. */
  public static final int UNDEFINED = -32766;

  /** No error. */
  public static final int SUCCESS = 0;

  /** The room that a buffered send needs beyond its data. */
  public static final int BSEND_OVERHEAD = 0;

  /** A rank has one thread. */
  public static final int THREAD_SINGLE = 0;

  /** Only a rank's main thread makes calls. This is the most that is provided. */
  public static final int THREAD_FUNNELED = 1;

  /** Any thread makes calls, one at a time. */
  public static final int THREAD_SERIALIZED = 2;

  /** Any thread makes calls at any time. */
  public static final int THREAD_MULTIPLE = 3;

  /** Java's {@code byte}. */
  public static final Datatype BYTE = new Datatype(Layout.of(Element.BYTE, 1));

  /** Java's {@code boolean}. */
  public static final Datatype BOOLEAN = new Datatype(Layout.of(Element.BOOLEAN, 1));

  /** Java's {@code char}. */
  public static final Datatype CHAR = new Datatype(Layout.of(Element.CHAR, 1));

  /** Java's {@code short}. */
  public static final Datatype SHORT = new Datatype(Layout.of(Element.SHORT, 1));

  /** Java's {@code int}. */
  public static final Datatype INT = new Datatype(Layout.of(Element.INT, 1));

  /** Java's {@code long}. */
  public static final Datatype LONG = new Datatype(Layout.of(Element.LONG, 1));

  /** Java's {@code float}. */
  public static final Datatype FLOAT = new Datatype(Layout.of(Element.FLOAT, 1));

  /** Java's {@code double}. */
  public static final Datatype DOUBLE = new Datatype(Layout.of(Element.DOUBLE, 1));

  /** Two {@code int}s: a value and its index. */
  public static final Datatype INT2 = new Datatype(Layout.of(Element.INT, 2));

  /** The greatest. */
  public static final Op MAX = new Op(Arithmetic.MAX);

  /** The least. */
  public static final Op MIN = new Op(Arithmetic.MIN);

  /** The sum. */
  public static final Op SUM = new Op(Arithmetic.SUM);

  /** The product. */
  public static final Op PROD = new Op(Arithmetic.PROD);

  /** Logical and. */
  public static final Op LAND = new Op(Arithmetic.LAND);

  /** Logical or. */
  public static final Op LOR = new Op(Arithmetic.LOR);

  /** Logical exclusive or. */
  public static final Op LXOR = new Op(Arithmetic.LXOR);

  /** Bitwise and. */
  public static final Op BAND = new Op(Arithmetic.BAND);

  /** Bitwise or. */
  public static final Op BOR = new Op(Arithmetic.BOR);

  /** Bitwise exclusive or. */
  public static final Op BXOR = new Op(Arithmetic.BXOR);

  /** The greatest {@link #INT2}, with the lowest index that has it. */
  public static final Op MAXLOC = new Op(Arithmetic.MAXLOC);

  /** The least {@link #INT2}, with the lowest index that has it. */
  public static final Op MINLOC = new Op(Arithmetic.MINLOC);

  private MPI() {}

  private static World world() {
    if (MPI.class.getClassLoader() instanceof RankHome home) return home.world();
    throw new MPIException(
        "MPI is for programs that nsim starts at their main method; an MgenProgram uses its Mgen");
  }

  /** Returns the rank's MGEN calls, such as {@code computeNanos}. Open MPI has no such method. */
  public static Mgen mgen() {
    return WORLD;
  }

  /** Starts MPI at no cost, and returns the arguments. */
  public static String[] Init(String[] args) {
    INITIALIZED.set(true);
    return args;
  }

  /** Starts MPI at no cost, and returns the level of threading that is provided. */
  public static int InitThread(String[] args, int required) {
    Init(args);
    return Math.min(required, THREAD_FUNNELED);
  }

  /** Ends MPI. It sends nothing, and waits for no rank. */
  public static void Finalize() {
    FINALIZED.set(true);
  }

  /** Tells whether MPI has been started. */
  public static boolean isInitialized() {
    return INITIALIZED.get();
  }

  /** Tells whether MPI has been ended. */
  public static boolean isFinalized() {
    return FINALIZED.get();
  }

  /** Returns the rank's simulated time in seconds. */
  public static double wtime() {
    return WORLD.nowPicos() / 1e12;
  }

  /** Returns the resolution of {@link #wtime}, a picosecond. */
  public static double wtick() {
    return 1e-12;
  }

  /** Returns {@code node} and the number of the rank's node. */
  public static String getProcessorName() {
    return "node" + WORLD.node(WORLD.rank());
  }

  /** Does nothing, since buffered sends always have room. */
  public static void attachBuffer(byte[] buffer) {}

  /** Returns an empty array, since no buffer is kept. */
  public static byte[] detachBuffer() {
    return new byte[0];
  }

  /** Returns a buffer of so many bytes, in the host's byte order. */
  public static ByteBuffer newByteBuffer(int capacity) {
    return Element.wrap(new byte[capacity]);
  }

  /** Returns a buffer of so many {@code char}s. */
  public static CharBuffer newCharBuffer(int capacity) {
    return CharBuffer.allocate(capacity);
  }

  /** Returns a buffer of so many {@code short}s. */
  public static ShortBuffer newShortBuffer(int capacity) {
    return ShortBuffer.allocate(capacity);
  }

  /** Returns a buffer of so many {@code int}s. */
  public static IntBuffer newIntBuffer(int capacity) {
    return IntBuffer.allocate(capacity);
  }

  /** Returns a buffer of so many {@code long}s. */
  public static LongBuffer newLongBuffer(int capacity) {
    return LongBuffer.allocate(capacity);
  }

  /** Returns a buffer of so many {@code float}s. */
  public static FloatBuffer newFloatBuffer(int capacity) {
    return FloatBuffer.allocate(capacity);
  }

  /** Returns a buffer of so many {@code double}s. */
  public static DoubleBuffer newDoubleBuffer(int capacity) {
    return DoubleBuffer.allocate(capacity);
  }

  /** Returns a view of a buffer from an offset on. */
  public static ByteBuffer slice(ByteBuffer buf, int offset) {
    return buf.duplicate().clear().position(offset).slice().order(buf.order());
  }

  /** Returns a view of an array from an offset on. */
  public static ByteBuffer slice(byte[] buf, int offset) {
    return slice(Element.wrap(buf), offset);
  }

  /** Returns a view of a buffer from an offset on. */
  public static CharBuffer slice(CharBuffer buf, int offset) {
    return buf.duplicate().clear().position(offset).slice();
  }

  /** Returns a view of an array from an offset on. */
  public static CharBuffer slice(char[] buf, int offset) {
    return slice(CharBuffer.wrap(buf), offset);
  }

  /** Returns a view of a buffer from an offset on. */
  public static ShortBuffer slice(ShortBuffer buf, int offset) {
    return buf.duplicate().clear().position(offset).slice();
  }

  /** Returns a view of an array from an offset on. */
  public static ShortBuffer slice(short[] buf, int offset) {
    return slice(ShortBuffer.wrap(buf), offset);
  }

  /** Returns a view of a buffer from an offset on. */
  public static IntBuffer slice(IntBuffer buf, int offset) {
    return buf.duplicate().clear().position(offset).slice();
  }

  /** Returns a view of an array from an offset on. */
  public static IntBuffer slice(int[] buf, int offset) {
    return slice(IntBuffer.wrap(buf), offset);
  }

  /** Returns a view of a buffer from an offset on. */
  public static LongBuffer slice(LongBuffer buf, int offset) {
    return buf.duplicate().clear().position(offset).slice();
  }

  /** Returns a view of an array from an offset on. */
  public static LongBuffer slice(long[] buf, int offset) {
    return slice(LongBuffer.wrap(buf), offset);
  }

  /** Returns a view of a buffer from an offset on. */
  public static FloatBuffer slice(FloatBuffer buf, int offset) {
    return buf.duplicate().clear().position(offset).slice();
  }

  /** Returns a view of an array from an offset on. */
  public static FloatBuffer slice(float[] buf, int offset) {
    return slice(FloatBuffer.wrap(buf), offset);
  }

  /** Returns a view of a buffer from an offset on. */
  public static DoubleBuffer slice(DoubleBuffer buf, int offset) {
    return buf.duplicate().clear().position(offset).slice();
  }

  /** Returns a view of an array from an offset on. */
  public static DoubleBuffer slice(double[] buf, int offset) {
    return slice(DoubleBuffer.wrap(buf), offset);
  }
}
