package nsim.engine.internal.router;

import java.util.Arrays;

/**
 * Contenders in order of their bounds, and then oldest first. A ring kept sorted suits this better
 * than a heap, since one that has just moved a packet usually belongs at the back.
 */
final class Line {
  private Contender[] ring = new Contender[4];
  private int front;
  private int back;

  void clear() {
    front = 0;
    back = 0;
  }

  int size() {
    return back - front;
  }

  Contender get(int place) {
    return ring[slot(front + place)];
  }

  void add(Contender contender) {
    if (size() == ring.length) grow();
    int at = back++;
    for (; at != front && contender.precedes(ring[slot(at - 1)]); at--) {
      ring[slot(at)] = ring[slot(at - 1)];
    }
    ring[slot(at)] = contender;
  }

  Contender removeFirst() {
    return ring[slot(front++)];
  }

  /**
   * Finds a place for the first contender, whose bound has risen. Tells whether it is still first.
   */
  boolean postponeFirst() {
    if (size() == 1 || get(0).precedes(get(1))) return true;
    add(removeFirst());
    return false;
  }

  /** Lets a contender go before those that have the same bound. */
  void moveToFront(int place) {
    Contender moved = get(place);
    for (int at = front + place; at != front; at--) ring[slot(at)] = ring[slot(at - 1)];
    ring[slot(front)] = moved;
  }

  /** Lowers every bound that is later than a time. */
  void bringForwardTo(long time) {
    int end = back;
    while (back != front && ring[slot(back - 1)].bound >= time) back--;
    while (back != end) {
      Contender contender = ring[slot(back)];
      contender.bound = time;
      add(contender);
    }
  }

  private int slot(int position) {
    return position & (ring.length - 1);
  }

  /** Two copies end to end keep every position's contender. */
  private void grow() {
    int length = ring.length;
    ring = Arrays.copyOf(ring, 2 * length);
    System.arraycopy(ring, 0, ring, length, length);
  }
}
