package nsim.io.internal.trace.simgrid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import nsim.mgen.Mgen;
import nsim.mgen.Request;

/** The requests that one rank has yet to wait for in a replay. */
final class Requests {
  private record Open(int step, int number, Request request) {}

  private static final Comparator<Open> ORDER =
      Comparator.comparingInt(Open::step).thenComparingInt(Open::number);

  private final Mgen mgen;
  private final CompletionPoints completions;
  private final NavigableSet<Open> open = new TreeSet<>(ORDER);
  private int count;

  Requests(Mgen mgen, CompletionPoints completions) {
    this.mgen = mgen;
    this.completions = completions;
  }

  /** How many have been started, which is the number of the next. */
  int count() {
    return count;
  }

  void add(Request request) {
    int number = count++;
    int step = completions.step[number];
    if (step != CompletionPoints.NEVER) open.add(new Open(step, number, request));
  }

  /** Waits for the requests that complete at a step, and returns whether there were any. */
  boolean awaitDue(int step, boolean any) {
    boolean waited = false;
    while (!open.isEmpty() && open.first().step() <= step) {
      Open due = open.removeFirst();
      if (any && completions.mayEndAt(due.number(), step)) awaitAny(due, step);
      else due.request().await();
      waited = true;
    }
    return waited;
  }

  /**
   * Waits for the first of the requests that a waitAny could mean. If that is not the one that was
   * due, the two swap their steps.
   */
  private void awaitAny(Open due, int step) {
    List<Open> choice = new ArrayList<>(List.of(due));
    open.stream().filter(other -> completions.mayEndAt(other.number(), step)).forEach(choice::add);
    Open first = choice.get(mgen.awaitAny(choice.stream().map(Open::request).toList()));
    if (open.remove(first)) open.add(new Open(first.step(), due.number(), due.request()));
  }
}
