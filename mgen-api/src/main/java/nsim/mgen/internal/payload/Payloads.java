package nsim.mgen.internal.payload;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.lang.reflect.Array;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Copies payloads, so that a sender and a receiver never share an object that can change. */
public final class Payloads {
  private static final Set<Class<?>> IMMUTABLE =
      Set.of(
          String.class,
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class);

  private Payloads() {}

  /** Returns a deep copy, or throws {@link IllegalArgumentException} if there can be none. */
  public static Object copy(Object value) {
    Class<?> type = value.getClass();
    if (IMMUTABLE.contains(type) || value instanceof Immutable) return value;
    if (value instanceof Bundle bundle) return bundle.copy();
    if (type.isArray() && type.componentType().isPrimitive()) {
      int length = Array.getLength(value);
      Object copy = Array.newInstance(type.componentType(), length);
      System.arraycopy(value, 0, copy, 0, length);
      return copy;
    }
    try {
      return serializeAndRead(value);
    } catch (IOException | ClassNotFoundException failure) {
      throw new IllegalArgumentException(
          "a payload must be Serializable throughout, so that it can be copied: " + failure,
          failure);
    }
  }

  /**
   * Copies by serialisation. The classes that were written are handed to the reader, since it could
   * not find a program's classes through its own class loader.
   */
  private static Object serializeAndRead(Object value) throws IOException, ClassNotFoundException {
    Map<String, Class<?>> classes = new HashMap<>();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream writer =
        new ObjectOutputStream(bytes) {
          @Override
          protected void annotateClass(Class<?> type) {
            classes.put(type.getName(), type);
          }
        }) {
      writer.writeObject(value);
    }
    try (ObjectInputStream reader =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass description) {
            return Objects.requireNonNull(classes.get(description.getName()));
          }
        }) {
      return reader.readObject();
    }
  }
}
