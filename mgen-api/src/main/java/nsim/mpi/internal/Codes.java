package nsim.mpi.internal;

/** The plain numbers that programs know as constants of {@code MPI}. They are Open MPI's. */
public abstract class Codes {
  /** The version of the MPI standard that the calls follow. */
  public static final int VERSION = 3;

  /** Its minor number. */
  public static final int SUBVERSION = 1;

  /** One communicator, or groups with the same ranks in the same order. */
  public static final int IDENT = 0;

  /** Two communicators with the same ranks in the same order. */
  public static final int CONGRUENT = 1;

  /** The same ranks in another order. */
  public static final int SIMILAR = 2;

  /** Different ranks. */
  public static final int UNEQUAL = 3;

  /** The topology of a grid. */
  public static final int CART = 1;

  /** The topology of a graph that each rank knows whole. */
  public static final int GRAPH = 2;

  /** The topology of a graph of which each rank knows its own edges. */
  public static final int DIST_GRAPH = 3;

  /** No key of an attribute. */
  public static final int KEYVAL_INVALID = -1;

  /** The key of the highest tag. */
  public static final int TAG_UB = 0;

  /** The key of the host's rank, which is {@code PROC_NULL}. */
  public static final int HOST = 1;

  /** The key of the rank that can print, which is {@code ANY_SOURCE}. */
  public static final int IO = 2;

  /** The key of whether all clocks agree, which is 1. */
  public static final int WTIME_IS_GLOBAL = 3;

  /** The key of the program's number, which is 0. */
  public static final int APPNUM = 4;

  /** The key of the highest error code. */
  public static final int LASTUSEDCODE = 5;

  /** The key of the number of all ranks. */
  public static final int UNIVERSE_SIZE = 6;

  /** A hint's key is shorter than this. */
  public static final int MAX_INFO_KEY = 36;

  /** A hint's value is shorter than this. */
  public static final int MAX_INFO_VAL = 256;

  /** A bad buffer. */
  public static final int ERR_BUFFER = 1;

  /** A bad count. */
  public static final int ERR_COUNT = 2;

  /** A bad datatype. */
  public static final int ERR_TYPE = 3;

  /** A bad tag. */
  public static final int ERR_TAG = 4;

  /** A bad communicator. */
  public static final int ERR_COMM = 5;

  /** A bad rank. */
  public static final int ERR_RANK = 6;

  /** A bad request. */
  public static final int ERR_REQUEST = 7;

  /** A bad root. */
  public static final int ERR_ROOT = 8;

  /** A bad group. */
  public static final int ERR_GROUP = 9;

  /** A bad operator. */
  public static final int ERR_OP = 10;

  /** The wrong kind of topology. */
  public static final int ERR_TOPOLOGY = 11;

  /** Bad sides of a grid. */
  public static final int ERR_DIMS = 12;

  /** Another bad argument. */
  public static final int ERR_ARG = 13;

  /** An unknown error. */
  public static final int ERR_UNKNOWN = 14;

  /** More data than there is room for. */
  public static final int ERR_TRUNCATE = 15;

  /** An error of no other class. */
  public static final int ERR_OTHER = 16;

  /** An error within MPI. */
  public static final int ERR_INTERN = 17;

  /** A bad key of a hint. */
  public static final int ERR_INFO_KEY = 31;

  /** A missing hint. */
  public static final int ERR_INFO_NOKEY = 32;

  /** A bad value of a hint. */
  public static final int ERR_INFO_VALUE = 33;

  /** Bad hints. */
  public static final int ERR_INFO = 34;

  /** A bad key of an attribute. */
  public static final int ERR_KEYVAL = 36;

  /** No error class is higher. */
  public static final int ERR_LASTCODE = 92;

  protected Codes() {}
}
