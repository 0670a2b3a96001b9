package pumpprobe.fiji.view;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pumpprobe.exciton.Elements;
import pumpprobe.fiji.figure.Page;
import pumpprobe.fiji.figure.Scale;
import pumpprobe.fiji.image.Colours;
import pumpprobe.internal.Robust;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralUnit;

/**
 * Figures with one cell for each element of a density matrix, laid out by {@link Elements#atCell}.
 */
public final class ElementFigures {
  private ElementFigures() {}

  /**
   * Curves for every element.
   *
   * @param name the entry in the legend
   * @param values at [element][frequency]
   * @param lower the lower edge of the band
   * @param upper its upper edge
   */
  public record Curves(String name, double[][] values, double[][] lower, double[][] upper) {}

  /** A grid of spectra on one common scale. */
  public static Page spectra(
      Elements elements, Axis wavenumbers, List<Curves> series, String valueTitle) {
    int n = elements.size();
    int cell = Math.max(110, Math.min(600, 2100 / n));
    double em = Math.max(14, Math.min(32, cell / 10.0));
    return Canvas.page(
        (int) (n * cell + 7 * em),
        (int) (n * cell * 0.72 + 6.5 * em),
        em,
        canvas -> spectra(canvas, cell, elements, wavenumbers, series, valueTitle));
  }

  private static void spectra(
      Canvas canvas,
      int cell,
      Elements elements,
      Axis wavenumbers,
      List<Curves> series,
      String valueTitle) {
    int n = elements.size();
    double em = canvas.em;
    double height = n * cell * 0.72 + 6.5 * em;
    double low =
        series.stream()
            .flatMap(c -> Stream.concat(Stream.of(c.lower), Stream.of(c.values)))
            .flatMapToDouble(Arrays::stream)
            .min()
            .orElseThrow();
    double high =
        series.stream()
            .flatMap(c -> Stream.concat(Stream.of(c.upper), Stream.of(c.values)))
            .flatMapToDouble(Arrays::stream)
            .max()
            .orElseThrow();
    double span = Math.max(1e-30, high - low);
    Scale vertical = Scale.linear(low - 0.1 * span, high + 0.25 * span);
    Scale horizontal = Scale.linear(wavenumbers.first(), wavenumbers.last());
    for (int i = 0; i < n * n; i++) {
      int row = i / n;
      int element = elements.atCell(row, i % n);
      Rectangle2D box =
          new Rectangle2D.Double(
              6 * em + i % n * cell,
              2.8 * em + row * cell * 0.72,
              cell - 0.5 * em,
              cell * 0.72 - 0.5 * em);
      canvas.stroke(Color.LIGHT_GRAY, 1);
      double zero = box.getMaxY() - vertical.fraction(0) * box.getHeight();
      canvas.line(box.getX(), zero, box.getMaxX(), zero);
      for (int s = 0; s < series.size(); s++) {
        Color colour = Colours.series(s);
        Path2D band =
            path(box, horizontal, vertical, wavenumbers, series.get(s).upper[element], false);
        band.append(
            path(box, horizontal, vertical, wavenumbers, series.get(s).lower[element], true), true);
        canvas.pen.setColor(new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 60));
        canvas.pen.fill(band);
        canvas.stroke(colour, 1.3);
        canvas.pen.draw(
            path(box, horizontal, vertical, wavenumbers, series.get(s).values[element], false));
      }
      canvas.stroke(Color.BLACK, 1);
      canvas.pen.draw(box);
      canvas.text(elements.names().get(element), box.getX() + 0.3 * em, box.getY() + 0.8 * em, 0);
      Scale inner = Scale.linear(horizontal.valueAt(0.2), horizontal.valueAt(0.8));
      canvas.horizontalTicks(
          new Rectangle2D.Double(
              box.getX() + 0.2 * box.getWidth(), box.getY(), 0.6 * box.getWidth(), box.getHeight()),
          inner,
          3,
          1,
          row == n - 1);
      canvas.verticalTicks(box, vertical, i % n == 0 ? vertical.ticks(3) : new double[0], -1);
    }
    canvas.text(SpectralUnit.WAVENUMBER.title(), 6 * em + n * cell / 2.0, height - 1.3 * em, 0.5);
    canvas.verticalText(valueTitle, em, height / 2.0);
    double x = 6 * em;
    for (int s = 0; s < series.size(); s++) {
      canvas.stroke(Colours.series(s), 2);
      canvas.line(x, 1.4 * em, x + 1.5 * em, 1.4 * em);
      canvas.pen.setColor(Color.BLACK);
      canvas.text(series.get(s).name, x + 1.9 * em, 1.4 * em, 0);
      x += 3.4 * em + canvas.width(series.get(s).name);
    }
  }

  private static Path2D path(
      Rectangle2D box,
      Scale horizontal,
      Scale vertical,
      Axis axis,
      double[] values,
      boolean backwards) {
    Path2D path = new Path2D.Double();
    for (int step = 0; step < values.length; step++) {
      int i = backwards ? values.length - 1 - step : step;
      double x = box.getX() + horizontal.fraction(axis.get(i)) * box.getWidth();
      double y = box.getMaxY() - vertical.fraction(values[i]) * box.getHeight();
      if (step == 0) {
        path.moveTo(x, y);
      } else {
        path.lineTo(x, y);
      }
    }
    return path;
  }

  /** Named matrices of positive values in rows of three, the first in a column of its own. */
  public static Page amplitudes(
      Elements elements, Map<String, double[]> matrices, String valueTitle) {
    return Canvas.page(
        2280, 1560, 32, canvas -> amplitudes(canvas, elements, matrices, valueTitle));
  }

  private static void amplitudes(
      Canvas canvas, Elements elements, Map<String, double[]> matrices, String valueTitle) {
    double em = canvas.em;
    int side = 380;
    int n = elements.size();
    Scale values =
        Scale.linear(
            0,
            Math.max(
                1e-30, matrices.values().stream().mapToDouble(Robust::peak).max().orElseThrow()));

    int index = -1;
    for (Map.Entry<String, double[]> matrix : matrices.entrySet()) {
      Rectangle2D box =
          new Rectangle2D.Double(
              3.5 * em + (index < 0 ? 0 : (index % 3 + 1) * (side + 2.6 * em)),
              2.2 * em + (index < 0 ? 1 : Math.floorDiv(index, 3)) * (side + 3 * em),
              side,
              side);
      for (int i = 0; i < n * n; i++) {
        canvas.pen.setColor(
            Colours.diverging(matrix.getValue()[elements.atCell(i / n, i % n)] / values.to()));
        canvas.pen.fillRect(
            (int) box.getX() + i % n * side / n,
            (int) box.getY() + i / n * side / n,
            (i % n + 1) * side / n - i % n * side / n,
            (i / n + 1) * side / n - i / n * side / n);
      }
      canvas.stroke(Color.BLACK, 1);
      canvas.pen.draw(box);
      canvas.text(matrix.getKey(), box.getCenterX(), box.getY() - 0.8 * em, 0.5);
      for (int a = 0; a < n; a += 1 + n / 9) {
        canvas.text(
            String.valueOf(a + 1),
            box.getX() + (a + 0.5) * side / n,
            box.getMaxY() + 0.7 * em,
            0.5);
        canvas.text(
            String.valueOf(a + 1), box.getX() - 0.3 * em, box.getY() + (a + 0.5) * side / n, 1);
      }
      index++;
    }
    canvas.colourBar(
        new Rectangle2D.Double(0, 2.2 * em, 3.5 * em + 4 * side + 8.2 * em, 3 * side + 6 * em),
        values,
        valueTitle);
    canvas.text(
        "Exciton; real parts above the diagonal, imaginary parts below",
        1100,
        1560 - 1.3 * em,
        0.5);
    canvas.verticalText("Exciton", 1.1 * em, 2.2 * em + 1.5 * side + 3 * em);
  }
}
