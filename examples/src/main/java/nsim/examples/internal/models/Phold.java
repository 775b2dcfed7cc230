package nsim.examples.internal.models;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import nsim.engine.pdes.Channels;
import nsim.engine.pdes.Event;
import nsim.engine.pdes.EventModel;
import nsim.mgen.Parameters;

/**
 * Each event is sent on to a random neighbour on a torus, after a random delay: the benchmark of
 * Abe et al., "Breathing Space-Time Buckets Algorithm", section 4. Parameters turn it into the form
 * that ROSS ships, where delays are exponential and an event stays or goes to any process. A
 * process's state is the sum of the delays that it has drawn.
 */
final class Phold implements Experiment {
  private static final long MOST_EVENTS = 100_000_000;

  private final int[] sides;
  private final int eventsEach;
  private final int leastDelay;
  private final int meanDelay;
  private final boolean exponential;
  private final double remote;
  private final boolean staying;
  private final long end;
  private final Hopping model;

  Phold(Parameters parameters, Setting setting) {
    sides = parameters.shape("shape", 16, 16);
    double processes =
        Arrays.stream(sides).asDoubleStream().reduce(1, (left, right) -> left * right);
    if (processes > EventModel.MOST_PROCESSES) {
      throw parameters.refuse("shape", "the limit is " + EventModel.MOST_PROCESSES + " processes");
    }
    eventsEach = parameters.integer("events", 3, 0, (int) (MOST_EVENTS / processes));
    meanDelay = parameters.integer("mean-delay", 10, 1, Integer.MAX_VALUE);
    leastDelay = parameters.integer("min-delay", Math.min(6, meanDelay), 0, meanDelay);
    if (leastDelay == 0) {
      throw parameters.refuse(
          "min-delay",
          "0 is zero lookahead, under which events of one tick have no fixed order; give at least"
              + " 1");
    }
    exponential =
        parameters
            .choice("delays", "uniform", List.of("uniform", "exponential"))
            .equals("exponential");
    remote = Numbers.within(parameters, "remote", 0, 0, 1);
    staying = parameters.choice("local", "neighbour", List.of("neighbour", "self")).equals("self");
    end = parameters.integer("end", 10_000, 0, Integer.MAX_VALUE);
    model = new Hopping((int) processes, setting.seed());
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
    long delays =
        IntStream.range(0, model.processes()).mapToLong(process -> model.state(process)[0]).sum();
    return Map.of("mean_delay", Numbers.cell((double) delays / Math.max(1, model.events())));
  }

  /** Directions count up and down along each axis in turn. */
  private int neighbour(int process, int direction) {
    int stride = 1;
    for (int axis = 0; axis < direction / 2; axis++) stride *= sides[axis];
    int side = sides[direction / 2];
    int from = process / stride % side;
    return process + stride * (Math.floorMod(from + (direction % 2 == 0 ? 1 : -1), side) - from);
  }

  private final class Hopping extends EventModel<long[]> {
    Hopping(int processes, long seed) {
      super(processes, leastDelay, seed);
    }

    @Override
    public void channels(int process, Channels channels) {
      if (remote > 0) channels.toAll();
      if (staying) return;
      for (int direction = 0; direction < 2 * sides.length; direction++) {
        channels.to(neighbour(process, direction), leastDelay);
      }
    }

    @Override
    protected long[] start(Event event) {
      for (int made = 0; made < eventsEach; made++) {
        event.schedule(event.process(), delay(event), 0, 0, 0);
      }
      return new long[1];
    }

    @Override
    protected long[] handle(long[] delays, Event event) {
      long delay = delay(event);
      event.schedule(target(event), delay, 0, 0, 0);
      delays[0] += delay;
      return delays;
    }

    @Override
    protected long[] copy(long[] delays) {
      return delays.clone();
    }

    private int target(Event event) {
      RandomGenerator random = event.random();
      if (remote > 0 && random.nextDouble() < remote) return random.nextInt(processes());
      return staying
          ? event.process()
          : neighbour(event.process(), random.nextInt(2 * sides.length));
    }

    private long delay(Event event) {
      RandomGenerator random = event.random();
      if (!exponential) return random.nextLong(leastDelay, 2L * meanDelay - leastDelay + 1);
      // Rounding up or down at random keeps the mean. StrictMath gives the same on every machine.
      double extra = (leastDelay - meanDelay) * StrictMath.log(1 - random.nextDouble());
      return leastDelay + (long) (extra + random.nextDouble());
    }
  }
}
