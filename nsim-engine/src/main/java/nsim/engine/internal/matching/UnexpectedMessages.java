package nsim.engine.internal.matching;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The messages that have arrived at a rank before a matching receive. A short queue is searched in
 * order. When a search gets long, the queue is indexed for that form of wildcards, so that a long
 * queue does not slow the simulation.
 */
final class UnexpectedMessages {
  private static final int MOST_SEARCHED = 8;

  /** A message's place in the queue of all, or in the index under a pattern. */
  private static final class Place extends Link<Place> {
    final IncomingMessage message;
    final @Nullable MatchPattern pattern;

    /** The next of the same message's places, which form a ring. */
    Place twin = this;

    Place(IncomingMessage message, @Nullable MatchPattern pattern) {
      this.message = message;
      this.pattern = pattern;
    }
  }

  private @Nullable Place all;
  private Map<MatchPattern, Place> index = Map.of();

  /** A bit for each wildcard form of {@link MatchPattern} for which the messages are indexed. */
  private int indexedForms;

  void add(IncomingMessage message) {
    Place place = new Place(message, null);
    all = all == null ? place : all.append(place);
    for (int form = 0; form < MatchPattern.WILDCARD_FORMS; form++) {
      if (isIndexed(form)) index(place, form);
    }
  }

  /** Returns the oldest message that matches the pattern, or null. */
  @Nullable IncomingMessage find(MatchPattern pattern) {
    Place found = oldest(pattern);
    return found == null ? null : found.message;
  }

  /** Like {@link #find}, but removes the message. */
  @Nullable IncomingMessage take(MatchPattern pattern) {
    Place found = oldest(pattern);
    if (found == null) return null;
    Place place = found;
    do {
      remove(place);
      place = place.twin;
    } while (!place.equals(found));
    return found.message;
  }

  boolean isEmpty() {
    return all == null;
  }

  Stream<Envelope> envelopes() {
    return Stream.iterate(all, Objects::nonNull, this::after).map(place -> place.message.envelope);
  }

  private @Nullable Place oldest(MatchPattern pattern) {
    int form = pattern.form();
    if (isIndexed(form)) return index.get(pattern);
    Place place = all;
    for (int searched = 0; searched <= MOST_SEARCHED; searched++) {
      if (place == null || pattern.matches(place.message.envelope)) return place;
      place = after(place);
    }
    if (indexedForms == 0) index = new HashMap<>();
    indexedForms |= 1 << form;
    for (place = all; place != null; place = after(place)) index(place, form);
    return index.get(pattern);
  }

  private @Nullable Place after(Place place) {
    return Objects.requireNonNull(all).after(place);
  }

  private boolean isIndexed(int form) {
    return (indexedForms & (1 << form)) != 0;
  }

  private void index(Place amongAll, int form) {
    MatchPattern pattern = MatchPattern.matching(amongAll.message.envelope, form);
    Place place = new Place(amongAll.message, pattern);
    place.twin = amongAll.twin;
    amongAll.twin = place;
    index.merge(pattern, place, Place::append);
  }

  private void remove(Place place) {
    if (place.pattern == null) {
      all = Objects.requireNonNull(all).without(place);
    } else {
      index.computeIfPresent(place.pattern, (_, matches) -> matches.without(place));
    }
  }
}
