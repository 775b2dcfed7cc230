package nsim.mpi;

import java.util.HashMap;
import java.util.Map;
import nsim.mgen.internal.payload.Payloads;
import nsim.mpi.internal.RankHome;
import nsim.mpi.internal.Session;
import org.jspecify.annotations.Nullable;

/** The name and the attributes that a program can give a communicator or a datatype. */
abstract class Attributed {
  final Map<Integer, Object> attributes = new HashMap<>();
  private String name;

  Attributed(String name) {
    this.name = name;
  }

  /** Returns the name, which is empty for a new handle. */
  public String getName() {
    return name;
  }

  /** Changes the name, on this rank alone. */
  public void setName(String name) {
    this.name = name;
  }

  /** Returns a new key for attributes. */
  public static int createKeyval() {
    return callersSession().createKey();
  }

  /** Gives up a key. Attributes that have it stay until they are deleted. */
  public static void freeKeyval(int keyval) {
    checkKey("freeKeyval", keyval);
    callersSession().freeKey(keyval);
  }

  /** Keeps a copy of a serializable value under a key. A duplicate inherits it. */
  public void setAttr(int keyval, Object value) {
    checkKey("setAttr", keyval);
    try {
      attributes.put(keyval, Payloads.copy(value));
    } catch (IllegalArgumentException cause) {
      MPIException error = new MPIException(MPI.ERR_ARG, "setAttr: the value is not Serializable");
      error.initCause(cause);
      throw error;
    }
  }

  /** Returns a copy of the value under a key, or null if there is none. */
  public @Nullable Object getAttr(int keyval) {
    Object value = attributes.get(keyval);
    if (value != null) return Payloads.copy(value);
    checkKey("getAttr", keyval);
    return null;
  }

  /** Removes the value under a key. */
  public void deleteAttr(int keyval) {
    if (attributes.remove(keyval) == null) checkKey("deleteAttr", keyval);
  }

  private static void checkKey(String call, int keyval) {
    if (!callersSession().hasKey(keyval)) {
      throw new MPIException(
          MPI.ERR_KEYVAL,
          call + ": the key " + keyval + " is not from createKeyval, or has been freed");
    }
  }

  /** Static methods are shared by all ranks, so the calling class's loader tells which this is. */
  private static Session callersSession() {
    ClassLoader home =
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
            .walk(
                frames ->
                    frames
                        .map(frame -> frame.getDeclaringClass().getClassLoader())
                        .filter(RankHome.class::isInstance)
                        .findFirst())
            .orElseThrow(() -> new MPIException("attributes are for programs with a main method"));
    try {
      Class<?> own = Class.forName(MPI.class.getName(), true, home);
      return ((Comm) own.getField("COMM_WORLD").get(null)).session;
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError("a rank has no MPI class", impossible);
    }
  }
}
