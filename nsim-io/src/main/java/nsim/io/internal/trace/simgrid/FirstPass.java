package nsim.io.internal.trace.simgrid;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Placement;
import nsim.io.internal.read.TextLines;
import nsim.io.internal.trace.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * The first pass over a trace. It finds the number of ranks and the version of the syntax, which
 * are needed to read the lines.
 */
final class FirstPass {
  private static final Set<String> OLD_NAMES =
      Set.of(
          "Isend Irecv waitAll allReduce allToAll allToAllV allGather allGatherV gatherV scatterV reduceScatter"
              .split(" "));
  private static final Set<String> NEW_NAMES =
      OLD_NAMES.stream()
          .map(name -> name.toLowerCase(Locale.ROOT))
          .collect(Collectors.toUnmodifiableSet());

  private final BitSet ranks = new BitSet();

  /** Whether messages have tags, going by the number of arguments, and by the names. */
  private @Nullable Boolean byShape;

  private @Nullable Boolean byName;
  private @Nullable String doubtfulLine;

  FirstPass(List<Path> files) {
    for (Path file : files) {
      TextLines lines = new TextLines(file);
      lines.forEach(line -> look(new Tokens(line, ""), lines));
    }
  }

  private void look(Tokens words, TextLines lines) {
    if (words.left() == 0) return;
    ranks.set((int) words.integer("the rank", 0, Placement.MOST_RANKS - 1));
    String name = words.next("an action");
    if (byShape != null) return;
    if (byName == null && (OLD_NAMES.contains(name) || NEW_NAMES.contains(name))) {
      byName = NEW_NAMES.contains(name);
    }
    // A line that was cut off has fewer arguments, and would look like the old syntax.
    boolean mayBeCut = lines.isUnterminated() && (doubtfulLine != null || byName != null);
    if (!mayBeCut) lookAtShape(name.toLowerCase(Locale.ROOT), words, lines);
  }

  private void lookAtShape(String name, Tokens words, TextLines lines) {
    switch (name) {
      case "wait", "test" -> byShape = words.left() > 0;
      case "send", "isend", "recv", "irecv" -> {
        if (words.left() != 3) {
          byShape = words.left() > 3;
        } else if (!Elements.isCode(words.peek(2))) {
          byShape = true;
        } else if (doubtfulLine == null) {
          doubtfulLine = lines.origin();
        }
      }
      default -> {}
    }
  }

  int ranks(Path trace) {
    if (ranks.isEmpty()) {
      throw new InputException(trace.toString(), "has no lines of 'rank action arguments'");
    }
    if (ranks.cardinality() < ranks.length()) {
      throw new InputException(
          trace.toString(),
          "has lines for rank %d but none for rank %d; give an index that lists every rank's file"
              .formatted(ranks.length() - 1, ranks.nextClearBit(0)));
    }
    return ranks.length();
  }

  boolean hasTags() {
    return Objects.requireNonNullElse(byShape, Objects.requireNonNullElse(byName, true));
  }

  /**
   * Returns a line that is valid in both syntaxes, if nothing in the trace shows which is meant.
   */
  Optional<String> doubtfulLine() {
    return byShape == null && byName == null ? Optional.ofNullable(doubtfulLine) : Optional.empty();
  }
}
