package nsim.engine.pdes.internal.engines;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import nsim.engine.pdes.Model;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.Protocol;
import nsim.engine.pdes.internal.Workers;
import nsim.engine.pdes.internal.conservative.Sequential;
import nsim.engine.pdes.internal.conservative.Window;

/** The values of {@code --engine}. */
public enum Engine {
  SEQUENTIAL("one thread and one queue in strict time order: the reference", Sequential::new),
  WINDOW("windows of the lookahead that skip idle time; the default", Window::new);

  private final String summary;

  @SuppressWarnings("ImmutableEnumChecker") // A constructor reference has no state.
  private final Supplier<Protocol> protocol;

  Engine(String summary, Supplier<Protocol> protocol) {
    this.summary = summary;
    this.protocol = protocol;
  }

  public static List<String> labels() {
    return Arrays.stream(values()).map(Engine::label).toList();
  }

  public static Engine labelled(String label) {
    return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String summary() {
    return summary;
  }

  public EngineReport run(Model model, Parallelism parallelism, Control control) {
    if (model.lookahead() <= 0) {
      throw new IllegalArgumentException("the model's lookahead must be above 0");
    }
    return Workers.onWorkerThread(
        () -> protocol.get().run(model, parallelism.fit(model.processes()), control));
  }
}
