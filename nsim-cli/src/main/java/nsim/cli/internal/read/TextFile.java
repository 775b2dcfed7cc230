package nsim.cli.internal.read;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import nsim.engine.internal.machine.InputException;
import nsim.mgen.internal.text.Quantities;

/**
 * The one way in which text is read. It takes UTF-8, UTF-16 and UTF-32 with or without a byte-order
 * mark and falls back on Windows-1252; any line ends; and spaces of any kind.
 */
public final class TextFile {
  private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Zs}&&[^ ]]");
  private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\u001A]");

  private TextFile() {}

  /** Returns the text with plain line feeds and spaces, or refuses a file over the limit. */
  public static String read(Path file, int mostBytes) {
    String text = readVerbatim(file, mostBytes).replace("\r\n", "\n").replace('\r', '\n');
    return INVISIBLE.matcher(ODD_SPACE.matcher(text).replaceAll(" ")).replaceAll("");
  }

  /** Returns the text as it is but for a byte-order mark, or refuses a file over the limit. */
  public static String readVerbatim(Path file, int mostBytes) {
    byte[] bytes;
    if (Files.isDirectory(file)) {
      throw new InputException(file.toString(), "is a folder, not a file");
    }
    try (InputStream stream = Files.newInputStream(file)) {
      bytes = stream.readNBytes(mostBytes + 1);
    } catch (IOException failure) {
      throw new InputException(file.toString(), "cannot be read: " + reason(failure));
    }
    if (bytes.length > mostBytes) {
      throw new InputException(
          file.toString(),
          "is over the limit of " + Quantities.formatBytes(mostBytes) + " for such a file");
    }
    String text = decode(bytes);
    if (text.indexOf('\0') >= 0) throw new InputException(file.toString(), "is not a text file");
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Opens a file of any length. Bytes that are not of its encoding become U+FFFD. */
  public static BufferedReader open(Path file) throws IOException {
    InputStream stream = new BufferedInputStream(Files.newInputStream(file));
    try {
      stream.mark(4);
      Charset charset = wideEncoding(stream.readNBytes(4)).orElse(StandardCharsets.UTF_8);
      stream.reset();
      return new BufferedReader(new InputStreamReader(stream, charset));
    } catch (IOException failure) {
      stream.close();
      throw failure;
    }
  }

  /** Says in words what an exception of the file system says by its class. */
  public static String reason(IOException failure) {
    return switch (failure) {
      case NoSuchFileException _ -> "no such file or folder";
      case AccessDeniedException _ -> "permission denied";
      case FileAlreadyExistsException exists -> exists.getFile() + " is in the way";
      default -> String.valueOf(failure.getMessage());
    };
  }

  private static String decode(byte[] bytes) {
    Optional<Charset> wide = wideEncoding(bytes);
    if (wide.isPresent()) return new String(bytes, wide.get());
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /** Known by the mark, or by the zero bytes of a first character that is plain ASCII. */
  private static Optional<Charset> wideEncoding(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.matches("fffe0000|..000000")) return Optional.of(StandardCharsets.UTF_32LE);
    if (start.matches("0000feff|000000..")) return Optional.of(StandardCharsets.UTF_32BE);
    if (start.matches("(fffe|..00).*")) return Optional.of(StandardCharsets.UTF_16LE);
    if (start.matches("(feff|00..).*")) return Optional.of(StandardCharsets.UTF_16BE);
    return Optional.empty();
  }
}
