package nsim.cli.internal.syntax;

/** An argument that is known by its place. Only a command's last may repeat. */
public record Operand(String label, Kind kind, String description) {
  /** What it is, and how many of it there are. */
  public enum Kind {
    TEXT,
    PATH,
    /** Any number of texts. */
    TEXTS,
    /** One path or more. */
    PATHS
  }

  boolean repeats() {
    return kind == Kind.TEXTS || kind == Kind.PATHS;
  }

  boolean isRequired() {
    return kind != Kind.TEXTS;
  }
}
