package nsim.io.internal.write;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;

/**
 * A result file that grows while the run goes on. It holds only whole rows, even on a full disk.
 */
final class LiveFile implements AutoCloseable {
  private static final int CHARACTERS_AT_ONCE = 1 << 16;

  private final FileChannel channel;
  private final StringBuilder pending;
  private long size;

  LiveFile(Path file, String start) throws IOException {
    channel =
        FileChannel.open(
            file,
            StandardOpenOption.WRITE,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING);
    pending = new StringBuilder(start);
  }

  /** Takes what appends whole rows. */
  void add(Consumer<StringBuilder> rows) {
    rows.accept(pending);
    if (pending.length() >= CHARACTERS_AT_ONCE) flush();
  }

  void flush() {
    ByteBuffer bytes = ByteBuffer.wrap(pending.toString().getBytes(StandardCharsets.UTF_8));
    pending.setLength(0);
    try {
      try {
        while (bytes.hasRemaining()) channel.write(bytes);
        size += bytes.position();
      } finally {
        if (bytes.hasRemaining()) channel.truncate(size);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  long size() {
    return size;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
