package nsim.examples.internal;

import java.util.ArrayList;
import java.util.List;
import nsim.mgen.Algorithm;
import nsim.mgen.Collective;
import nsim.mgen.Collectives;
import nsim.mgen.Communicator;
import nsim.mgen.Parameters;

/** The {@code algorithm} parameter of the programs that call a collective. */
final class AlgorithmParameter {
  private static final String CONFIGURED = "configured";

  private AlgorithmParameter() {}

  static Collectives read(Parameters parameters, Collective collective, Communicator ranks) {
    String label = parameters.choice("algorithm", CONFIGURED, choices(collective));
    return label.equals(CONFIGURED) ? ranks : ranks.using(Algorithm.labelled(label));
  }

  static Bundled.Parameter listed(Collective collective) {
    return new Bundled.Parameter("algorithm", CONFIGURED, String.join(", ", choices(collective)));
  }

  private static List<String> choices(Collective collective) {
    List<String> labels = new ArrayList<>();
    for (Algorithm algorithm : collective.algorithms()) labels.add(algorithm.label());
    labels.add(CONFIGURED);
    return labels;
  }
}
