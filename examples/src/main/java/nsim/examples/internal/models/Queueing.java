package nsim.examples.internal.models;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import nsim.engine.pdes.Channels;
import nsim.engine.pdes.Event;
import nsim.engine.pdes.EventModel;
import nsim.mgen.Parameters;

/**
 * A network of single servers with exponential service, first come first served: the model of
 * Nagata and Narita, "Application of reading simulation ahead to Parallel Discrete Event
 * Simulation". Every station is as likely a destination as any other, so with no hot region it is a
 * Jackson network, or if closed a Gordon-Newell one, of like stations.
 */
final class Queueing implements Experiment {
  private static final long MOST_JOBS = 100_000_000;

  /**
   * The indices in a station's state: its number of jobs, the time since which it has had that
   * number, and the time at which the last of them will leave.
   */
  private static final int JOBS = 0;

  private static final int SINCE = 1;
  private static final int FREE = 2;

  /**
   * The kinds of event. A job's events carry the time at which it entered the network. A departure
   * also carries the time at which the job arrived at the station.
   */
  private static final int BIRTH = 0;

  private static final int ARRIVAL = 1;
  private static final int DEPARTURE = 2;

  /** The indices of the quantities that are summed in {@link Batches}. */
  private static final int JOB_TICKS = 0;

  private static final int BUSY_TICKS = 1;
  private static final int VISITS = 2;
  private static final int RESPONSE_TICKS = 3;
  private static final int EXITS = 4;
  private static final int SOJOURN_TICKS = 5;
  private static final int MEASURES = 6;

  private final StationGrid stationGrid;
  private final boolean open;
  private final int service;
  private final int transit;
  private final double crossing;
  private final double leave;
  private final double birthGap;
  private final int jobsEach;
  private final long end;
  private final Batches batches;
  private final long[][] byStation;
  private final Stations model;

  Queueing(Parameters parameters, Setting setting) {
    stationGrid = new StationGrid(parameters);
    open = parameters.choice("network", "open", List.of("open", "closed")).equals("open");
    if (open) Numbers.refuseIfGiven(parameters, "applies only to network=closed", "jobs");
    else Numbers.refuseIfGiven(parameters, "applies only to network=open", "load", "leave");
    service = parameters.integer("service", 1000, 1, 1_000_000);
    transit = parameters.integer("transit", 100, 0, Integer.MAX_VALUE);
    if (transit == 0) throw parameters.refuse("transit", "0 is zero lookahead; give at least 1");
    crossing = Numbers.within(parameters, "crossing", 0.01, 0, 1);
    leave = open ? Numbers.within(parameters, "leave", 0.25, 0.001, 1) : 0;
    birthGap = service / (Numbers.within(parameters, "load", 0.5, 0.001, 0.999) * leave);
    jobsEach =
        open ? 0 : parameters.integer("jobs", 1, 1, (int) (MOST_JOBS / stationGrid.stations()));
    end = parameters.integer("end", 2_000_000, 0, Integer.MAX_VALUE);
    long last = Math.min(end, setting.until());
    batches =
        new Batches(parameters.integer("warm-up", (int) (last / 10), 0, (int) end), last, MEASURES);
    byStation = new long[MEASURES][stationGrid.stations()];
    model = new Stations(setting.seed());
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
    double[] stationTicks = batches.lengths(stationGrid.stations());
    results.put("visits", Long.toString(Arrays.stream(byStation[VISITS]).sum()));
    Batches.estimate(results, "utilization", batches.of(BUSY_TICKS), stationTicks);
    Batches.estimate(results, "mean_jobs", batches.of(JOB_TICKS), stationTicks);
    Batches.estimate(results, "mean_response", batches.of(RESPONSE_TICKS), batches.of(VISITS));
    Batches.estimate(results, "mean_sojourn", batches.of(SOJOURN_TICKS), batches.of(EXITS));
    return results;
  }

  @Override
  public List<Output> outputs() {
    return List.of(
        new Output.Sheet(
            "stations.csv",
            List.of("station", "x", "y", "visits", "utilization", "mean_jobs", "mean_response"),
            () -> IntStream.range(0, stationGrid.stations()).mapToObj(this::row)));
  }

  private List<String> row(int station) {
    return List.of(
        Integer.toString(station),
        Integer.toString(stationGrid.column(station)),
        Integer.toString(stationGrid.row(station)),
        Long.toString(byStation[VISITS][station]),
        Numbers.cell((double) byStation[BUSY_TICKS][station] / (double) batches.span()),
        Numbers.cell((double) byStation[JOB_TICKS][station] / (double) batches.span()),
        Numbers.cell(
            (double) byStation[RESPONSE_TICKS][station] / (double) byStation[VISITS][station]));
  }

  private final class Stations extends EventModel<long[]> {
    Stations(long seed) {
      super(stationGrid.stations(), transit, seed);
    }

    @Override
    public void channels(int station, Channels channels) {
      if (crossing > 0) channels.toAll();
      for (int direction = 0; direction < StationGrid.DIRECTIONS; direction++) {
        channels.to(stationGrid.neighbour(station, direction), transit);
      }
    }

    @Override
    protected long[] start(Event event) {
      if (open) awaitBirth(event);
      for (int job = 0; job < jobsEach; job++) event.schedule(event.process(), 0, ARRIVAL, 0, 0);
      return new long[FREE + 1];
    }

    @Override
    protected long[] handle(long[] state, Event event) {
      if (state[JOBS] > 0) {
        measure(event, JOB_TICKS, state[JOBS] * (event.time() - state[SINCE]));
        measure(event, BUSY_TICKS, event.time() - state[SINCE]);
      }
      state[SINCE] = event.time();
      switch (event.kind()) {
        case BIRTH -> {
          awaitBirth(event);
          arrive(state, event, event.time());
        }
        case ARRIVAL -> arrive(state, event, event.first());
        default -> depart(state, event);
      }
      return state;
    }

    private void awaitBirth(Event event) {
      event.schedule(event.process(), exponential(event, event.time(), birthGap), BIRTH, 0, 0);
    }

    /**
     * Jobs are served in order, so a job's departure time is known when it arrives, and no queue
     * need be kept.
     */
    private void arrive(long[] state, Event event, long birth) {
      long begins = Math.max(event.time(), state[FREE]);
      state[FREE] = begins + exponential(event, begins, service);
      state[JOBS]++;
      event.schedule(event.process(), state[FREE] - event.time(), DEPARTURE, birth, event.time());
    }

    private void depart(long[] state, Event event) {
      state[JOBS]--;
      measure(event, VISITS, 1);
      measure(event, RESPONSE_TICKS, event.time() - event.second());
      RandomGenerator random = event.random();
      if (random.nextDouble() < leave) {
        measure(event, EXITS, 1);
        measure(event, SOJOURN_TICKS, event.time() - event.first());
      } else {
        int next =
            random.nextDouble() < crossing
                ? random.nextInt(stationGrid.stations())
                : stationGrid.neighbour(event.process(), random.nextInt(StationGrid.DIRECTIONS));
        event.schedule(next, transit, ARRIVAL, event.first(), 0);
      }
    }

    /** Rounding up or down at random keeps the mean. StrictMath gives the same on every machine. */
    private long exponential(Event event, long from, double mean) {
      double work = -mean * StrictMath.log(1 - event.random().nextDouble());
      return (long)
          (stationGrid.duration(event.process(), from, work) + event.random().nextDouble());
    }

    private void measure(Event event, int measure, long amount) {
      if (batches.covers(event.time())) event.publish(measure, event.time(), amount);
    }

    @Override
    protected long[] copy(long[] state) {
      return state.clone();
    }

    @Override
    protected void commit(int station, long measure, long time, long amount) {
      batches.add((int) measure, time, amount);
      byStation[(int) measure][station] += amount;
    }
  }
}
