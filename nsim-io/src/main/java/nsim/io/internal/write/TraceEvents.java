package nsim.io.internal.write;

import java.util.BitSet;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.stats.JournalEntry;
import nsim.engine.pdes.internal.Labels;
import nsim.mgen.internal.text.Quantities;

/**
 * Ranks and messages in the Trace Event format, which Perfetto opens. Each rank is a thread of its
 * node's process, and each message an arrow. Times are microseconds.
 */
final class TraceEvents {
  static final String START = "{\"displayTimeUnit\":\"ns\",\"traceEvents\":[";
  static final String END = "\n]}\n";

  private static final int MICROSECOND_DECIMALS = 3;

  private final Placement placement;
  private final BitSet named = new BitSet();
  private boolean first = true;

  TraceEvents(Placement placement) {
    this.placement = placement;
  }

  void span(JournalEntry.Span span, StringBuilder text) {
    begin(text, "X", span.rank(), Labels.of(span.activity()), span.start()).append(",\"dur\":");
    Quantities.appendDecimal(text, nanos(span.end()) - nanos(span.start()), MICROSECOND_DECIMALS);
    text.append('}');
  }

  /** An arrow needs a slice at each end, so both ends get an instant one. */
  void message(JournalEntry.Sent sent, long arrival, StringBuilder text) {
    end(sent, sent.sender(), "send", sent.sentAt(), "flow_out", text);
    end(sent, sent.receiver(), "arrival", arrival, "flow_in", text);
  }

  private void end(
      JournalEntry.Sent sent,
      int rank,
      String name,
      long time,
      String direction,
      StringBuilder text) {
    begin(text, "X", rank, name, time)
        .append(",\"dur\":0,\"bind_id\":\"0x")
        .append(Long.toHexString(sent.id() + 1))
        .append("\",\"")
        .append(direction)
        .append("\":true,\"args\":{\"source\":")
        .append(sent.sender())
        .append(",\"destination\":")
        .append(sent.receiver())
        .append(",\"bytes\":")
        .append(sent.bytes())
        .append(",\"tag\":")
        .append(sent.tag())
        .append("}}");
  }

  private StringBuilder begin(StringBuilder text, String phase, int rank, String name, long time) {
    if (!named.get(rank)) {
      named.set(rank);
      track(text, "M", rank, "process_name")
          .append(",\"args\":{\"name\":\"node ")
          .append(placement.nodeOf(rank))
          .append("\"}}");
      track(text, "M", rank, "thread_name")
          .append(",\"args\":{\"name\":\"rank ")
          .append(rank)
          .append("\"}}");
    }
    track(text, phase, rank, name).append(",\"ts\":");
    Quantities.appendDecimal(text, nanos(time), MICROSECOND_DECIMALS);
    return text;
  }

  /** Identifiers start at 1, because Perfetto takes 0 for the idle task. */
  private StringBuilder track(StringBuilder text, String phase, int rank, String name) {
    text.append(first ? "" : ",");
    first = false;
    return text.append("\n{\"ph\":\"")
        .append(phase)
        .append("\",\"pid\":")
        .append(placement.nodeOf(rank) + 1)
        .append(",\"tid\":")
        .append(rank + 1)
        .append(",\"name\":\"")
        .append(name)
        .append('"');
  }

  /**
   * Perfetto keeps whole nanoseconds. Rounding ends here keeps slices that touch from overlapping.
   */
  private static long nanos(long picos) {
    return picos / Quantities.PICOS_PER_NANO;
  }
}
