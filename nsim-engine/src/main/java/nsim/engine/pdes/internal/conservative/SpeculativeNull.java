package nsim.engine.pdes.internal.conservative;

import java.util.List;
import nsim.engine.pdes.internal.Kernel;

/**
 * Queries, and besides them null messages to those who have asked before, at the times at which
 * they are predicted to ask again (Wada and Neo, "Parallel Logic Simulation Using Speculative Null
 * Message", section 3).
 */
public final class SpeculativeNull extends Query {
  private final List<Predictions> predictions;

  public SpeculativeNull(Kernel kernel) {
    super(kernel);
    predictions = links.stream().map(_ -> new Predictions(kernel.tuning().predictor())).toList();
  }

  @Override
  void asked(PartitionLink link, Question question) {
    predictions.get(link.index).asked(question.process(), question.time());
  }

  @Override
  boolean sendsNullMessage(PartitionLink link, long promise) {
    return super.sendsNullMessage(link, promise)
        || predictions.get(link.index).expectsQuery(link.clock(), promise);
  }
}
