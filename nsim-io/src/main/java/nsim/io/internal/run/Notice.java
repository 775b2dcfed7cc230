package nsim.io.internal.run;

import java.io.PrintWriter;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Something that a run has to tell its user. The text may have several lines. */
public record Notice(Kind kind, String text) {
  /** What a notice is about. */
  public enum Kind {
    /** A reason for doubt, which does not end the run. */
    WARNING,
    /** Why the run did not finish. */
    ERROR,
    /** How far the run has come, which depends on the host. */
    PROGRESS,
    /** Why the run may never return, so that it must be shown at once. */
    STANDSTILL
  }

  public static Notice warning(String text) {
    return new Notice(Kind.WARNING, text);
  }

  public static Notice error(String text) {
    return new Notice(Kind.ERROR, text);
  }

  /** The same notice, with lines beneath it. */
  Notice with(Stream<String> lines) {
    return new Notice(
        kind, Stream.concat(Stream.of(text), lines).collect(Collectors.joining("\n")));
  }

  /** The text, marked if it is a warning. */
  public String describe() {
    return kind == Kind.WARNING ? "warning: " + text : text;
  }

  /** Shows notices as the commands do. */
  public static Consumer<Notice> printer(PrintWriter err) {
    return notice ->
        err.println("nsim: " + notice.describe().replace("\n", System.lineSeparator()));
  }
}
