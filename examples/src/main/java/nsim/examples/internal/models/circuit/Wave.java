package nsim.examples.internal.models.circuit;

import java.util.Arrays;

/** One signal's history: its first value, and the times at which it changed, in order. */
public final class Wave {
  private final String name;
  private final boolean initial;
  private long[] changes = new long[4];
  private int count;

  public Wave(String name, boolean initial) {
    this.name = name;
    this.initial = initial;
  }

  public String name() {
    return name;
  }

  public void change(long time) {
    if (count == changes.length) changes = Arrays.copyOf(changes, 2 * count);
    changes[count++] = time;
  }

  public int changes() {
    return count;
  }

  public long timeOf(int change) {
    return changes[change];
  }

  public boolean valueAfter(int changesMade) {
    return initial ^ (changesMade % 2 == 1);
  }

  /** The value once any change at this time has been made. */
  public boolean valueAt(long time) {
    int found = Arrays.binarySearch(changes, 0, count, time);
    return valueAfter(found >= 0 ? found + 1 : -found - 1);
  }
}
