package nsim.io.internal.sweep;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How one command ended, and what it said on standard error. */
public record Attempt(int status, String messages) {
  private static final int BAD_INPUT = 2;
  private static final String LEAD = "nsim: ";
  private static final Pattern MESSAGE_START = Pattern.compile("(?m)^(?=" + LEAD + ")");
  private static final Pattern PROGRESS =
      Pattern.compile("(?m)^" + LEAD + "simulated .* in \\d+ s(; .*)?\\R");
  private static final Pattern STANDSTILL =
      Pattern.compile(LEAD + "((simulated|interrupted) .*; rank \\d+ .*|the program called .*)");

  /** The text of a line that says why a run may never return. */
  static Optional<String> standstill(String line) {
    return Optional.of(STANDSTILL.matcher(line)).filter(Matcher::matches).map(m -> m.group(1));
  }

  boolean refused() {
    return status == BAD_INPUT;
  }

  List<String> warnings() {
    return parts().filter(Attempt::isWarning).toList();
  }

  /** It leaves out progress, which depends on the host. */
  String error() {
    String error = parts().filter(part -> !isWarning(part)).collect(Collectors.joining("\n"));
    return error.isEmpty() ? "exit status " + status : error;
  }

  private static boolean isWarning(String part) {
    return part.startsWith("warning:");
  }

  private Stream<String> parts() {
    return MESSAGE_START
        .splitAsStream(PROGRESS.matcher(messages).replaceAll(""))
        .map(part -> (part.startsWith(LEAD) ? part.substring(LEAD.length()) : part).strip())
        .filter(part -> !part.isEmpty());
  }
}
