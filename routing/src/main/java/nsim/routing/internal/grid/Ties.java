package nsim.routing.internal.grid;

import java.util.List;
import java.util.Locale;
import nsim.topology.Settings;

/** Which way a packet goes round a ring when both ways are equally long. */
enum Ties {
  PLUS,
  ALTERNATE,
  RANDOM;

  static final String KEY = "ties";

  static Ties read(Settings settings) {
    return valueOf(
        settings.choice(KEY, List.of("plus", "alternate", "random")).toUpperCase(Locale.ROOT));
  }

  /** Returns a bit for each axis, set if a tie there goes down the axis. */
  int downwardAxes(Positions positions, int axes, int source, long random) {
    return switch (this) {
      case PLUS -> 0;
      case RANDOM -> (int) random & ((1 << axes) - 1);
      case ALTERNATE -> {
        int odd = 0;
        for (int axis = 0; axis < axes; axis++) {
          odd |= (positions.coordinate(positions.of(source), axis) & 1) << axis;
        }
        yield odd;
      }
    };
  }
}
