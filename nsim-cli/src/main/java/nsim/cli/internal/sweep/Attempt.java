package nsim.cli.internal.sweep;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How one command ended, and what it said on standard error. */
public record Attempt(int status, String messages) {
  private static final int BAD_INPUT = 2;
  private static final String LEAD = "nsim: ";
  private static final Pattern MESSAGE_START = Pattern.compile("(?m)^(?=" + LEAD + ")");
  private static final Pattern PROGRESS =
      Pattern.compile("(?m)^" + LEAD + "simulated .* in \\d+ s\\R");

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
