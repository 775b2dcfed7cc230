package nsim.examples.internal.models;

import nsim.engine.pdes.Time;
import nsim.mgen.Parameters;

/**
 * Where the stations of a queueing network are: on a grid, in square districts, some of which lie
 * in a hot region that circles the middle. Stations are numbered along a {@link HilbertCurve}.
 */
final class StationGrid {
  static final int DIRECTIONS = 4;

  private static final int MOST_STATIONS = 1 << 22;
  private static final int STOPS_A_LAP = 64;

  private final int width;
  private final int height;
  private final int district;
  private final double heat;
  private final double radius;

  /** How long the hot region stays at each stop. */
  private final long dwell;

  private final double[] hotColumns = new double[STOPS_A_LAP];
  private final double[] hotRows = new double[STOPS_A_LAP];

  /** Each station's cell of the grid, row after row, and each cell's station. */
  private final int[] cells;

  private final int[] stations;

  StationGrid(Parameters parameters) {
    int[] shape = parameters.shape("shape", 32, 32);
    if (shape.length > 2) {
      throw parameters.refuse("shape", "the grid has one or two sides, as in 32x32");
    }
    width = shape[0];
    height = shape.length == 2 ? shape[1] : 1;
    if ((long) width * height > MOST_STATIONS || Math.max(width, height) > HilbertCurve.SIDE) {
      throw parameters.refuse(
          "shape",
          "the limit is " + MOST_STATIONS + " stations, and " + HilbertCurve.SIDE + " a side");
    }
    district = parameters.integer("district", 4, 1, HilbertCurve.SIDE);
    heat = Numbers.within(parameters, "heat", 1, 1, 1000);
    if (!parameters.has("heat")) {
      Numbers.refuseIfGiven(
          parameters, "there is no hot region; give heat=8, say", "hot-radius", "lap");
    }
    radius =
        Numbers.within(
            parameters, "hot-radius", Math.max(width, height) / 5.0, 0, HilbertCurve.SIDE);
    int lap = parameters.integer("lap", 1_000_000, 0, Integer.MAX_VALUE);
    dwell = lap == 0 || heat == 1 ? Time.NEVER : Math.ceilDiv(lap, STOPS_A_LAP);
    for (int stop = 0; stop < STOPS_A_LAP; stop++) {
      double angle = 2 * Math.PI * stop / STOPS_A_LAP;
      hotColumns[stop] = width * (0.5 + 0.3 * StrictMath.cos(angle));
      hotRows[stop] = height * (0.5 + 0.3 * StrictMath.sin(angle));
    }
    cells = HilbertCurve.order(width * height, cell -> cell % width, cell -> cell / width);
    stations = new int[cells.length];
    for (int station = 0; station < cells.length; station++) stations[cells[station]] = station;
  }

  int stations() {
    return cells.length;
  }

  int column(int station) {
    return cells[station] % width;
  }

  int row(int station) {
    return cells[station] / width;
  }

  /** The next station in a direction, or the same one at its district's edge. */
  int neighbour(int station, int direction) {
    int step = direction % 2 == 0 ? 1 : -1;
    int column = column(station) + (direction < 2 ? step : 0);
    int row = row(station) + (direction < 2 ? 0 : step);
    boolean stays =
        column >= width
            || row >= height
            || Math.floorDiv(column, district) != column(station) / district
            || Math.floorDiv(row, district) != row(station) / district;
    return stays ? station : stations[row * width + column];
  }

  /**
   * How long something takes from a time on, given how long it would take outside the hot region.
   */
  double duration(int station, long from, double work) {
    long time = from;
    if (work > heat * STOPS_A_LAP * (double) dwell) {
      // Every lap of the hot region is the same, so whole laps are skipped in one step.
      double lapWork = 0;
      for (int stop = 0; stop < STOPS_A_LAP; stop++) {
        lapWork += pace(station, stop) * (double) dwell;
      }
      long laps = (long) (work / lapWork);
      time += laps * STOPS_A_LAP * dwell;
      work %= lapWork;
    }
    while (true) {
      long stop = time / dwell;
      double pace = pace(station, (int) (stop % STOPS_A_LAP));
      long left = dwell - time % dwell;
      if (work <= pace * (double) left) return (double) (time - from) + work / pace;
      work -= pace * (double) left;
      time += left;
    }
  }

  private double pace(int station, int stop) {
    double across = middle(column(station), width) - hotColumns[stop];
    double along = middle(row(station), height) - hotRows[stop];
    return across * across + along * along <= radius * radius ? heat : 1;
  }

  /** The middle of the district that has a coordinate. */
  private double middle(int coordinate, int side) {
    int first = coordinate - coordinate % district;
    return (first + Math.min(side, first + district)) / 2.0;
  }
}
