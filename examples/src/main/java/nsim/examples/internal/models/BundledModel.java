package nsim.examples.internal.models;

import java.util.List;
import nsim.examples.internal.Bundled;
import nsim.mgen.Parameters;

/** A bundled model, with what {@code nsim list} says of it. */
public record BundledModel(
    String name, String summary, Maker maker, List<Bundled.Parameter> parameters) {
  /** Reads the parameters, and builds the model. */
  @FunctionalInterface
  public interface Maker {
    Experiment make(Parameters parameters, Setting setting);
  }
}
