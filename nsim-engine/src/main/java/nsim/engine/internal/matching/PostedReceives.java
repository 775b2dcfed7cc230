package nsim.engine.internal.matching;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A rank's posted receives that no message has matched yet. A few are searched in order. Any more
 * are hashed by their pattern, so that a long queue does not slow the simulation.
 */
final class PostedReceives {
  private static final int MOST_LISTED = 8;

  private static final class Place extends Link<Place> {
    final Receive receive;
    final long number;

    Place(Receive receive, long number) {
      this.receive = receive;
      this.number = number;
    }
  }

  /** The oldest receives. The others are hashed. */
  private @Nullable Place listed;

  private int listedCount;
  private final Map<MatchPattern, Place> hashed = new HashMap<>();

  /** A bit for each wildcard form that a hashed receive may have. */
  private int hashedForms;

  private long posted;

  void add(Receive receive) {
    Place place = new Place(receive, posted++);
    if (hashedForms == 0 && listedCount < MOST_LISTED) {
      listed = listed == null ? place : listed.append(place);
      listedCount++;
    } else {
      hashedForms |= 1 << receive.pattern.form();
      hashed.merge(receive.pattern, place, Place::append);
    }
  }

  /** Removes and returns the oldest receive that matches the message, or returns null. */
  @Nullable Receive take(Envelope message) {
    Place queue = listed;
    for (Place place = queue; queue != null && place != null; place = queue.after(place)) {
      if (place.receive.pattern.matches(message)) {
        listed = queue.without(place);
        listedCount--;
        return place.receive;
      }
    }
    return hashedForms == 0 ? null : takeHashed(message);
  }

  private @Nullable Receive takeHashed(Envelope message) {
    Place oldest = null;
    for (int form = 0; form < MatchPattern.WILDCARD_FORMS; form++) {
      if ((hashedForms & (1 << form)) == 0) continue;
      Place first = hashed.get(MatchPattern.matching(message, form));
      if (first != null && (oldest == null || first.number < oldest.number)) oldest = first;
    }
    if (oldest == null) return null;
    hashed.computeIfPresent(oldest.receive.pattern, (_, first) -> first.without(first));
    if (hashed.isEmpty()) hashedForms = 0;
    return oldest.receive;
  }

  boolean isEmpty() {
    return listed == null && hashedForms == 0;
  }
}
