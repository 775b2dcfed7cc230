package nsim.engine.internal.rank;

import java.util.Objects;
import nsim.mgen.internal.Label;
import org.jspecify.annotations.Nullable;

/** A posted receive. */
final class Receive extends Operation {
  final Selector selector;

  /** When the call that posted it ends; it has no effect before then. */
  final long postedAt;

  private @Nullable Label label;

  Receive(Rank rank, Selector selector, long postedAt) {
    super(rank);
    this.selector = selector;
    this.postedAt = postedAt;
  }

  void deliver(Label label, long now) {
    this.label = label;
    complete(Math.max(now, postedAt));
  }

  @Override
  public Label label() {
    return Objects.requireNonNull(label);
  }

  @Override
  String describe() {
    return selector.describe();
  }
}
