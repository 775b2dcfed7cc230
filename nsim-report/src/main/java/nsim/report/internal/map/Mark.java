package nsim.report.internal.map;

/** A line on the map, or a square if its ends meet, in sixteenths of a pixel. */
record Mark(int x1, int y1, int x2, int y2) {
  static final int STEPS = 16;

  static Mark line(Spot from, Spot to) {
    return new Mark(steps(from.x()), steps(from.y()), steps(to.x()), steps(to.y()));
  }

  static Mark square(Spot centre) {
    return line(centre, centre);
  }

  private static int steps(double pixels) {
    return (int) Math.round(pixels * STEPS);
  }
}
