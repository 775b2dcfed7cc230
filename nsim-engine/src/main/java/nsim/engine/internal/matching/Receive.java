package nsim.engine.internal.matching;

import java.util.Objects;
import java.util.function.Consumer;
import nsim.mgen.internal.Label;
import org.jspecify.annotations.Nullable;

/** A posted receive. */
public final class Receive extends Operation {
  final MatchPattern pattern;

  /** When the call that posted it ends; it has no effect before then. */
  public final long postedAt;

  /** Whether it is posted, and neither matched nor cancelled. */
  boolean open;

  private @Nullable Label label;
  private @Nullable Consumer<? super Label> onDelivery;

  public Receive(MessageOwner rank, MatchPattern pattern, long postedAt) {
    super(rank);
    this.pattern = pattern;
    this.postedAt = postedAt;
  }

  public void deliver(Label label, long now) {
    this.label = label;
    complete(Math.max(now, postedAt));
    if (onDelivery != null) onDelivery.accept(label);
  }

  @Override
  public void onDelivery(Consumer<? super Label> action) {
    onDelivery = action;
  }

  @Override
  public boolean cancel() {
    if (!open) return false;
    open = false;
    deliver(Label.NOTHING, rank.now());
    return true;
  }

  @Override
  public Label label() {
    return Objects.requireNonNull(label);
  }

  @Override
  public String describe() {
    return pattern.describe();
  }
}
