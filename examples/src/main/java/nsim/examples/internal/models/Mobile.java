package nsim.examples.internal.models;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.pdes.Event;
import nsim.engine.pdes.EventModel;
import nsim.engine.pdes.Randomness;
import nsim.mgen.Parameters;

/**
 * Moving objects that look about them at multiples of a fixed step. Under DTSS an object leaves out
 * the steps before its earliest possible encounter, which it works out from present distances and
 * the top speed alone (Ozaki et al., "Event-aware Dynamic Time Step Synchronization Method for
 * Large-scale Moving Object Simulation", section 2). An encounter may send an alert to any object
 * however far, which then sees further for a while, and so must give up the long step that it was
 * taking.
 */
final class Mobile implements Experiment {
  private static final int MOST_OBJECTS = 100_000;
  private static final double MOST_LENGTH = 1e9;
  private static final int STEP = 0;
  private static final int ALERT = 1;

  /**
   * One object's state. It sees further after the time {@code alerted}, up to and including {@code
   * alertEnd}.
   */
  private record MovingObject(
      long nextStep, List<Integer> seen, long alerted, long alertEnd, long steps, long alerts) {}

  private record Encounter(long time, int object, int other) {}

  private final Field field;
  private final boolean dynamic;
  private final double speed;
  private final double range;
  private final double alertRange;
  private final double alertShare;
  private final int alertTime;
  private final int step;
  private final long end;
  private final Queue<Encounter> encounters = new ConcurrentLinkedQueue<>();
  private final Watchers model;

  Mobile(Parameters parameters, Setting setting) {
    int objects = parameters.integer("objects", 256, 2, MOST_OBJECTS);
    dynamic = parameters.choice("stepping", "dtss", List.of("dtss", "fixed")).equals("dtss");
    speed = Numbers.within(parameters, "speed", 1, 0, MOST_LENGTH);
    range = Numbers.within(parameters, "range", 100, 0, MOST_LENGTH);
    alertRange = Numbers.within(parameters, "alert-range", 2 * range, range, 2 * MOST_LENGTH);
    alertShare = Numbers.within(parameters, "alerts", 0.5, 0, 1);
    alertTime = parameters.integer("alert-time", 500, 1, Integer.MAX_VALUE);
    int delay = parameters.integer("alert-delay", 50, 0, Integer.MAX_VALUE);
    if (delay == 0) throw parameters.refuse("alert-delay", "0 is zero lookahead; give at least 1");
    step = parameters.integer("step", 10, 1, Integer.MAX_VALUE);
    end = parameters.integer("end", 20_000, 0, Integer.MAX_VALUE);
    field =
        new Field(
            objects,
            Numbers.within(parameters, "field", 20_000, 1, MOST_LENGTH),
            speed,
            setting.seed());
    model = new Watchers(objects, delay, setting.seed());
  }

  @Override
  public EventModel<?> model() {
    return model;
  }

  @Override
  public long end() {
    return end;
  }

  @Override
  public Map<String, String> results() {
    Map<String, String> results = new LinkedHashMap<>();
    results.put("steps", Long.toString(sum(MovingObject::steps)));
    results.put("encounters", Integer.toString(encounters.size()));
    results.put("alerts", Long.toString(sum(MovingObject::alerts)));
    long digest =
        inOrder()
            .mapToLong(met -> Randomness.at(Randomness.at(met.time(), met.object()), met.other()))
            .reduce(0, Randomness::at);
    results.put("encounter_digest", "h" + HexFormat.of().toHexDigits(digest));
    return results;
  }

  private long sum(ToLongFunction<MovingObject> count) {
    return IntStream.range(0, model.processes()).mapToObj(model::state).mapToLong(count).sum();
  }

  private Stream<Encounter> inOrder() {
    return encounters.stream()
        .sorted(
            Comparator.comparingLong(Encounter::time)
                .thenComparingInt(Encounter::object)
                .thenComparingInt(Encounter::other));
  }

  @Override
  public List<Output> outputs() {
    return List.of(
        new Output.Sheet(
            "objects.csv",
            List.of("object", "x", "y", "speed_x", "speed_y"),
            () ->
                IntStream.range(0, model.processes())
                    .mapToObj(
                        object ->
                            Stream.concat(
                                    Stream.of(Integer.toString(object)),
                                    field.describe(object).stream())
                                .toList())),
        new Output.Sheet(
            "encounters.csv",
            List.of("time", "object", "other"),
            () ->
                inOrder()
                    .map(
                        met ->
                            List.of(
                                Long.toString(met.time()),
                                Integer.toString(met.object()),
                                Integer.toString(met.other())))));
  }

  private final class Watchers extends EventModel<MovingObject> {
    Watchers(int objects, int delay, long seed) {
      super(objects, delay, seed);
    }

    @Override
    protected MovingObject start(Event event) {
      event.schedule(event.process(), 0, STEP, 0, 0);
      return new MovingObject(0, List.of(), -1, -1, 0, 0);
    }

    @Override
    protected MovingObject handle(MovingObject mover, Event event) {
      if (event.kind() == ALERT) return alert(mover, event);
      // An alert may have brought the next step forward. The event of the old step is then still in
      // the queue, and is ignored.
      return event.time() == mover.nextStep() ? look(mover, event) : mover;
    }

    /**
     * Handles an alert. It takes effect from the next tick, so it does not matter whether this
     * tick's step came first.
     */
    private MovingObject alert(MovingObject mover, Event event) {
      long now = event.time();
      long next = Math.min(mover.nextStep(), (now / step + 1) * step);
      if (next < mover.nextStep()) event.schedule(event.process(), next - now, STEP, 0, 0);
      return new MovingObject(
          next,
          mover.seen(),
          now > mover.alertEnd() ? now : mover.alerted(),
          now + alertTime,
          mover.steps(),
          mover.alerts() + 1);
    }

    private MovingObject look(MovingObject mover, Event event) {
      long now = event.time();
      double sight = now > mover.alerted() && now <= mover.alertEnd() ? alertRange : range;
      List<Integer> seen = new ArrayList<>();
      double nearest = scan(event.process(), now, sight, seen);
      for (int other : seen) {
        if (Collections.binarySearch(mover.seen(), other) < 0) meet(event, other);
      }
      double gap = nearest - (now < mover.alertEnd() ? alertRange : range);
      // Two objects close at no more than twice the top speed. Rounding down absorbs rounding
      // errors.
      long steps =
          dynamic && seen.isEmpty()
              ? Math.clamp((long) (gap / (2 * speed * step)), 1, end / step + 1)
              : 1;
      event.schedule(event.process(), steps * step, STEP, 0, 0);
      return new MovingObject(
          now + steps * step,
          seen,
          mover.alerted(),
          mover.alertEnd(),
          mover.steps() + 1,
          mover.alerts());
    }

    /** Lists the objects in sight, in order, and returns the distance to the nearest of all. */
    private double scan(int object, long time, double sight, List<Integer> seen) {
      double column = field.column(object, time);
      double row = field.row(object, time);
      double nearest = Double.POSITIVE_INFINITY;
      for (int other = 0; other < processes(); other++) {
        if (other == object) continue;
        double across = field.column(other, time) - column;
        double along = field.row(other, time) - row;
        double square = across * across + along * along;
        if (square <= sight * sight) seen.add(other);
        if (square < nearest) nearest = square;
      }
      return Math.sqrt(nearest);
    }

    private void meet(Event event, int other) {
      event.publish(event.time(), other, 0);
      if (event.random().nextDouble() < alertShare) {
        event.schedule(
            (event.process() + event.random().nextInt(1, processes())) % processes(),
            lookahead(),
            ALERT,
            0,
            0);
      }
    }

    @Override
    protected void commit(int object, long time, long other, long unused) {
      encounters.add(new Encounter(time, object, (int) other));
    }
  }
}
