package nsim.engine.internal.matching;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A rank's unmatched receives. A few are searched in order; many are hashed by pattern. */
final class PostedReceives {
  private static final int FEW = 8;

  private record Numbered(long number, Receive receive) {}

  /** The oldest, then the next few, then the hashed ones. Most ranks never post two at once. */
  private @Nullable Receive first;

  private List<Receive> few = List.of();
  private @Nullable Map<MatchPattern, Deque<Numbered>> many;
  private long posted;

  void add(Receive receive) {
    if (many == null && first == null && few.isEmpty()) {
      first = receive;
      return;
    }
    if (many == null && few.size() < FEW) {
      if (few.isEmpty()) few = new ArrayList<>(FEW);
      few.add(receive);
      return;
    }
    if (many == null) many = new HashMap<>();
    many.computeIfAbsent(receive.pattern, _ -> new ArrayDeque<>(1))
        .add(new Numbered(posted++, receive));
  }

  /** Removes and returns the oldest receive that takes the message. */
  @Nullable Receive take(Envelope message) {
    Receive oldestOfAll = first;
    if (oldestOfAll != null && oldestOfAll.pattern.takes(message)) {
      first = null;
      return oldestOfAll;
    }
    for (int index = 0; index < few.size(); index++) {
      if (few.get(index).pattern.takes(message)) return few.remove(index);
    }
    if (many == null) return null;
    Deque<Numbered> oldest = null;
    for (int form = 0; form < MatchPattern.FORMS; form++) {
      Deque<Numbered> alike = many.get(MatchPattern.taking(message, form));
      if (alike != null
          && (oldest == null || alike.getFirst().number() < oldest.getFirst().number())) {
        oldest = alike;
      }
    }
    if (oldest == null) return null;
    Receive receive = oldest.removeFirst().receive();
    if (oldest.isEmpty()) many.remove(receive.pattern);
    if (many.isEmpty()) many = null;
    return receive;
  }
}
