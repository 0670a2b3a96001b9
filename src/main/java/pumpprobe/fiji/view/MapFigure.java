package pumpprobe.fiji.view;

import ij.gui.Line;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.process.FloatPolygon;
import java.awt.Color;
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
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.image.Colours;
import pumpprobe.spectra.Metadata;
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
 */
public record MapFigure(
    SpectralMap map, Plane plane, Scale delays, double limit, String valueTitle, String title) {
  /** Draws the figure. */
  public BufferedImage draw(int width, int height, @Nullable Overlay overlay) {
    Canvas canvas = new Canvas(width, height, Math.min(width / 48.0, height / 32.0));
    double em = canvas.em;
    List<Roi> rois =
        overlay == null
            ? List.of()
            : Stream.of(overlay.toArray())
                .filter(roi -> !(roi instanceof ij.gui.ImageRoi))
                .toList();
    Map<String, Roi> legend = new LinkedHashMap<>();
    rois.stream()
        .filter(roi -> roi.getName() != null && !(roi instanceof TextRoi))
        .forEach(roi -> legend.putIfAbsent(roi.getName(), roi));
    Footprints channels = new Footprints(map.spectral());
    Scale vertical = Scale.linear(channels.start(0), channels.end(map.height() - 1));
    Scale values = Scale.linear(plane.present().allMatch(v -> v >= 0) ? 0 : -limit, limit);
    double[] ticks = vertical.ticks(8);
    double left = Math.round(2.7 * em + canvas.widestLabel(ticks));
    double top = Math.round(em * (1 + (title.isEmpty() ? 0 : 1.4) + (legend.isEmpty() ? 0 : 1.3)));
    Rectangle2D box =
        new Rectangle2D.Double(
            left,
            top,
            Math.round(width - left - canvas.colourBarWidth(values)),
            Math.round(height - top - 3.6 * em));
    paintPixels(canvas, box, vertical, channels);
    canvas.pen.setClip(box);
    rois.forEach(roi -> paintRoi(canvas, box, vertical, roi));
    canvas.pen.setClip(null);
    canvas.stroke(Color.BLACK, 1);
    canvas.pen.draw(box);
    canvas.verticalTicks(box, vertical, ticks, -1);
    canvas.verticalText(map.metadata().unit().title(), 1.1 * em, box.getCenterY());
    boolean picoseconds =
        !map.metadata().has(Metadata.X_TITLE) && Math.max(-delays.from(), delays.to()) > 2500;
    canvas.horizontalTicks(box, delays, delays.isBroken() ? 9 : 7, picoseconds ? 1000 : 1, true);
    String note =
        delays.isBroken()
            ? ", logarithmic beyond "
                + Canvas.label(delays.linearUntil() / (picoseconds ? 1000 : 1))
                + (map.metadata().has(Metadata.X_TITLE) ? "" : picoseconds ? " ps" : " fs")
            : "";
    canvas.text(
        (picoseconds ? "Delay (ps)" : map.metadata().horizontalTitle()) + note,
        box.getCenterX(),
        box.getMaxY() + 2.6 * em,
        0.5);
    if (delays.isBroken()
        && delays.to() > delays.linearUntil()
        && delays.from() < delays.linearUntil()) {
      double x = box.getX() + delays.fraction(delays.linearUntil()) * box.getWidth();
      canvas.stroke(new Color(0, 0, 0, 90), 0.7);
      canvas.line(x, box.getY(), x, box.getMaxY());
    }
    canvas.colourBar(box, values, valueTitle);
    canvas.text(title, box.getCenterX(), 1.1 * em, 0.5);
    paintLegend(canvas, box, legend);
    return canvas.picture;
  }

  /** Each dot shows the mean of the pixels that it covers, or else the nearest; a gap has none. */
  private void paintPixels(Canvas canvas, Rectangle2D box, Scale vertical, Footprints channels) {
    int width = (int) box.getWidth();
    int height = (int) box.getHeight();
    int[][] columns = samplesOfDots(new Footprints(map.delaysFs()), delays, width);
    int[][] rows = samplesOfDots(channels, vertical, height);
    int[] palette =
        IntStream.rangeClosed(-255, 255).map(i -> Colours.diverging(i / 255.0).getRGB()).toArray();
    for (int j = 0; j < height; j++) {
      for (int i = 0; i < width; i++) {
        double value = mean(columns[i], rows[j]);
        canvas.picture.setRGB(
            (int) box.getX() + i,
            (int) box.getMaxY() - 1 - j,
            Double.isNaN(value)
                ? Colours.MISSING.getRGB()
                : palette[(int) Math.round(255 + 255 * Math.max(-1, Math.min(1, value / limit)))]);
      }
    }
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

  private static void paintLegend(Canvas canvas, Rectangle2D box, Map<String, Roi> legend) {
    double em = canvas.em;
    canvas.pen.setFont(canvas.pen.getFont().deriveFont((float) (0.8 * em)));
    double x = box.getX();
    double y = box.getY() - 0.95 * em;
    for (Map.Entry<String, Roi> entry : legend.entrySet()) {
      if (x + 1.8 * em + canvas.width(entry.getKey()) < canvas.picture.getWidth()) {
        double thickness = entry.getValue().getFillColor() != null ? 0.7 * em : 0.12 * em;
        canvas.pen.setColor(colour(entry.getValue()));
        canvas.pen.fill(new Rectangle2D.Double(x, y - thickness / 2, 1.4 * em, thickness));
        canvas.pen.setColor(Color.BLACK);
        canvas.text(entry.getKey(), x + 1.8 * em, y - 0.07 * em, 0);
        x += 3.2 * em + canvas.width(entry.getKey());
      }
    }
  }
}
