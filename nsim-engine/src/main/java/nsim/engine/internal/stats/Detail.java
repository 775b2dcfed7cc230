package nsim.engine.internal.stats;

import java.util.List;
import java.util.OptionalLong;

/**
 * The statistics asked for beyond those that every run keeps.
 *
 * @param interval the step of the fine timeline, in picoseconds
 * @param messages whether to list every message, and what every rank did when
 */
public record Detail(OptionalLong interval, List<Watch> watches, boolean messages) {
  public static final Detail NONE = new Detail(OptionalLong.empty(), List.of(), false);
}
