package pumpprobe.fiji.view;

import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.process.FloatPolygon;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.figure.Drawing;
import pumpprobe.fiji.figure.Frame;
import pumpprobe.fiji.figure.Letters;
import pumpprobe.fiji.figure.Ranges;
import pumpprobe.fiji.figure.Ruler;
import pumpprobe.fiji.figure.Scale;
import pumpprobe.fiji.image.Colours;
import pumpprobe.internal.Gaps;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SpectralMap;

/**
 * A map as a figure: true axes, a colour bar and the image's overlay.
 *
 * @param map the axes and titles
 * @param plane the pixels
 * @param delays the range and shape of the horizontal axis
 * @param limit the value at the end of the colour scale
 * @param valueTitle what the colours are
 * @param title a heading; may be empty
 * @param channels the range of the vertical axis
 * @param rois what is drawn over the pixels
 */
public record MapFigure(
    SpectralMap map,
    Plane plane,
    Scale delays,
    double limit,
    String valueTitle,
    String title,
    Scale channels,
    List<Roi> rois)
    implements Drawing {

  /** The whole of a map, with the colours scaled to its signal and nothing over it. */
  public static MapFigure of(SpectralMap map, Plane plane, String valueTitle) {
    Axis delays = map.delaysFs();
    int firstFilled =
        IntStream.range(0, map.width())
            .filter(x -> Gaps.present(plane.column(x)).length > 0)
            .findFirst()
            .orElse(0);
    Footprints columns = new Footprints(delays);
    Footprints rows = new Footprints(map.spectral());
    // A response's empty delays before time zero are left out, but its pulse overlap is shown.
    double first = Math.max(columns.start(0), Math.min(0, columns.start(firstFilled)));
    boolean lifetimes = map.metadata().horizontalTitle().startsWith("Lifetime") && first > 0;
    return new MapFigure(
        map,
        plane,
        new Scale(
            first, columns.end(map.width() - 1), lifetimes ? 0 : Scale.automaticBreak(delays)),
        Colours.limit(plane),
        valueTitle,
        "",
        Scale.linear(rows.start(0), rows.end(map.height() - 1)),
        List.of());
  }

  /** The same for the first plane. */
  public static MapFigure of(SpectralMap map) {
    return of(
        map,
        map.slice(0).absorptive(),
        Ruler.withUnit(map.metadata().valueTitle() + (map.isComplex() ? ", absorptive" : "")));
  }

  /** The same within the user's ranges, with a heading, and with null the same colours. */
  public MapFigure within(Ranges ranges, @Nullable Double otherLimit, String heading) {
    return new MapFigure(
        map,
        plane,
        ranges.delays(delays),
        Objects.requireNonNullElse(otherLimit, limit),
        valueTitle,
        heading,
        ranges.spectral(channels),
        rois);
  }

  /** The same with an image's overlay, unless that is hidden. */
  public MapFigure withOverlayOf(ImagePlus image) {
    Overlay overlay = image.getOverlay();
    return new MapFigure(
        map,
        plane,
        delays,
        limit,
        valueTitle,
        title,
        channels,
        overlay == null || image.getHideOverlay()
            ? List.of()
            : Stream.of(overlay.toArray())
                .filter(roi -> !(roi instanceof ij.gui.ImageRoi))
                .toList());
  }

  @Override
  public void draw(Graphics2D pen, Rectangle2D area, double em) {
    locate(pen, area, em);
  }

  /** Draws the figure, and tells where its pixels lie. */
  public Frame.Box locate(Graphics2D pen, Rectangle2D area, double em) {
    Map<String, Frame.Key> legend = new LinkedHashMap<>();
    rois.stream()
        .filter(roi -> roi.getName() != null && !(roi instanceof TextRoi))
        .forEach(
            roi ->
                legend.putIfAbsent(
                    roi.getName(),
                    new Frame.Key(
                        roi.getName(),
                        colour(roi),
                        roi.getFillColor() != null ? Frame.Mark.AREA : Frame.Mark.LINE)));
    Scale values = Scale.linear(plane.present().allMatch(v -> v >= 0) ? 0 : -limit, limit);
    Ruler horizontal = Ruler.of(map.metadata().horizontalTitle(), delays);
    String note =
        delays.isBroken()
            ? ", logarithmic beyond " + Letters.label(delays.linearUntil() / horizontal.unit())
            : "";
    return new Frame(
            title,
            new Ruler(horizontal.title() + note, delays, horizontal.unit()),
            new Ruler(map.metadata().unit().title(), channels, 1),
            List.copyOf(legend.values()),
            new Frame.Bar(
                new Ruler(valueTitle, values, 1), value -> Colours.diverging(value / limit)))
        .draw(
            pen,
            area,
            em,
            box -> {
              Frame.fill(
                  pen,
                  box.area(),
                  pixels(
                      (int) Math.round(box.area().getWidth()),
                      (int) Math.round(box.area().getHeight())));
              rois.forEach(roi -> paintRoi(new Canvas(pen, em), box.area(), channels, roi));
            });
  }

  /** Each dot shows the mean of the pixels that it covers, or else the nearest; a gap has none. */
  private BufferedImage pixels(int width, int height) {
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    int[][] columns = samplesOfDots(new Footprints(map.delaysFs()), delays, width);
    int[][] rows = samplesOfDots(new Footprints(map.spectral()), channels, height);
    int[] palette =
        IntStream.rangeClosed(-255, 255).map(i -> Colours.diverging(i / 255.0).getRGB()).toArray();
    for (int j = 0; j < height; j++) {
      for (int i = 0; i < width; i++) {
        double value = mean(columns[i], rows[j]);
        picture.setRGB(
            i,
            height - 1 - j,
            Double.isNaN(value)
                ? Colours.MISSING.getRGB()
                : palette[(int) Math.round(255 + 255 * Math.max(-1, Math.min(1, value / limit)))]);
      }
    }
    return picture;
  }

  private static int[][] samplesOfDots(Footprints samples, Scale scale, int dots) {
    return IntStream.range(0, dots)
        .mapToObj(
            i -> samples.within(scale.valueAt((double) i / dots), scale.valueAt((i + 1.0) / dots)))
        .toArray(int[][]::new);
  }

  private double mean(int[] columns, int[] rows) {
    double sum = 0;
    int count = 0;
    for (int y : rows) {
      for (int x : columns) {
        double value = plane.get(x, y);
        sum += Double.isNaN(value) ? 0 : value;
        count += Double.isNaN(value) ? 0 : 1;
      }
    }
    return sum / count;
  }

  private void paintRoi(Canvas canvas, Rectangle2D box, Scale vertical, Roi roi) {
    DoubleUnaryOperator toX =
        column -> box.getX() + delays.fraction(map.delaysFs().valueAt(column)) * box.getWidth();
    DoubleUnaryOperator toY =
        row -> box.getMaxY() - vertical.fraction(map.spectral().valueAt(row)) * box.getHeight();
    canvas.stroke(colour(roi), 1.5);
    if (roi instanceof TextRoi text) {
      String row = roi.getProperty("row");
      double x = row != null ? box.getMaxX() - 1.3 * canvas.em : toX.applyAsDouble(roi.getXBase());
      double y =
          row != null
              ? toY.applyAsDouble(Double.parseDouble(row))
              : toY.applyAsDouble(roi.getYBase());
      canvas.pen.setColor(Color.WHITE);
      canvas.pen.fill(
          new Rectangle2D.Double(
              x - 0.15 * canvas.em,
              y - 0.55 * canvas.em,
              canvas.width(text.getText().strip()) + 0.3 * canvas.em,
              1.1 * canvas.em));
      canvas.pen.setColor(Color.BLACK);
      canvas.text(text.getText().strip(), x, y, 0);
      return;
    }
    double offset = roi.isArea() ? 0.5 : 0;
    Path2D path = new Path2D.Double();
    double[] point = new double[6];
    for (PathIterator steps = outline(roi).getPathIterator(null, 0.1);
        !steps.isDone();
        steps.next()) {
      int kind = steps.currentSegment(point);
      double x = toX.applyAsDouble(point[0] - offset);
      double y = toY.applyAsDouble(point[1] - offset);
      if (roi instanceof PointRoi) {
        path.append(
            new Ellipse2D.Double(
                x - canvas.em / 5, y - canvas.em / 5, canvas.em / 2.5, canvas.em / 2.5),
            false);
      } else if (kind == PathIterator.SEG_MOVETO) {
        path.moveTo(x, y);
      } else if (kind == PathIterator.SEG_CLOSE) {
        path.closePath();
      } else {
        path.lineTo(x, y);
      }
    }
    if (roi.getFillColor() != null) {
      canvas.pen.fill(path);
    } else {
      canvas.pen.draw(path);
    }
  }

  private static Shape outline(Roi roi) {
    if (roi instanceof ij.gui.ShapeRoi shape) {
      return AffineTransform.getTranslateInstance(roi.getXBase(), roi.getYBase())
          .createTransformedShape(shape.getShape());
    }
    FloatPolygon points = roi instanceof Line line ? line.getFloatPoints() : roi.getFloatPolygon();
    Path2D path = new Path2D.Double();
    path.moveTo(points.xpoints[0], points.ypoints[0]);
    IntStream.range(1, points.npoints)
        .forEach(i -> path.lineTo(points.xpoints[i], points.ypoints[i]));
    if (roi.isArea()) {
      path.closePath();
    }
    return path;
  }

  private static Color colour(Roi roi) {
    return roi.getFillColor() != null
        ? roi.getFillColor()
        : roi.getStrokeColor() != null ? roi.getStrokeColor() : Color.BLACK;
  }
}
