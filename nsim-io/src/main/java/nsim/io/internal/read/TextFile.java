package nsim.io.internal.read;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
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
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import nsim.engine.internal.machine.InputException;
import nsim.mgen.internal.text.Quantities;

/**
 * The one way in which text is read. It takes UTF-8, UTF-16 and UTF-32 with or without a byte-order
 * mark and falls back on Windows-1252; any line ends; spaces of any kind; and gzip.
 */
public final class TextFile {
  private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Zs}&&[^ ]]");
  private static final Pattern WIDE_DIGIT = Pattern.compile("[\\uFF10-\\uFF19]");
  private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\u001A]");

  private TextFile() {}

  /** Returns the text with plain line feeds and spaces, or refuses a file over the limit. */
  public static String read(Path file, int mostBytes) {
    return plain(readVerbatim(file, mostBytes).replace("\r\n", "\n").replace('\r', '\n'));
  }

  static String plain(String text) {
    String visible = INVISIBLE.matcher(ODD_SPACE.matcher(text).replaceAll(" ")).replaceAll("");
    return WIDE_DIGIT
        .matcher(visible.replace('\u2212', '-'))
        .replaceAll(digit -> Integer.toString(Character.digit(digit.group().charAt(0), 10)));
  }

  /** Returns the text as it is but for a byte-order mark, or refuses a file over the limit. */
  public static String readVerbatim(Path file, int mostBytes) {
    byte[] bytes;
    try (InputStream stream = bytes(file)) {
      bytes = stream.readNBytes(mostBytes + 1);
    } catch (IOException failure) {
      throw unreadable(file, failure);
    }
    if (bytes.length > mostBytes) {
      throw new InputException(
          file.toString(),
          "is over the limit of " + Quantities.formatBytes(mostBytes) + " for such a file");
    }
    String text = decode(bytes);
    if (text.indexOf('\0') >= 0) throw notText(file);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Opens a file of any length. Bytes that are not of its encoding become U+FFFD. */
  public static BufferedReader open(Path file) throws IOException {
    InputStream stream = bytes(file);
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

  /** The file's bytes, unzipped if they begin as gzip's do. */
  static BufferedInputStream bytes(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InputException(file.toString(), "is a folder, not a file");
    }
    BufferedInputStream bytes = new BufferedInputStream(Files.newInputStream(file));
    try {
      bytes.mark(2);
      boolean zipped = (bytes.read() | (bytes.read() << Byte.SIZE)) == GZIPInputStream.GZIP_MAGIC;
      bytes.reset();
      return zipped ? new BufferedInputStream(new GZIPInputStream(bytes)) : bytes;
    } catch (IOException failure) {
      bytes.close();
      throw failure;
    }
  }

  public static InputException unreadable(Path file, IOException failure) {
    return new InputException(file.toString(), "cannot be read: " + reason(failure));
  }

  static InputException notText(Path file) {
    return new InputException(
        file.toString(), "is not a text file; save it as plain text, or as that under gzip");
  }

  /** Says in words what an exception of the file system says by its class. */
  public static String reason(IOException failure) {
    return switch (failure) {
      case NoSuchFileException _ -> "no such file or folder";
      case AccessDeniedException _ -> "permission denied";
      case FileAlreadyExistsException exists -> exists.getFile() + " is in the way";
      case EOFException _ -> "it is cut off; copy it again";
      case ZipException _ -> "its gzip data are damaged; copy it again";
      default -> String.valueOf(failure.getMessage());
    };
  }

  private static String decode(byte[] bytes) {
    Optional<Charset> wide = wideEncoding(bytes);
    return wide.isPresent() ? new String(bytes, wide.get()) : decodeNarrow(bytes);
  }

  static String decodeNarrow(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /** Known by the mark, or by the zero bytes of a first character that is plain ASCII. */
  static Optional<Charset> wideEncoding(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.matches("fffe0000|..000000")) return Optional.of(StandardCharsets.UTF_32LE);
    if (start.matches("0000feff|000000..")) return Optional.of(StandardCharsets.UTF_32BE);
    if (start.matches("(fffe|..00).*")) return Optional.of(StandardCharsets.UTF_16LE);
    if (start.matches("(feff|00..).*")) return Optional.of(StandardCharsets.UTF_16BE);
    return Optional.empty();
  }
}
