package pumpprobe.fiji.workspace;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pumpprobe.calibration.Dispersion;
import pumpprobe.fiji.figure.Frame;
import pumpprobe.fiji.figure.Ranges;
import pumpprobe.fiji.options.Option;
import pumpprobe.internal.Format;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;

/** A drag over the map, and the options that it stands for. */
record Drag(Frame.Box box, Point from, Point to) {
  /**
   * A cubic goes through these places of the curve's variable. They lie so that it moves nowhere
   * much further than a handle does.
   */
  private static final double[] HANDLES = {-0.95, -0.45, 0.45, 0.95};

  static final int REACH = 9;

  /** Whether it is more than a click that slipped. */
  boolean isMeant() {
    return from.distance(to) > 3;
  }

  Rectangle rectangle() {
    Rectangle rectangle = new Rectangle(from);
    rectangle.add(to);
    return rectangle;
  }

  /** The roundest number within half a dot of a place. */
  private static double round(DoubleUnaryOperator valueAt, double place) {
    double value = valueAt.applyAsDouble(place);
    double dot = Math.abs(valueAt.applyAsDouble(place + 0.5) - valueAt.applyAsDouble(place - 0.5));
    return dot == 0
        ? value
        : BigDecimal.valueOf(value)
            .setScale((int) Math.ceil(-Math.log10(dot)), RoundingMode.HALF_UP)
            .doubleValue();
  }

  /** The rectangle in the axes' values. A side that lies outside the map is left open. */
  Ranges ranges() {
    Rectangle drawn = rectangle();
    Rectangle2D area = box.area();
    return new Ranges(
        drawn.x <= area.getX() ? null : round(box::valueAtX, drawn.x),
        drawn.getMaxX() >= area.getMaxX() ? null : round(box::valueAtX, drawn.getMaxX()),
        null,
        drawn.getMaxY() >= area.getMaxY() ? null : round(box::valueAtY, drawn.getMaxY()),
        drawn.y <= area.getY() ? null : round(box::valueAtY, drawn.y),
        null,
        null);
  }

  /** Whether the rectangle covers some of the map. */
  boolean hasArea() {
    Rectangle2D inside = box.area().createIntersection(rectangle());
    return inside.getWidth() > 2 && inside.getHeight() > 2;
  }

  /** The options of a crop. An open side keeps the crop that it has. */
  Map<String, String> crop() {
    Ranges ranges = ranges();
    Map<String, String> options =
        new HashMap<>(
            Map.of(
                "delay_from",
                Option.format(ranges.delayFromFs()),
                "delay_to",
                Option.format(ranges.delayToFs()),
                "spectral_from",
                Option.format(ranges.spectralFrom()),
                "spectral_to",
                Option.format(ranges.spectralTo())));
    options.values().removeIf(String::isEmpty);
    return options;
  }

  String region() {
    Ranges ranges = ranges();
    return Option.format(ranges.delayFromFs())
        + ".."
        + Option.format(ranges.delayToFs())
        + " x "
        + Option.format(ranges.spectralFrom())
        + ".."
        + Option.format(ranges.spectralTo());
  }

  private static int[] handleRows(SpectralMap map) {
    Axis axis = map.spectral();
    Dispersion curve = Dispersion.zero(map);
    return Arrays.stream(HANDLES)
        .mapToInt(
            place ->
                Vectors.indexOfLargest(
                    Vectors.of(axis.size(), y -> -Math.abs(curve.position(axis.get(y)) - place))))
        .distinct()
        .sorted()
        .toArray();
  }

  /** Where the handles of time zero are drawn, with this drag applied. */
  List<Point2D> handles(SpectralMap map) {
    double[] zero = map.timeZeroFs();
    List<Point2D> handles =
        Arrays.stream(handleRows(map))
            .<Point2D>mapToObj(
                y ->
                    new Point2D.Double(
                        Math.max(box.area().getX(), box.x(zero[y])), box.y(map.spectral().get(y))))
            .toList();
    Optional<Point2D> held =
        handles.stream().filter(handle -> handle.distance(from) <= REACH).findFirst();
    held.map(List::of)
        .orElse(handles)
        .forEach(handle -> handle.setLocation(handle.getX() + to.x - from.x, handle.getY()));
    return handles;
  }

  /**
   * The options of Find Time Zero for a curve through the handles. One that stays keeps its value.
   */
  Map<String, String> timeZero(SpectralMap map) {
    List<Point2D> before = new Drag(box, from, from).handles(map);
    List<Point2D> after = handles(map);
    int[] rows = handleRows(map);
    double[] zero = map.timeZeroFs();
    String points =
        IntStream.range(0, rows.length)
            .mapToObj(
                k ->
                    Format.brief(map.spectral().get(rows[k]))
                        + " "
                        + Format.brief(
                            after.get(k).equals(before.get(k))
                                ? zero[rows[k]]
                                : round(box::valueAtX, after.get(k).getX())))
            .collect(Collectors.joining("; "));
    return Map.of(
        "source",
        "points",
        "points",
        points,
        "order",
        String.valueOf(rows.length - 1),
        "file",
        "",
        "coefficients",
        "",
        "irf_shape",
        "",
        "per_channel",
        "",
        "find_width",
        "true");
  }
}
