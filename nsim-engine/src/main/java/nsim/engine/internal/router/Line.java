package nsim.engine.internal.router;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Contenders in order of their bounds, and then oldest first. They form a ring, because one that
 * has just moved a packet usually belongs at the back, and turning the ring puts it there.
 */
@SuppressWarnings("ReferenceEquality") // Contenders have identity.
final class Line {
  private @Nullable Contender last;

  void clear() {
    last = null;
  }

  boolean isEmpty() {
    return last == null;
  }

  Contender first() {
    return last().next;
  }

  private Contender last() {
    return Objects.requireNonNull(last);
  }

  void add(Contender contender) {
    if (last == null) {
      contender.next = contender;
      contender.previous = contender;
      last = contender;
    } else {
      insertAfter(last, contender);
      postponeFirst();
    }
  }

  void removeFirst() {
    Contender first = first();
    if (first == last) last = null;
    else unlink(first);
  }

  /**
   * Finds a place for the first contender, whose bound has risen. Tells whether it is still first.
   */
  boolean postponeFirst() {
    Contender end = last();
    Contender moved = end.next;
    if (moved == end || moved.precedes(moved.next)) return true;
    if (moved.next == end || end.precedes(moved)) {
      last = moved;
      return false;
    }
    unlink(moved);
    Contender before = end.previous;
    while (moved.precedes(before)) before = before.previous;
    insertAfter(before, moved);
    return false;
  }

  /** Lets a contender go before those that have the same bound. */
  void promote(Contender contender) {
    Contender end = last();
    if (contender == end) {
      last = end.previous;
    } else {
      unlink(contender);
      insertAfter(end, contender);
    }
  }

  /** Lowers the bounds that are later than a time, as far as their packets are ready. */
  void bringForwardTo(long time) {
    Contender end = last;
    if (end == null || end.bound <= time) return;
    Contender following = end.next;
    last = null;
    Contender contender;
    do {
      contender = following;
      following = contender.next;
      contender.bound = Math.min(contender.bound, Math.max(time, contender.ready));
      add(contender);
    } while (contender != end);
  }

  private static void unlink(Contender contender) {
    contender.previous.next = contender.next;
    contender.next.previous = contender.previous;
  }

  private static void insertAfter(Contender before, Contender contender) {
    contender.previous = before;
    contender.next = before.next;
    before.next.previous = contender;
    before.next = contender;
  }
}
