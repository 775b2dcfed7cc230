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

  Contender last() {
    return Objects.requireNonNull(last);
  }

  void add(Contender contender) {
    if (last == null) {
      contender.next = contender;
      last = contender;
    } else {
      contender.next = last.next;
      last.next = contender;
      postponeFirst();
    }
  }

  void removeFirst() {
    Contender end = last();
    if (end.next == end) last = null;
    else end.next = end.next.next;
  }

  /**
   * Finds a place for the first contender, whose bound has risen. Tells whether it is still first.
   */
  boolean postponeFirst() {
    Contender end = last();
    Contender moved = end.next;
    Contender before = moved.next;
    if (moved == end || moved.precedes(before)) return true;
    if (before == end || end.precedes(moved)) {
      last = moved;
      return false;
    }
    end.next = before;
    while (before.next.precedes(moved)) before = before.next;
    moved.next = before.next;
    before.next = moved;
    return false;
  }

  /** Lets the contender after this one go before those that have the same bound. */
  void promoteNext(Contender before) {
    Contender end = last();
    Contender moved = before.next;
    if (moved == end) {
      last = before;
    } else if (before != end) {
      before.next = moved.next;
      moved.next = end.next;
      end.next = moved;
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
}
