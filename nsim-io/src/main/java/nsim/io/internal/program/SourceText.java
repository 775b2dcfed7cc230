package nsim.io.internal.program;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nsim.io.internal.read.TextFile;

/**
 * Reads Java source, and undoes what pasting from a web page or a word processor does to it. Line
 * numbers stay, and so does all within ordinary quotes.
 */
final class SourceText {
  private static final int MOST_BYTES = 1 << 24;

  private static final String KEPT =
      String.join(
          "|",
          "//[^\\r\\n]*+",
          "/\\*.*?\\*/",
          "\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"\"\"",
          "\"(?:[^\"\\\\\\r\\n]++|\\\\.)*+\"",
          "'(?:[^'\\\\\\r\\n]++|\\\\.)*+'");
  private static final Pattern TOKEN =
      Pattern.compile(
          KEPT
              + "|[\u201C\u201D](?<string>[^\u201C\u201D\\r\\n]*+)[\u201C\u201D]"
              + "|(?<odd>[^\\p{ASCII}]|\\x1A)",
          Pattern.DOTALL);

  private SourceText() {}

  static String read(Path file) {
    String text = TextFile.readVerbatim(file, MOST_BYTES);
    // Where no plain space is left, those in strings have been replaced too.
    if (text.indexOf(' ') < 0) text = text.replaceAll("\\p{Zs}", " ");
    return TOKEN.matcher(text).replaceAll(token -> Matcher.quoteReplacement(plain(token)));
  }

  private static String plain(MatchResult token) {
    if (token.group("string") != null) return '"' + token.group("string") + '"';
    if (token.group("odd") == null) return token.group();
    int character = token.group().codePointAt(0);
    if (character == '\u001A' || Character.getType(character) == Character.FORMAT) return "";
    if (Character.isSpaceChar(character)) return " ";
    if (character == '\u2212' || character == '\u2013') return "-";
    if (character == '\u2018' || character == '\u2019') return "'";
    // This leaves names alone, and narrows full-width digits and punctuation.
    return Character.isJavaIdentifierPart(character) && !Character.isDigit(character)
        ? token.group()
        : Normalizer.normalize(token.group(), Normalizer.Form.NFKC);
  }
}
