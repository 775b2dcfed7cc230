package nsim.engine.internal.matching;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A rank's posted receives that no message has matched yet. The first few are searched in order.
 * Any more are hashed by their pattern, so that a long queue does not slow the simulation.
 */
final class PostedReceives {
  private static final int MOST_LISTED = 8;

  private record Numbered(long number, Receive receive) {}

  /**
   * Receives are kept, from oldest to newest, in this field, in the list and in the map. Most ranks
   * never post two at once, and so allocate neither of those.
   */
  private @Nullable Receive first;

  private List<Receive> listed = List.of();
  private @Nullable Map<MatchPattern, Deque<Numbered>> hashed;
  private long posted;

  void add(Receive receive) {
    if (hashed == null && first == null && listed.isEmpty()) {
      first = receive;
      return;
    }
    if (hashed == null && listed.size() < MOST_LISTED) {
      if (listed.isEmpty()) listed = new ArrayList<>(MOST_LISTED);
      listed.add(receive);
      return;
    }
    if (hashed == null) hashed = new HashMap<>();
    hashed
        .computeIfAbsent(receive.pattern, _ -> new ArrayDeque<>(1))
        .add(new Numbered(posted++, receive));
  }

  /** Removes and returns the oldest receive that matches the message, or returns null. */
  @Nullable Receive take(Envelope message) {
    Receive oldestOfAll = first;
    if (oldestOfAll != null && oldestOfAll.pattern.matches(message)) {
      first = null;
      return oldestOfAll;
    }
    for (int index = 0; index < listed.size(); index++) {
      if (listed.get(index).pattern.matches(message)) return listed.remove(index);
    }
    if (hashed == null) return null;
    Deque<Numbered> oldest = null;
    for (int form = 0; form < MatchPattern.WILDCARD_FORMS; form++) {
      Deque<Numbered> samePattern = hashed.get(MatchPattern.matching(message, form));
      if (samePattern != null
          && (oldest == null || samePattern.getFirst().number() < oldest.getFirst().number())) {
        oldest = samePattern;
      }
    }
    if (oldest == null) return null;
    Receive receive = oldest.removeFirst().receive();
    if (oldest.isEmpty()) hashed.remove(receive.pattern);
    if (hashed.isEmpty()) hashed = null;
    return receive;
  }
}
