package nsim.mpi;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import nsim.mgen.Communicator;
import nsim.mgen.Mgen;
import nsim.mgen.internal.World;
import nsim.mpi.internal.Arithmetic;
import nsim.mpi.internal.Codes;
import nsim.mpi.internal.Element;
import nsim.mpi.internal.RankHome;
import nsim.mpi.internal.Session;
import nsim.mpi.internal.TypeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where an MPI program starts. Each rank has its own copy of this class, as it has of the program's
 * classes, so only a program with a {@code main} method can use it.
 */
@SuppressWarnings({"checkstyle:MethodName", "checkstyle:ConstantName"}) // Open MPI's names.
public final class MPI extends Codes {
  // The copies are in other class loaders than the rest of the package, so this class may use only
  // public members of the others, and they may use only its compile-time constants.
  private static final World WORLD = world();
  private static final Session SESSION = new Session(WORLD);

  /** All ranks. */
  public static final Intracomm COMM_WORLD = new Intracomm(SESSION, WORLD);

  /** The caller alone. */
  public static final Intracomm COMM_SELF = new Intracomm(SESSION, WORLD.self());

  /** A request with nothing to wait for. */
  public static final Request REQUEST_NULL = new Request();

  /** No hints. */
  public static final Info INFO_NULL = new Info();

  /** Describes the job: {@code maxprocs} is the number of ranks. */
  public static final Info INFO_ENV = new Info();

  /** No ranks. */
  public static final Group GROUP_EMPTY = COMM_SELF.getGroup().incl(new int[0]);

  /** The error handler that a communicator has at first. */
  public static final Errhandler ERRORS_ARE_FATAL = Errhandler.ERRORS_ARE_FATAL;

  /** The error handler that lets the program go on. */
  public static final Errhandler ERRORS_RETURN = Errhandler.ERRORS_RETURN;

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
  public static final Datatype BYTE = primitive(Element.BYTE);

  /** Java's {@code boolean}. */
  public static final Datatype BOOLEAN = primitive(Element.BOOLEAN);

  /** Java's {@code char}. */
  public static final Datatype CHAR = primitive(Element.CHAR);

  /** Java's {@code short}. */
  public static final Datatype SHORT = primitive(Element.SHORT);

  /** Java's {@code int}. */
  public static final Datatype INT = primitive(Element.INT);

  /** Java's {@code long}. */
  public static final Datatype LONG = primitive(Element.LONG);

  /** Java's {@code float}. */
  public static final Datatype FLOAT = primitive(Element.FLOAT);

  /** Java's {@code double}. */
  public static final Datatype DOUBLE = primitive(Element.DOUBLE);

  /** Two {@code int}s: a value and its index. */
  public static final Datatype INT2 = pair(Element.INT, "MPI_2INT");

  /** A {@code short} and its index. */
  public static final Datatype SHORT_INT = pair(Element.SHORT, "MPI_SHORT_INT");

  /** A {@code long} and its index. */
  public static final Datatype LONG_INT = pair(Element.LONG, "MPI_LONG_INT");

  /** A {@code float} and its index. */
  public static final Datatype FLOAT_INT = pair(Element.FLOAT, "MPI_FLOAT_INT");

  /** A {@code double} and its index. */
  public static final Datatype DOUBLE_INT = pair(Element.DOUBLE, "MPI_DOUBLE_INT");

  /** Reads and writes {@link #INT2}. */
  public static final Int2 int2 = new Int2();

  /** Reads and writes {@link #SHORT_INT}. */
  public static final ShortInt shortInt = new ShortInt();

  /** Reads and writes {@link #LONG_INT}. */
  public static final LongInt longInt = new LongInt();

  /** Reads and writes {@link #FLOAT_INT}. */
  public static final FloatInt floatInt = new FloatInt();

  /** Reads and writes {@link #DOUBLE_INT}. */
  public static final DoubleInt doubleInt = new DoubleInt();

  /** Two {@code float}s: a real and an imaginary part. */
  public static final Datatype FLOAT_COMPLEX = primitive(Element.FLOAT_COMPLEX);

  /** Two {@code double}s: a real and an imaginary part. */
  public static final Datatype DOUBLE_COMPLEX = primitive(Element.DOUBLE_COMPLEX);

  /** The bytes that {@link Comm#pack} makes. */
  public static final Datatype PACKED = new Datatype(TypeMap.of(Element.BYTE), "MPI_PACKED");

  /** No datatype. */
  public static final Datatype DATATYPE_NULL = BYTE.dup();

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

  /** The greatest value among pairs such as {@link #INT2}, with the lowest index that has it. */
  public static final Op MAXLOC = new Op(Arithmetic.MAXLOC);

  /** The least value among pairs such as {@link #INT2}, with the lowest index that has it. */
  public static final Op MINLOC = new Op(Arithmetic.MINLOC);

  static {
    COMM_WORLD.setName("MPI_COMM_WORLD");
    COMM_SELF.setName("MPI_COMM_SELF");
    INFO_ENV.set("maxprocs", Integer.toString(WORLD.size()));
    INFO_NULL.free();
    DATATYPE_NULL.free();
  }

  private MPI() {}

  private static Datatype primitive(Element element) {
    return new Datatype(TypeMap.of(element), "MPI_".concat(element.name()));
  }

  private static Datatype pair(Element value, String name) {
    return new Datatype(TypeMap.pair(value), name);
  }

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
    SESSION.start(THREAD_SINGLE);
    return args;
  }

  /** Starts MPI at no cost, and returns the level of threading that is provided. */
  public static int InitThread(String[] args, int required) {
    SESSION.start(Math.min(required, THREAD_FUNNELED));
    return queryThread();
  }

  /** Returns the level of threading that is provided. */
  public static int queryThread() {
    return SESSION.threadLevel();
  }

  /** Tells whether the caller is the rank's main thread. */
  public static boolean isThreadMain() {
    return Session.isOnMainThread();
  }

  /** Returns the version of the MPI standard that the calls follow. */
  public static Version getVersion() {
    return new Version();
  }

  /** Names the library. */
  public static String getLibVersion() {
    return "nsim, with the Java bindings of Open MPI 4 and 5";
  }

  /** Does nothing, as in Open MPI. */
  public static void pControl(int level, @Nullable Object obj) {}

  /** Ends MPI. It sends nothing, and waits for no rank. */
  public static void Finalize() {
    SESSION.end();
  }

  /** Tells whether MPI has been started. */
  public static boolean isInitialized() {
    return SESSION.isInitialized();
  }

  /** Tells whether MPI has been ended. */
  public static boolean isFinalized() {
    return SESSION.isFinalized();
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

  /** Keeps an array for {@link #detachBuffer}. Buffered sends have room whatever its size. */
  public static void attachBuffer(byte[] buffer) {
    SESSION.attach(buffer);
  }

  /** Returns the array that was attached, or an empty one if none is. */
  public static byte[] detachBuffer() {
    return SESSION.attach(new byte[0]);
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

  /** Returns a view of a buffer from an offset on, in the host's byte order. */
  public static ByteBuffer slice(ByteBuffer buf, int offset) {
    return buf.duplicate().clear().position(offset).slice().order(ByteOrder.nativeOrder());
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
