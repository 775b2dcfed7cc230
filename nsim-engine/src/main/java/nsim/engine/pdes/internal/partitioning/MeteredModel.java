package nsim.engine.pdes.internal.partitioning;

import java.util.ArrayList;
import java.util.List;
import nsim.engine.pdes.Channels;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Model;
import nsim.engine.pdes.Processes;

/**
 * Wraps a model, and measures its {@link Load}. Events that are run on trial or undone count too,
 * as they cost the same.
 */
final class MeteredModel implements Model {
  private final Model model;

  /** Changed and read only while no protocol is running. */
  private final List<Meter> meters = new ArrayList<>();

  private Load load;
  private long eventsOfClosedMeters;

  MeteredModel(Model model) {
    this.model = model;
    load = new Load(model.processes());
  }

  /** The events in the load so far. */
  long events() {
    return eventsOfClosedMeters + meters.stream().mapToLong(meter -> meter.events).sum();
  }

  /** Returns the load so far, and starts anew. */
  Load takeLoad() {
    Load taken = load;
    load = new Load(processes());
    eventsOfClosedMeters = 0;
    meters.forEach(meter -> meter.events = 0);
    return taken;
  }

  @Override
  public int processes() {
    return model.processes();
  }

  @Override
  public long lookahead() {
    return model.lookahead();
  }

  @Override
  public long firstTime(int process) {
    return model.firstTime(process);
  }

  @Override
  public void channels(int process, Channels channels) {
    model.channels(process, channels);
  }

  @Override
  public Processes open(Context context) {
    Meter meter = new Meter(context);
    meters.add(meter);
    return meter;
  }

  /**
   * Passes on the calls between a partition and its processes in both directions, and counts the
   * events and inputs.
   */
  private final class Meter implements Processes, Context {
    private final Context context;
    private final Processes processes;
    private int running;
    private long events;

    Meter(Context context) {
      this.context = context;
      processes = model.open(this);
    }

    @Override
    public long advance(int process, long limit) {
      running = process;
      return processes.advance(process, limit);
    }

    @Override
    public void countEvent() {
      events++;
      load.addEvent(running);
      context.countEvent();
    }

    @Override
    public void send(
        int target, long time, int port, long first, long second, long third, long fourth) {
      load.addInput(running, target);
      context.send(target, time, port, first, second, third, fourth);
    }

    @Override
    public void close() {
      meters.remove(this);
      eventsOfClosedMeters += events;
      processes.close();
    }

    @Override
    public long receive(
        int process, long time, int port, long first, long second, long third, long fourth) {
      return processes.receive(process, time, port, first, second, third, fourth);
    }

    @Override
    public Object save(int process) {
      return processes.save(process);
    }

    @Override
    public void restore(int process, Object saved) {
      processes.restore(process, saved);
    }

    @Override
    public void prefetch(int[] due, int from, int to) {
      processes.prefetch(due, from, to);
    }

    @Override
    public void commit(int process, long first, long second, long third) {
      processes.commit(process, first, second, third);
    }

    @Override
    public void publish(long first, long second, long third) {
      context.publish(first, second, third);
    }

    @Override
    public boolean isCertain(long time) {
      return context.isCertain(time);
    }

    @Override
    public void stopAfter(long time) {
      context.stopAfter(time);
    }
  }
}
