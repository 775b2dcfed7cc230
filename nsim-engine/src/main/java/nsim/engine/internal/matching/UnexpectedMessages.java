package nsim.engine.internal.matching;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.SequencedSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The messages that have come for a rank before their receives. A few are searched in order. Many
 * are indexed, for each form of pattern that the rank uses, so a pile of them slows nothing.
 */
final class UnexpectedMessages {
  private static final int FEW = 8;

  private final SequencedSet<IncomingMessage> all = new LinkedHashSet<>(2);
  private final Map<MatchPattern, SequencedSet<IncomingMessage>> index = new HashMap<>();

  /** A bit for each form under which all messages are indexed. */
  private int indexedForms;

  void add(IncomingMessage message) {
    all.add(message);
    for (int form = 0; form < MatchPattern.FORMS; form++) {
      if (isIndexed(form)) index(message, form);
    }
  }

  /** The oldest message that the pattern takes. */
  @Nullable IncomingMessage find(MatchPattern pattern) {
    int form = pattern.form();
    if (!isIndexed(form)) {
      int searched = 0;
      for (IncomingMessage message : all) {
        if (pattern.takes(message.envelope)) return message;
        if (++searched > FEW) break;
      }
      if (searched <= FEW) return null;
      indexedForms |= 1 << form;
      for (IncomingMessage message : all) index(message, form);
    }
    SequencedSet<IncomingMessage> alike = index.get(pattern);
    return alike == null ? null : alike.getFirst();
  }

  void remove(IncomingMessage message) {
    all.remove(message);
    for (int form = 0; form < MatchPattern.FORMS; form++) {
      if (!isIndexed(form)) continue;
      index.computeIfPresent(
          MatchPattern.taking(message.envelope, form),
          (_, alike) -> {
            alike.remove(message);
            return alike.isEmpty() ? null : alike;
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
        .computeIfAbsent(MatchPattern.taking(message.envelope, form), _ -> new LinkedHashSet<>(2))
        .add(message);
  }
}
