package nsim.io.internal.trace.goal;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.io.internal.read.TextLines;
import nsim.io.internal.trace.Tokens;
import nsim.io.internal.trace.Trace;
import nsim.mgen.Communicator;
import nsim.mgen.MgenProgram;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Quantities;
import nsim.mgen.internal.text.Spelling;
import nsim.mgen.internal.text.Values;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;

/** Reads a GOAL schedule. */
public final class GoalFile {
  private static final List<String> VERBS =
      List.of("send", "recv", "calc", "requires", "irequires");
  private static final Set<String> PORTALS =
      Set.of("put", "get", "append", "tput", "tget", "tappend", "ctwait");

  /**
   * LogGOPSim's tags and ranks are unsigned 32-bit numbers, so its wildcard -1 may also be written
   * as this.
   */
  private static final long LARGEST_TAG = 0xffff_ffffL;

  private static final int MOST_DIGITS = 100;

  /** LogGOPSim needs no blank between a keyword and what stands next to it. */
  private static final Pattern WITHIN_OPERATION =
      Pattern.compile(
          "(?=[-\\d])(?<=send|recv|calc|to|from|tag|cpu|nic)|(?<=\\d)(?=tag|cpu|nic)|(?<=b)(?=to|from)");

  private static final Pattern AFTER_REQUIRES = Pattern.compile("(?<=^i?requires)(?=[a-zA-Z])");

  private final Path file;
  private final TextLines lines;
  private final int nics;
  private final Map<Integer, Schedule> schedules = new HashMap<>();

  /**
   * Maps the low 32 bits of each tag to the tag as it was first written, to warn of tags that
   * collide.
   */
  private final Long2LongHashMap tags = new Long2LongHashMap(-1);

  /** The first warning of each kind, by its kind. */
  private final Map<String, String> warnings = new LinkedHashMap<>();

  private int ranks;
  private @Nullable RankBlock block;
  private boolean needsBrace;

  /** The line on which a block comment that is still open began, or 0. */
  private int commentLine;

  private GoalFile(Path file, int nics) {
    this.file = file;
    this.nics = nics;
    lines = new TextLines(file);
  }

  public static Trace read(Path file, Machine machine) {
    return new GoalFile(file, machine.node().nics()).read();
  }

  private Trace read() {
    lines.forEach(
        line -> {
          Tokens words = new Tokens(withoutComments(line), ":{};");
          while (words.left() > 0) statement(words);
        });
    if (commentLine > 0) {
      throw new InputException(file + ":" + commentLine, "this comment has no closing */");
    }
    if (block != null) {
      throw new InputException(
          lines.origin(),
          "the file ends inside rank %d, which began on line %d; it was cut off, or lacks a '}'"
              .formatted(block.rank, block.firstLine));
    }
    if (schedules.isEmpty()) {
      throw new InputException(
          file.toString(), "has no schedule; write 'num_ranks N', and then 'rank R { ... }'");
    }
    if (schedules.size() < ranks) {
      warnings.put(
          "ranks",
          "%s has a schedule for only %d of its %d ranks; the others do nothing"
              .formatted(file, schedules.size(), ranks));
    }
    return new Trace(ranks, replay(file, schedules), List.copyOf(warnings.values()));
  }

  private void warn(String kind, String text) {
    warnings.putIfAbsent(kind, lines.origin() + ": " + text);
  }

  private static MgenProgram replay(Path file, Map<Integer, Schedule> schedules) {
    return mgen -> {
      Schedule own = schedules.get(mgen.rank());
      if (own != null) new GoalReplay(file, own, mgen).run();
    };
  }

  private String withoutComments(String line) {
    if (commentLine == 0 && line.indexOf('/') < 0) return line;
    StringBuilder kept = new StringBuilder();
    int index = 0;
    while (index < line.length()) {
      if (line.startsWith(commentLine == 0 ? "/*" : "*/", index)) {
        commentLine = commentLine == 0 ? lines.number() : 0;
        kept.append(' ');
        index += 2;
      } else if (commentLine > 0) {
        index++;
      } else if (line.startsWith("//", index) || line.charAt(index) == '#') {
        break;
      } else {
        kept.append(line.charAt(index++));
      }
    }
    return kept.toString();
  }

  private void statement(Tokens words) {
    if (words.skip(";")) return;
    if (ranks == 0) {
      words.expect("num_ranks");
      ranks = (int) words.integer("the number of ranks", 1, Placement.MOST_RANKS);
    } else if (block == null && words.skip("num_ranks")) {
      if (words.integer("the number of ranks", 1, Placement.MOST_RANKS) != ranks) {
        throw new BadValueException("num_ranks is " + ranks + " already");
      }
    } else if (schedules.size() == ranks && !words.peek(0).equalsIgnoreCase("rank")) {
      warn("rest", "what follows the last rank is ignored, as it is by LogGOPSim");
      while (words.left() > 0) words.next("");
    } else if (block == null) {
      words.expect("rank");
      int rank = (int) words.integer("the rank", 0, ranks - 1);
      if (schedules.containsKey(rank)) {
        throw new BadValueException("rank " + rank + " has a schedule already; join the two");
      }
      block = new RankBlock(file, rank, lines.number());
      needsBrace = true;
    } else if (needsBrace) {
      words.expect("{");
      needsBrace = false;
    } else if (words.skip("}")) {
      schedules.put(block.rank, block.close());
      block = null;
    } else {
      withinRank(words, block);
    }
  }

  private void withinRank(Tokens words, RankBlock open) {
    if (words.peek(1).contains("requires")) words.cut(1, AFTER_REQUIRES);
    String second = words.peek(1);
    boolean needsEnd = second.equalsIgnoreCase("requires");
    if (needsEnd || second.equalsIgnoreCase("irequires")) {
      String needer = words.next("a label");
      words.expect(second);
      open.require(needer, words.next("the label of what is required"), needsEnd, lines.number());
    } else {
      String label = second.equals(":") ? words.next("a label") : null;
      if (label != null) words.expect(":");
      if (!open.add(label, operation(words, open))) {
        warn(
            "label",
            "rank %d has the label %s twice; as in LogGOPSim, it means the first"
                .formatted(open.rank, Tokens.quote(String.valueOf(label))));
      }
    }
    if (words.left() > 0 && !words.peek(0).equals("}") && !words.peek(0).equals(";")) {
      throw new BadValueException(
          Tokens.quote(words.peek(0)) + " does not belong here; write one statement a line");
    }
  }

  private Schedule.Operation operation(Tokens words, RankBlock open) {
    for (int ahead = 0; ahead < words.left() && !";}".contains(words.peek(ahead)); ahead++) {
      if (!Values.isDigits(words.peek(ahead))) words.cut(ahead, WITHIN_OPERATION);
    }
    Schedule.Kind kind = kind(words, open);
    boolean calc = kind == Schedule.Kind.CALC;
    boolean receives = kind == Schedule.Kind.RECV;
    long amount =
        calc
            ? Tokens.picos("the time", words.next("the nanoseconds"), Quantities.PICOS_PER_NANO)
            : size(words);
    int peer = calc ? 0 : peer(words, receives);
    Integer tag = null;
    Integer cpu = null;
    Integer nic = null;
    while (true) {
      if (!calc && tag == null && words.skip("tag")) {
        tag = tag(words, receives);
      } else if (cpu == null && words.skip("cpu")) {
        cpu = (int) words.integer("the cpu", 0, Integer.MAX_VALUE);
      } else if (nic == null && words.skip("nic")) {
        nic = (int) words.integer("the nic", 0, Integer.MAX_VALUE) % nics;
      } else {
        return new Schedule.Operation(
            kind,
            amount,
            peer,
            Objects.requireNonNullElse(tag, 0),
            Objects.requireNonNullElse(cpu, 0),
            Objects.requireNonNullElse(nic, Schedule.ANY_NIC),
            lines.number());
      }
    }
  }

  private static Schedule.Kind kind(Tokens words, RankBlock open) {
    String verb = words.next("send, recv or calc").toLowerCase(Locale.ROOT);
    return switch (verb) {
      case "send" -> Schedule.Kind.SEND;
      case "recv" -> Schedule.Kind.RECV;
      case "calc" -> Schedule.Kind.CALC;
      case "rank" -> throw new BadValueException("rank " + open.rank + " lacks its closing '}'");
      default -> {
        if (PORTALS.contains(verb)) {
          throw new BadValueException(
              "'" + verb + "' is of the Portals dialect, which is not replayed; use send and recv");
        }
        String advice = Spelling.suggestion(verb, VERBS.subList(0, 3));
        throw new BadValueException(
            Tokens.quote(verb)
                + " begins no statement; expected send, recv, calc or 'a requires b'"
                + (advice.isEmpty()
                    ? Spelling.suggestion(words.peek(0), VERBS.subList(3, 5))
                    : advice));
      }
    };
  }

  private static long size(Tokens words) {
    String size = words.next("a size such as 8b");
    String digits = size.substring(0, size.length() - 1);
    if (size.endsWith("b") && Values.isDigits(digits)) return Long.parseLong(digits);
    return Quantities.bytes(words.skip("b") ? size + "B" : size);
  }

  private int peer(Tokens words, boolean receives) {
    words.expect(receives ? "from" : "to");
    if (receives && words.skip(Long.toString(LARGEST_TAG))) return Communicator.ANY_SOURCE;
    int peer =
        (int) words.integer(receives ? "the source" : "the destination", -1, Integer.MAX_VALUE);
    if (peer >= ranks || (peer < 0 && !receives)) {
      throw new BadValueException("there is no rank " + peer + "; num_ranks is " + ranks);
    }
    return peer < 0 ? Communicator.ANY_SOURCE : peer;
  }

  private int tag(Tokens words, boolean receives) {
    String text = words.next("the tag");
    boolean huge = !Values.isDigits(text) && text.length() < MOST_DIGITS && text.matches("\\d+");
    long written =
        huge
            ? new BigInteger(text).longValue()
            : Tokens.integer("the tag", text, -1, Long.MAX_VALUE);
    long tag = written & LARGEST_TAG;
    if (tag == LARGEST_TAG) return receives ? Communicator.ANY_TAG : -1;
    long earlier = tags.put(tag, written);
    if (earlier != tags.missingValue() && earlier != written) {
      warn(
          "tag",
          "the tags %s and %s match each other, as LogGOPSim keeps only their low 32 bits"
              .formatted(Long.toUnsignedString(earlier), text));
    }
    // One tag has the bits of ANY_TAG, and takes those that the file's wildcard leaves free.
    return (int) tag == Communicator.ANY_TAG ? -1 : (int) tag;
  }
}
