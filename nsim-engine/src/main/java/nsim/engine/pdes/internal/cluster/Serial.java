package nsim.engine.pdes.internal.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.nio.ByteBuffer;

/** Objects as bytes, between processes of one run, which trust each other. */
public final class Serial {
  private Serial() {}

  public static ByteBuffer write(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream writer = new ObjectOutputStream(bytes)) {
      writer.writeObject(value);
    } catch (IOException failure) {
      throw new IllegalStateException("a value cannot be sent to another process", failure);
    }
    return ByteBuffer.wrap(bytes.toByteArray());
  }

  /** Reads all that remains of a buffer, finding classes through a loader. */
  public static Object read(ByteBuffer buffer, ClassLoader loader) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    try (ObjectInputStream reader =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass description)
              throws IOException, ClassNotFoundException {
            try {
              return Class.forName(description.getName(), false, loader);
            } catch (ClassNotFoundException primitive) {
              return super.resolveClass(description);
            }
          }
        }) {
      return reader.readObject();
    } catch (IOException | ClassNotFoundException failure) {
      throw new IllegalStateException("a value from another process cannot be read", failure);
    }
  }
}
