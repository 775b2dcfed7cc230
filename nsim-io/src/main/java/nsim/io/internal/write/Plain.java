package nsim.io.internal.write;

import java.util.Locale;

/** Formats as the root locale does, without loading its data, which a small run would notice. */
public final class Plain {
  private Plain() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a library's only use.
  public static String format(String format, Object... values) {
    return String.format((Locale) null, format, values);
  }
}
