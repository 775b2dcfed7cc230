package nsim.engine.pdes;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;

/** A model with queues of its own, which checks nothing and leaves every rule to the kernel. */
final class RawModel implements Model {
  /** What a process does at an event. It returns the time of another for itself, or never. */
  interface Handler {
    long handle(Context context, int process, long time);
  }

  private record Saved(List<Long> queue, byte[] ballast) {}

  private final long lookahead;
  private final Handler handler;
  private final List<PriorityQueue<Long>> queues = new ArrayList<>();
  BiConsumer<Integer, Channels> channels = (_, declared) -> declared.toAll();

  /** What each saved state holds besides its queue. */
  int ballastBytes;

  RawModel(long lookahead, Handler handler, long... firstTimes) {
    this.lookahead = lookahead;
    this.handler = handler;
    for (long time : firstTimes) queues.add(new PriorityQueue<>(List.of(time, Time.NEVER)));
  }

  @Override
  public int processes() {
    return queues.size();
  }

  @Override
  public long lookahead() {
    return lookahead;
  }

  @Override
  public long firstTime(int process) {
    return queues.get(process).element();
  }

  @Override
  public void channels(int process, Channels declared) {
    channels.accept(process, declared);
  }

  @Override
  public Processes open(Context context) {
    return new Processes() {
      @Override
      public long receive(int process, long time, int port, long a, long b, long c, long d) {
        queues.get(process).add(time);
        return time;
      }

      @Override
      public long advance(int process, long limit) {
        PriorityQueue<Long> queue = queues.get(process);
        while (queue.element() < limit) {
          context.countEvent();
          long next = handler.handle(context, process, queue.remove());
          if (next != Time.NEVER) queue.add(next);
        }
        return queue.element();
      }

      @Override
      public Object save(int process) {
        return new Saved(List.copyOf(queues.get(process)), new byte[ballastBytes]);
      }

      @Override
      public void restore(int process, Object saved) {
        queues.set(process, new PriorityQueue<>(((Saved) saved).queue()));
      }
    };
  }
}
