package nsim.engine.internal.router;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A router's head packets, in order of the bounds on their start and then oldest first. It is a
 * circular linked list: a channel that has just sent usually belongs at the back, and advancing the
 * list's end by one puts it there.
 */
@SuppressWarnings("ReferenceEquality") // Head packets have identity.
final class ArbitrationQueue {
  private @Nullable HeadPacket last;

  void clear() {
    last = null;
  }

  boolean isEmpty() {
    return last == null;
  }

  HeadPacket first() {
    return last().next;
  }

  private HeadPacket last() {
    return Objects.requireNonNull(last);
  }

  void add(HeadPacket packet) {
    if (last == null) {
      packet.next = packet;
      packet.previous = packet;
      last = packet;
    } else {
      insertAfter(last, packet);
      resortFirst();
    }
  }

  void removeFirst() {
    HeadPacket first = first();
    if (first == last) last = null;
    else unlink(first);
  }

  /**
   * Moves the first packet to its place, since its bound has risen. Tells whether it is still
   * first.
   */
  boolean resortFirst() {
    HeadPacket end = last();
    HeadPacket moved = end.next;
    if (moved == end || moved.precedes(moved.next)) return true;
    if (moved.next == end || end.precedes(moved)) {
      last = moved;
      return false;
    }
    unlink(moved);
    HeadPacket before = end.previous;
    while (moved.precedes(before)) before = before.previous;
    insertAfter(before, moved);
    return false;
  }

  /** Lets a packet go before those that have the same bound. */
  void moveToFront(HeadPacket packet) {
    HeadPacket end = last();
    if (packet == end) {
      last = end.previous;
    } else {
      unlink(packet);
      insertAfter(end, packet);
    }
  }

  /** Lowers the bounds that are later than a time, as far as their packets are ready. */
  void lowerBoundsTo(long time) {
    HeadPacket end = last;
    if (end == null || end.bound <= time) return;
    HeadPacket following = end.next;
    last = null;
    HeadPacket packet;
    do {
      packet = following;
      following = packet.next;
      packet.bound = Math.min(packet.bound, Math.max(time, packet.ready));
      add(packet);
    } while (packet != end);
  }

  private static void unlink(HeadPacket packet) {
    packet.previous.next = packet.next;
    packet.next.previous = packet.previous;
  }

  private static void insertAfter(HeadPacket before, HeadPacket packet) {
    packet.previous = before;
    packet.next = before.next;
    before.next.previous = packet;
    before.next = packet;
  }
}
