package nsim.report.internal.map;

import java.util.List;
import java.util.function.IntFunction;

/**
 * Equal panels of square cells, in rows across the map.
 *
 * @param across the panels in a row
 * @param pitch the side of a cell, in pixels
 */
record Panels(int count, int columns, int rows, int across, double pitch) {
  private static final int MARGIN = 44;
  private static final int FOOT = 26;
  private static final int LARGEST_PITCH = 64;
  private static final int MOST_TITLED = 160;
  private static final int MOST_BOXED = 1024;
  private static final double LETTER_WIDTH = 6.4;

  /**
   * Makes cells as large as a height allows, with rows in step with a period if that costs little.
   */
  static Panels fit(int count, int columns, int rows, int period, double height) {
    Panels best = new Panels(count, columns, rows, 1, 0);
    double bestScore = 0;
    for (int across = 1; across <= Math.min(count, Backdrop.WIDTH); across++) {
      int down = Math.ceilDiv(count, across);
      double wide = (Backdrop.WIDTH - 2.0 * MARGIN - best.gap() * (across - 1)) / across / columns;
      double tall = (height - (best.gap() + best.title()) * down) / down / rows;
      double pitch = Math.min(LARGEST_PITCH, Math.min(wide, tall));
      double score = pitch * (period % across == 0 || across % period == 0 ? 1.25 : 1);
      if (score >= bestScore) {
        bestScore = score;
        best = new Panels(count, columns, rows, across, pitch);
      }
    }
    return best;
  }

  private double gap() {
    if (count > MOST_BOXED) return 0;
    return count > MOST_TITLED ? 3 : 10;
  }

  private double title() {
    return count > MOST_TITLED ? 0 : 16;
  }

  private Spot corner(int panel) {
    int row = panel / across;
    double width = across * (columns * pitch + gap()) - gap();
    return new Spot(
        (Backdrop.WIDTH - width) / 2 + panel % across * (columns * pitch + gap()),
        Backdrop.HEAD + title() + row * (rows * pitch + gap() + title()));
  }

  Spot centre(int panel, int column, int row) {
    return corner(panel).plus((column + 0.5) * pitch, (row + 0.5) * pitch);
  }

  /** Cells count along each row in turn. */
  Spot centre(int panel, int cell) {
    return centre(panel, cell % columns, cell / columns);
  }

  double height() {
    return corner(count - 1).y() + rows * pitch + FOOT;
  }

  /** The panels' boxes, and their titles if there is room. */
  Backdrop backdrop(IntFunction<String> titles) {
    Backdrop backdrop = new Backdrop();
    if (count > MOST_BOXED) return backdrop;
    boolean titled =
        title() > 0
            && (across == 1
                || titles.apply(count - 1).length() * LETTER_WIDTH < columns * pitch + gap());
    for (int panel = 0; panel < count; panel++) {
      Spot corner = corner(panel);
      backdrop.boxes.add(
          new Backdrop.Box(corner.x(), corner.y(), columns * pitch, rows * pitch, 2));
      if (titled) backdrop.label(corner.plus(0, -8), titles.apply(panel), "left");
    }
    return backdrop;
  }

  /** Numbers the columns under the lowest panels, and the rows beside the leftmost. */
  void number(Backdrop backdrop, IntFunction<String> column, IntFunction<String> row) {
    if (count > MOST_TITLED) return;
    int stride = Integer.highestOneBit((int) Math.ceil(24 / pitch) * 2 - 1);
    for (int panel = 0; panel < count; panel++) {
      for (int at = 0; panel >= (count - 1) / across * across && at < columns; at += stride) {
        backdrop.label(
            centre(panel, at, rows - 1).plus(0, pitch / 2 + 10), column.apply(at), "center");
      }
      for (int at = 0; panel % across == 0 && at < rows; at += stride) {
        backdrop.label(centre(panel, 0, at).plus(-pitch / 2 - 5, 0), row.apply(at), "right");
      }
    }
  }

  /** A square for each router, or for each patch of them if they are more than the most marks. */
  MapLayout tiles(IntFunction<Spot> routers, Backdrop backdrop, int mostMarks, String arrangement) {
    boolean merged = (long) count * columns * rows > mostMarks;
    double side =
        merged ? Math.max(pitch, Math.sqrt(Backdrop.WIDTH * height() / mostMarks)) : pitch;
    return new MapLayout(
        link -> {
          Spot spot = routers.apply(link.router());
          return Mark.square(merged ? new Spot(snap(spot.x(), side), snap(spot.y(), side)) : spot);
        },
        List.of(),
        backdrop,
        height(),
        1,
        // Small squares overlap a little, or seams would show between them.
        side > 6 ? side - 1 : Math.max(1, side + 0.3),
        arrangement
            + (merged ? " A square is a patch of routers" : " A square is a router")
            + ", in the colour of the busiest link that leaves it or joins it to a node.");
  }

  private static double snap(double place, double side) {
    return (Math.floor(place / side) + 0.5) * side;
  }
}
