package nsim.examples.internal.models;

import java.util.Map;
import nsim.engine.pdes.EventModel;

/** A model set up for one run, and the way to read its results. */
public interface Experiment {
  EventModel<?> model();

  /** The last time to run, or never. */
  long end();

  /** The model's own columns of {@code model.csv}, after the run. */
  Map<String, String> results();
}
