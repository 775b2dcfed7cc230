package nsim.examples.internal;

import java.util.List;
import java.util.function.Supplier;
import nsim.mgen.MgenProgram;

/** A bundled program, with what {@code nsim list} says of it. */
public record Bundled(
    String name, String summary, Supplier<MgenProgram> maker, List<Parameter> parameters) {
  /** One parameter, with its default as a user would type it. */
  public record Parameter(String name, String defaultValue, String meaning) {}

  Bundled(String name, String summary, Supplier<MgenProgram> maker, Parameter... parameters) {
    this(name, summary, maker, List.of(parameters));
  }
}
