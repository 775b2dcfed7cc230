package nsim.examples.internal.models;

import java.util.List;
import nsim.examples.internal.Bundled.Parameter;

/** The table of bundled models. */
public final class Models {
  public static final List<BundledModel> ALL =
      List.of(
          new BundledModel(
              "phold",
              "events hop for ever between neighbours on a torus",
              Phold::new,
              List.of(
                  new Parameter("shape", "16x16", "the torus of processes"),
                  new Parameter("events", "3", "events that each process starts with"),
                  new Parameter("min-delay", "6", "least delay in ticks, which is the lookahead"),
                  new Parameter(
                      "mean-delay",
                      "10",
                      "delays are uniform from the least to twice this less the least"),
                  new Parameter("end", "10000", "the last tick"))));

  private Models() {}
}
