package nsim.engine.internal.rank;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.SequencedSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The messages that have come for a rank before their receives. A few are searched in order. Many
 * are indexed, for each form of selector that the rank uses, so a pile of them slows nothing.
 */
final class UnexpectedMessages {
  private static final int FEW = 8;

  private final SequencedSet<Incoming> all = new LinkedHashSet<>(2);
  private final Map<Selector, SequencedSet<Incoming>> index = new HashMap<>();

  /** A bit for each form under which all messages are indexed. */
  private int indexedForms;

  void add(Incoming message) {
    all.add(message);
    for (int form = 0; form < Selector.FORMS; form++) {
      if (isIndexed(form)) index(message, form);
    }
  }

  /** The oldest message that the selector takes. */
  @Nullable Incoming find(Selector selector) {
    int form = selector.form();
    if (!isIndexed(form)) {
      int searched = 0;
      for (Incoming message : all) {
        if (selector.takes(message.envelope)) return message;
        if (++searched > FEW) break;
      }
      if (searched <= FEW) return null;
      indexedForms |= 1 << form;
      for (Incoming message : all) index(message, form);
    }
    SequencedSet<Incoming> alike = index.get(selector);
    return alike == null ? null : alike.getFirst();
  }

  void remove(Incoming message) {
    all.remove(message);
    for (int form = 0; form < Selector.FORMS; form++) {
      if (!isIndexed(form)) continue;
      index.computeIfPresent(
          Selector.taking(message.envelope, form),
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

  private void index(Incoming message, int form) {
    index
        .computeIfAbsent(Selector.taking(message.envelope, form), _ -> new LinkedHashSet<>(2))
        .add(message);
  }
}
