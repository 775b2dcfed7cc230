package nsim.io.internal.trace.messages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import nsim.engine.pdes.Time;
import nsim.io.internal.trace.PackedNumbers;
import nsim.mgen.Communicator;
import nsim.mgen.Message;
import nsim.mgen.Mgen;
import nsim.mgen.internal.Pacer;
import nsim.mgen.internal.Transfer;
import nsim.mgen.internal.World;

/**
 * Replays one rank's part of a message list. Its sends cost their overhead and copy, and receiving
 * costs nothing.
 */
final class MessageReplay {
  private record Row(long time, int destination, long bytes) {}

  private PackedNumbers sends = new PackedNumbers();
  private long lastTime;
  private boolean sorted = true;
  private int arrivals;
  private int rendezvousArrivals;

  void addSend(long time, int destination, long bytes) {
    sorted &= time >= lastTime;
    sends.add(time - lastTime);
    sends.add(destination);
    sends.add(bytes);
    lastTime = time;
  }

  void addArrival(boolean rendezvous) {
    arrivals++;
    if (rendezvous) rendezvousArrivals++;
  }

  /** Puts the sends in order of time, and those of one time in order of line. */
  void sort() {
    if (sorted) return;
    List<Row> rows = new ArrayList<>();
    forEachSend(rows::add);
    rows.sort(Comparator.comparingLong(Row::time));
    sends = new PackedNumbers();
    lastTime = 0;
    for (Row row : rows) addSend(row.time(), row.destination(), row.bytes());
  }

  private void forEachSend(Consumer<Row> action) {
    long time = 0;
    for (PackedNumbers.Cursor cursor = sends.cursor(); cursor.hasNext(); ) {
      time += cursor.next();
      action.accept(new Row(time, (int) cursor.next(), cursor.next()));
    }
  }

  void run(Mgen mgen) {
    Progress progress = new Progress(mgen);
    forEachSend(progress::send);
    progress.finish();
  }

  private final class Progress {
    private final Mgen mgen;
    private final Pacer pacer;
    private final Set<Transfer> receiving = new HashSet<>();
    private int unposted = arrivals;
    private int sending;

    Progress(Mgen mgen) {
      this.mgen = mgen;
      pacer = ((World) mgen).pacer();
    }

    void send(Row row) {
      passUntil(Pacer.Activity.WAIT, row.time());
      long began = mgen.nowPicos();
      passUntil(Pacer.Activity.OVERHEAD, Time.after(began, pacer.sendTime(row.bytes())));
      pacer.send(row.destination(), 0, Message.of(row.bytes()), began);
      sending++;
    }

    void finish() {
      for (processCompletions(); sending > 0 || !receiving.isEmpty(); processCompletions()) {
        pacer.pass(Pacer.Activity.WAIT, Time.NEVER);
      }
    }

    private void passUntil(Pacer.Activity activity, long time) {
      for (processCompletions(); mgen.nowPicos() < time; processCompletions()) {
        pacer.pass(activity, time);
      }
    }

    /**
     * Takes note of the transfers that have completed. It also keeps enough receives posted that
     * every rendezvous request is answered at once.
     */
    private void processCompletions() {
      while (true) {
        for (; unposted > 0 && receiving.size() <= rendezvousArrivals; unposted--) {
          receiving.add(pacer.receive(Communicator.ANY_SOURCE, 0));
        }
        Transfer complete = pacer.nextCompleted();
        if (complete == null) return;
        if (!receiving.remove(complete)) sending--;
      }
    }
  }
}
