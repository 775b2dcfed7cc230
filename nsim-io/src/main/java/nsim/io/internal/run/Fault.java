package nsim.io.internal.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.Objects;
import java.util.stream.Collectors;
import nsim.engine.internal.machine.InputException;
import nsim.io.internal.read.TextFile;

/**
 * An exception that ended a command or a sweep's point, in words for the user.
 *
 * @param isBadInput whether it is the user who must mend something
 */
public record Fault(String message, boolean isBadInput) {
  public static Fault of(Throwable thrown) {
    if (HeapLimit.isExhaustion(thrown)) return new Fault(HeapLimit.exhausted(), false);
    return switch (thrown) {
      case InputException bad -> new Fault(String.valueOf(bad.getMessage()), true);
      case InvalidPathException bad ->
          new Fault("this is not a file's name: " + bad.getMessage(), true);
      case UncheckedIOException wrapped -> of(Objects.requireNonNull(wrapped.getCause()));
      case IOException failure ->
          new Fault("the results could not be written: " + TextFile.reason(failure), false);
      case ArithmeticException overflow
          when String.valueOf(overflow.getMessage()).contains("64-bit") ->
          new Fault(String.valueOf(overflow.getMessage()), false);
      default -> new Fault("internal fault\n" + stackTrace(thrown), false);
    };
  }

  private static String stackTrace(Throwable thrown) {
    StringWriter text = new StringWriter();
    thrown.printStackTrace(new PrintWriter(text));
    return text.toString().lines().collect(Collectors.joining("\n"));
  }
}
