package nsim.engine.internal.matching;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.SequencedSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The messages that have arrived at a rank before a matching receive. A short queue is searched in
 * order. When a search gets long, the queue is indexed for that form of wildcards, so that a long
 * queue does not slow the simulation.
 */
final class UnexpectedMessages {
  private static final int MOST_SEARCHED = 8;

  private final SequencedSet<IncomingMessage> all = new LinkedHashSet<>(2);
  private final Map<MatchPattern, SequencedSet<IncomingMessage>> index = new HashMap<>();

  /** A bit for each wildcard form of {@link MatchPattern} for which the messages are indexed. */
  private int indexedForms;

  void add(IncomingMessage message) {
    all.add(message);
    for (int form = 0; form < MatchPattern.WILDCARD_FORMS; form++) {
      if (isIndexed(form)) index(message, form);
    }
  }

  /** Returns the oldest message that matches the pattern, or null. */
  @Nullable IncomingMessage find(MatchPattern pattern) {
    int form = pattern.form();
    if (!isIndexed(form)) {
      int searched = 0;
      for (IncomingMessage message : all) {
        if (pattern.matches(message.envelope)) return message;
        if (++searched > MOST_SEARCHED) break;
      }
      if (searched <= MOST_SEARCHED) return null;
      indexedForms |= 1 << form;
      for (IncomingMessage message : all) index(message, form);
    }
    SequencedSet<IncomingMessage> matches = index.get(pattern);
    return matches == null ? null : matches.getFirst();
  }

  void remove(IncomingMessage message) {
    all.remove(message);
    for (int form = 0; form < MatchPattern.WILDCARD_FORMS; form++) {
      if (!isIndexed(form)) continue;
      index.computeIfPresent(
          MatchPattern.matching(message.envelope, form),
          (_, matches) -> {
            matches.remove(message);
            return matches.isEmpty() ? null : matches;
          });
    }
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  Stream<Envelope> envelopes() {
    return all.stream().map(message -> message.envelope);
  }

  private boolean isIndexed(int form) {
    return (indexedForms & (1 << form)) != 0;
  }

  private void index(IncomingMessage message, int form) {
    index
        .computeIfAbsent(MatchPattern.matching(message.envelope, form), _ -> new LinkedHashSet<>(2))
        .add(message);
  }
}
