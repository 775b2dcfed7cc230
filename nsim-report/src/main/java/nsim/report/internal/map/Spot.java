package nsim.report.internal.map;

/** A place on the map, in pixels from the top left. */
record Spot(double x, double y) {
  Spot plus(double right, double down) {
    return new Spot(x + right, y + down);
  }

  /** Angles run clockwise from the right. */
  Spot towards(double degrees, double distance) {
    double angle = Math.toRadians(degrees);
    return plus(distance * StrictMath.cos(angle), distance * StrictMath.sin(angle));
  }
}
