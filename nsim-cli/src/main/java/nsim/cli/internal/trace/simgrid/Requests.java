package nsim.cli.internal.trace.simgrid;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedSet;
import nsim.mgen.Mgen;
import nsim.mgen.Request;
import org.jspecify.annotations.Nullable;

/** One rank's open requests. A trace names one by its source, destination and tag. */
final class Requests {
  /** Every wildcard and null rank is -1 here. */
  record Name(int source, int destination, int tag) {
    Name {
      source = Math.max(-1, source);
      destination = Math.max(-1, destination);
      tag = Math.max(-1, tag);
    }
  }

  private static final class Open {
    final Name name;
    final Request request;
    boolean tested;

    Open(Name name, Request request) {
      this.name = name;
      this.request = request;
    }
  }

  private final Mgen mgen;
  private final SequencedSet<Open> all = new LinkedHashSet<>();
  private final Map<Name, Deque<Open>> byName = new HashMap<>();

  Requests(Mgen mgen) {
    this.mgen = mgen;
  }

  void add(Name name, Request request) {
    Deque<Open> same = byName.computeIfAbsent(name, _ -> new ArrayDeque<>(1));
    // A test that the program did not follow with a wait had succeeded, even if ours did not.
    if (same.size() == 1 && same.getFirst().tested) all.remove(same.removeFirst());
    Open open = new Open(name, request);
    same.add(open);
    all.add(open);
  }

  /** With no name, takes the latest. One that is not open was completed by an earlier test. */
  void await(@Nullable Name name) {
    Open open = find(name);
    if (open == null) return;
    open.request.await();
    remove(open);
  }

  void test(@Nullable Name name) {
    Open open = find(name);
    if (open == null) return;
    open.tested = true;
    // With no names, the wait that follows must still find it, or it would take another.
    if (open.request.test() && name != null) remove(open);
  }

  void awaitAll() {
    for (Open open : all) {
      open.request.await();
      byName.remove(open.name);
    }
    while (!all.isEmpty()) all.removeFirst();
  }

  void awaitAny() {
    List<Open> open = List.copyOf(all);
    int index = mgen.awaitAny(open.stream().map(each -> each.request).toList());
    if (index >= 0) remove(open.get(index));
  }

  private @Nullable Open find(@Nullable Name name) {
    if (name == null) return all.isEmpty() ? null : all.getLast();
    Deque<Open> same = byName.get(name);
    // A wait may name the source or tag that a wildcard has matched.
    if (same == null) same = byName.get(new Name(-1, name.destination(), name.tag()));
    if (same == null) same = byName.get(new Name(name.source(), name.destination(), -1));
    if (same == null) same = byName.get(new Name(-1, name.destination(), -1));
    return same == null ? null : same.getFirst();
  }

  private void remove(Open open) {
    all.remove(open);
    Deque<Open> same = Objects.requireNonNull(byName.get(open.name));
    if (same.getLast().equals(open)) same.removeLast();
    else same.remove(open);
    if (same.isEmpty()) byName.remove(open.name);
  }
}
