package nsim.mgen.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the name that a typing slip was meant to be. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 200;

  private Spelling() {}

  /** Returns "; did you mean 'name'?", or nothing if no name is near. */
  public static String suggestion(String typed, Collection<String> names) {
    return nearest(typed, names).map(name -> "; did you mean '" + name + "'?").orElse("");
  }

  private static Optional<String> nearest(String typed, Collection<String> names) {
    if (typed.length() > LONGEST_COMPARED) return Optional.empty();
    String lowered = typed.toLowerCase(Locale.ROOT);
    int allowed = Math.max(2, lowered.length() / 3);
    return names.stream()
        .sorted()
        .min(Comparator.comparingInt(name -> distance(lowered, name)))
        .filter(name -> distance(lowered, name) <= allowed);
  }

  /** The least number of letters inserted, removed or replaced. */
  private static int distance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int done = 0; done < from.length(); done++) {
      int diagonal = row[0]++;
      for (int column = 1; column <= to.length(); column++) {
        int replaced = diagonal + (from.charAt(done) == to.charAt(column - 1) ? 0 : 1);
        diagonal = row[column];
        row[column] = Math.min(replaced, 1 + Math.min(row[column], row[column - 1]));
      }
    }
    return row[to.length()];
  }
}
