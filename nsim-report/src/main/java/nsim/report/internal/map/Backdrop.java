package nsim.report.internal.map;

import java.util.ArrayList;
import java.util.List;

/** What a map shows besides its links. The page reads it as JSON. */
final class Backdrop {
  static final int WIDTH = 1100;

  /** The room at the top for the title, the key and the colour scale. */
  static final int HEAD = 92;

  record Box(double x, double y, double width, double height, double radius) {}

  /** It is aligned left, center or right; or it hangs down from its place. */
  record Label(double x, double y, String text, String align) {}

  record Stroke(Spot from, Spot to) {}

  final List<Box> boxes = new ArrayList<>();
  final List<Label> labels = new ArrayList<>();
  final List<Stroke> strokes = new ArrayList<>();

  /** Routers that have no square of their own. */
  final List<Spot> switches = new ArrayList<>();

  void label(Spot spot, String text, String align) {
    labels.add(new Label(spot.x(), spot.y(), text, align));
  }
}
