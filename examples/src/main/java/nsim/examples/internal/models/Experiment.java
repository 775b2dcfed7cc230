package nsim.examples.internal.models;

import java.util.List;
import java.util.Map;
import nsim.engine.pdes.EventModel;

/** A model set up for one run, and the way to read its results. */
public interface Experiment {
  EventModel<?> model();

  /** The last time to run. */
  long end();

  /** The model's own columns of {@code model.csv}, after the run. */
  Map<String, String> results();

  /** The model's own files, after the run. */
  default List<Output> outputs() {
    return List.of();
  }

  /** Warnings about settings that are allowed, but are probably not what the user meant. */
  default List<String> warnings() {
    return List.of();
  }
}
