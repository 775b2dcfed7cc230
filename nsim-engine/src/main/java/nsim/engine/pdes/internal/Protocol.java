package nsim.engine.pdes.internal;

import nsim.engine.pdes.Model;

/** A way of keeping processes in step. Every protocol commits the same events. */
public interface Protocol {
  /** Runs the model until it has no event left, or the control ends the run. */
  EngineReport run(Model model, Parallelism parallelism, Control control);
}
