package nsim.io.internal.write;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.stats.Detail;
import nsim.engine.internal.stats.Interval;
import nsim.engine.internal.stats.JournalEntry;
import nsim.engine.internal.stats.LinkInterval;
import nsim.engine.internal.stats.Listener;
import nsim.engine.internal.stats.MessageTimes;
import nsim.engine.internal.stats.PacketMove;

/**
 * The files of {@code --interval}, {@code --watch} and {@code --messages}, written as the run goes.
 */
public final class DetailFiles implements Listener, AutoCloseable {
  private static final long FLUSH_NANOS = 200_000_000;
  private static final long WARNING_BYTES = 2_000_000_000L;

  private static final CsvTable<MessageTimes> MESSAGES =
      new CsvTable<MessageTimes>()
          .count("source", row -> row.sent().sender())
          .count("message", row -> row.sent().number())
          .count("destination", row -> row.sent().receiver())
          .count("tag", row -> row.sent().tag())
          .count("bytes", row -> row.sent().bytes())
          .text("collective", row -> Boolean.toString(row.sent().collective()))
          .text("protocol", row -> row.sent().rendezvous() ? "rendezvous" : "eager")
          .count("source_node", MessageTimes::sourceNode)
          .count("destination_node", MessageTimes::destinationNode)
          .time("send_ns", row -> row.sent().sentAt())
          .part(
              MessageTimes::split,
              new CsvTable<MessageTimes.Split>()
                  .time("arrival_ns", MessageTimes.Split::arrival)
                  .time("latency_ns", MessageTimes.Split::latency)
                  .time("overhead_ns", MessageTimes.Split::overhead)
                  .time("copy_ns", MessageTimes.Split::copy)
                  .time("nic_queue_ns", MessageTimes.Split::nicQueue)
                  .time("wire_ns", MessageTimes.Split::wire)
                  .time("contention_ns", MessageTimes.Split::contention)
                  .time("handshake_ns", MessageTimes.Split::handshake)
                  .count("hops", MessageTimes.Split::hops));

  private final Map<String, LiveFile> files = new LinkedHashMap<>();
  private final Machine machine;
  private final CsvTable<PacketMove> passages;
  private final TraceEvents trace;
  private final Consumer<String> warnings;
  private final Set<String> warned = new HashSet<>();
  private CsvTable<Interval> intervals = new CsvTable<>();
  private CsvTable<LinkInterval> linkIntervals = new CsvTable<>();
  private long lastFlush = System.nanoTime();

  public DetailFiles(Machine machine, Placement placement, Consumer<String> warnings) {
    this.machine = machine;
    this.warnings = warnings;
    passages = passages(machine);
    trace = new TraceEvents(placement);
  }

  /** Starts the files that were asked for. */
  public void open(Detail detail, ResultFolder folder) throws IOException {
    if (detail.interval().isPresent()) {
      intervals = TimelineTables.overall(machine);
      linkIntervals = TimelineTables.byLink(machine);
      start(folder, "timeline.csv", intervals.header());
      start(folder, "link-timeline.csv", linkIntervals.header());
    }
    if (!detail.watches().isEmpty()) start(folder, "buffers.csv", passages.header());
    if (detail.messages()) {
      start(folder, "messages.csv", MESSAGES.header());
      start(folder, "trace.json", TraceEvents.START);
    }
  }

  private void start(ResultFolder folder, String name, String header) throws IOException {
    files.put(name, new LiveFile(folder.startLive(name), header));
    add(name, _ -> {});
  }

  private static CsvTable<PacketMove> passages(Machine machine) {
    return new CsvTable<PacketMove>()
        .count("router", PacketMove::router)
        .text("buffer", row -> row.fromOutputBuffer() ? "output" : "input")
        .count("source", PacketMove::sender)
        .count("message", PacketMove::message)
        .text("step", PacketMove::step)
        .count("destination_node", PacketMove::destination)
        .count("bytes", PacketMove::bytes)
        .count("input_port", PacketMove::inputPort)
        .count("input_channel", PacketMove::inputChannel)
        .count("output_port", PacketMove::outputPort)
        .count("output_channel", PacketMove::outputChannel)
        .time(
            "arrival_ns",
            row -> row.ready() - (row.fromOutputBuffer() ? 0 : machine.router().pipeline()))
        .time("ready_ns", PacketMove::ready)
        .time("leave_ns", PacketMove::leave)
        .time("tail_ns", PacketMove::tail)
        .time("input_wait_ns", PacketMove::inputWait)
        .time("output_wait_ns", PacketMove::outputWait)
        .time("credit_wait_ns", PacketMove::creditWait)
        .text("waited_for", DetailFiles::longestWait);
  }

  private static String longestWait(PacketMove row) {
    long longest = Math.max(row.inputWait(), Math.max(row.outputWait(), row.creditWait()));
    if (longest == 0) return "nothing";
    return longest == row.creditWait()
        ? "credit"
        : longest == row.outputWait() ? "output" : "input";
  }

  @Override
  public void interval(Interval interval) {
    add("timeline.csv", text -> intervals.appendRow(interval, text));
  }

  @Override
  public void linkInterval(LinkInterval link) {
    add("link-timeline.csv", text -> linkIntervals.appendRow(link, text));
  }

  @Override
  public void passage(PacketMove passage) {
    add("buffers.csv", text -> passages.appendRow(passage, text));
  }

  @Override
  public void span(JournalEntry.Span span) {
    add("trace.json", text -> trace.span(span, text));
  }

  @Override
  public void message(MessageTimes message) {
    add("messages.csv", text -> MESSAGES.appendRow(message, text));
    message
        .split()
        .ifPresent(
            split ->
                add("trace.json", text -> trace.message(message.sent(), split.arrival(), text)));
  }

  private void add(String name, Consumer<StringBuilder> rows) {
    LiveFile file = files.get(name);
    if (file == null) return;
    file.add(rows);
    if (file.size() > WARNING_BYTES && warned.add(name)) {
      warnings.accept(name + " has passed 2 GB, and is still growing");
    }
  }

  @Override
  public void flush() {
    if (System.nanoTime() - lastFlush < FLUSH_NANOS) return;
    lastFlush = System.nanoTime();
    files.values().forEach(LiveFile::flush);
  }

  /** Writes what is left, after the run. */
  public void finish() {
    add("trace.json", text -> text.append(TraceEvents.END));
    files.values().forEach(LiveFile::flush);
  }

  @Override
  public void close() throws IOException {
    for (LiveFile file : files.values()) file.close();
  }
}
