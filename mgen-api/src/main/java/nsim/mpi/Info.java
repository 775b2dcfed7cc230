package nsim.mpi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hints for a call, as keys and values. None has a bearing on the simulation. */
public final class Info implements Freeable, Cloneable {
  private @Nullable Map<String, String> hints = new LinkedHashMap<>();

  /** Makes an empty set of hints. */
  public Info() {}

  /** Adds a hint, or changes it. */
  public void set(String key, String value) {
    if (key.isEmpty() || key.length() >= MPI.MAX_INFO_KEY) {
      throw new MPIException(MPI.ERR_INFO_KEY, "set: the key '" + key + "' is empty or too long");
    }
    if (value.isEmpty() || value.length() >= MPI.MAX_INFO_VAL) {
      throw new MPIException(
          MPI.ERR_INFO_VALUE, "set: the value of '" + key + "' is empty or too long");
    }
    hints().put(key, value);
  }

  /** Returns a hint's value, or null if there is none. */
  public @Nullable String get(String key) {
    return hints().get(key);
  }

  /** Removes a hint, which must be there. */
  public void delete(String key) {
    if (hints().remove(key) == null) {
      throw new MPIException(MPI.ERR_INFO_NOKEY, "delete: there is no key '" + key + "'");
    }
  }

  /** Returns the number of hints. */
  public int size() {
    return hints().size();
  }

  /** Returns a key, counting from 0 in the order in which they were added. */
  public String getKey(int index) {
    if (index < 0 || index >= size()) {
      throw new MPIException(MPI.ERR_ARG, "getKey: no key " + index + " is among " + size());
    }
    return List.copyOf(hints().keySet()).get(index);
  }

  /** Returns a copy. */
  public Info dup() {
    Info copy = new Info();
    copy.hints().putAll(hints());
    return copy;
  }

  @Override
  public Info clone() {
    return dup();
  }

  @Override
  public void free() {
    hints = null;
  }

  /** Tells whether it is {@link MPI#INFO_NULL}, or has been freed. */
  public boolean isNull() {
    return hints == null;
  }

  private Map<String, String> hints() {
    if (hints == null) throw new MPIException(MPI.ERR_INFO, "the info is null, or has been freed");
    return hints;
  }
}
