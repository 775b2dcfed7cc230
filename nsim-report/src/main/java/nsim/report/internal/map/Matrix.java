package nsim.report.internal.map;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A table of cells within a rectangle of the map. Where rows or columns are too many to draw,
 * neighbours share a cell.
 */
final class Matrix {
  private static final double LEAST_PITCH = 2;
  private static final double LINE_HEIGHT = 13;
  private static final double LETTER_WIDTH = 6.4;

  /** Labels that are longer than this stand on end. */
  private static final int LONGEST_LEVEL = 5;

  /** The rows or the columns. */
  record Side(int count, IntFunction<String> label) {
    static Side numbered(int count) {
      return new Side(count, Integer::toString);
    }

    /** The pixels that its longest label takes. */
    double room() {
      return LETTER_WIDTH
          * IntStream.range(0, count).map(at -> label.apply(at).length()).max().orElse(0);
    }
  }

  private final Side rows;
  private final Side columns;
  private final Backdrop.Box box;
  private final int down;
  private final int across;

  Matrix(Side rows, Side columns, Backdrop.Box box, int mostCells) {
    this.rows = rows;
    this.columns = columns;
    this.box = box;
    int high = Math.clamp((int) (box.height() / LEAST_PITCH), 1, rows.count());
    int wide = Math.clamp((int) (box.width() / LEAST_PITCH), 1, columns.count());
    while (high * wide > Math.max(1, mostCells)) {
      if (high > wide) high--;
      else wide--;
    }
    down = high;
    across = wide;
  }

  Mark cell(int row, int column) {
    long top = (long) row * down / rows.count();
    long left = (long) column * across / columns.count();
    Spot pitch = new Spot(box.width() / across, box.height() / down);
    Spot corner = new Spot(box.x() + (double) left * pitch.x(), box.y() + (double) top * pitch.y());
    // Small cells overlap a little, or seams would show between them.
    return Mark.line(
        corner,
        corner.plus(
            pitch.x() + (pitch.x() > 6 ? -1 : 0.3), pitch.y() + (pitch.y() > 6 ? -1 : 0.3)));
  }

  /** Adds its box and title, and as many of its labels as fit. */
  Matrix drawOn(Backdrop backdrop, String title) {
    backdrop.boxes.add(box);
    backdrop.label(new Spot(box.x(), box.y() - 10), title, "left");
    double height = box.height() / rows.count();
    for (int row = 0; row < rows.count(); row += stride(LINE_HEIGHT, height)) {
      backdrop.label(
          new Spot(box.x() - 5, box.y() + (row + 0.5) * height), rows.label().apply(row), "right");
    }
    double width = box.width() / columns.count();
    double room = columns.room();
    boolean onEnd = room > LONGEST_LEVEL * LETTER_WIDTH;
    for (int column = 0;
        column < columns.count();
        column += stride(onEnd ? LINE_HEIGHT : room + 8, width)) {
      backdrop.label(
          new Spot(box.x() + (column + 0.5) * width, box.y() + box.height() + (onEnd ? 5 : 10)),
          columns.label().apply(column),
          onEnd ? "down" : "center");
    }
    return this;
  }

  private static int stride(double room, double pitch) {
    return Integer.highestOneBit((int) Math.ceil(room / pitch) * 2 - 1);
  }
}
