package pumpprobe.fiji.image;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.process.ByteProcessor;
import ij.process.FloatPolygon;
import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SpectralMap;

/** What is drawn over maps. A ROI's name is its entry in a figure's legend. */
public final class Overlays {
  private static final Color TIME_ZERO = new Color(0, 140, 70);
  private static final Color OVERLAP = new Color(60, 60, 60, 110);
  private static final Color POPULATION = new Color(230, 150, 0);

  private Overlays() {}

  private static void add(ImagePlus image, Roi roi) {
    if (image.getOverlay() == null) {
      image.setOverlay(new Overlay());
    }
    image.getOverlay().selectable(false);
    image.getOverlay().add(roi);
  }

  /** Greys out missing pixels, which ImageJ would show in the colour of the most negative value. */
  static void addMissing(SpectralMap map, ImagePlus image) {
    ByteProcessor mask = new ByteProcessor(map.width(), map.height());
    boolean any = false;
    for (int y = 0; y < map.height(); y++) {
      for (int x = 0; x < map.width(); x++) {
        boolean missing = true;
        for (int z = 0; missing && z < map.slices().size(); z++) {
          missing = Double.isNaN(map.slices().get(z).absorptive().get(x, y));
        }
        mask.set(x, y, missing ? Colours.MISSING.getRed() : 0);
        any |= missing;
      }
    }
    if (any) {
      ImageRoi roi = new ImageRoi(0, 0, mask);
      roi.setZeroTransparent(true);
      add(image, roi);
    }
  }

  static void addTimeZero(SpectralMap map, ImagePlus image) {
    double[] zero = map.timeZeroFs();
    add(
        image,
        shape(
            "Time zero",
            Vectors.of(
                zero.length,
                y -> Math.max(-0.5, Math.min(map.width() - 0.5, map.delaysFs().indexOf(zero[y])))),
            Vectors.of(zero.length, y -> y),
            TIME_ZERO,
            false));
  }

  /**
   * Marks the pulse overlap, and each exciton by a line with a band around it whose width is its
   * population.
   *
   * @param populations one series for each exciton, or none
   */
  public static void addExcitons(
      SpectralMap map, ImagePlus image, double[] energies, List<double[]> populations) {
    double start = Objects.requireNonNullElse(map.metadata().number(Metadata.START), 0.0);
    double edge =
        map.delaysFs().indicesBetween(Double.NEGATIVE_INFINITY, start - 1e-9).length - 0.5;
    if (edge > 0) {
      add(
          image,
          shape(
              "Pulse overlap (excluded)",
              new double[] {-0.5, edge, edge, -0.5},
              new double[] {-0.5, -0.5, map.height() - 0.5, map.height() - 0.5},
              OVERLAP,
              true));
    }
    double[] rows =
        Arrays.stream(energies)
            .map(e -> map.spectral().indexOf(map.metadata().unit().fromWavenumber(e)))
            .toArray();
    double lastLabel = Double.NaN;
    for (int a = 0; a < rows.length; a++) {
      if (rows[a] >= -0.5 && rows[a] <= map.height() - 0.5) {
        if (a < populations.size()) {
          addBand(
              image, rows[a], populations.get(a), map.height() / Math.max(8.0, 2.0 * rows.length));
        }
        add(
            image,
            shape(
                "Exciton energy",
                new double[] {-0.5, map.width() - 0.5},
                new double[] {rows[a], rows[a]},
                Color.BLACK,
                false));
        double size = Math.max(4, Math.min(map.width() / 14.0, map.height() / 26.0));
        if (!(Math.abs(rows[a] - lastLabel) < size)) {
          TextRoi label =
              new TextRoi(
                  map.width() - 1.6 * size,
                  Math.max(0, rows[a] - 1.2 * size),
                  String.valueOf(a + 1),
                  new Font(Font.SANS_SERIF, Font.BOLD, (int) size));
          label.setStrokeColor(Color.BLACK);
          label.setProperty("row", Double.toString(rows[a]));
          add(image, label);
          lastLabel = rows[a];
        }
      }
    }
  }

  private static void addBand(ImagePlus image, double row, double[] population, double halfWidth) {
    int[] known = Gaps.present(population);
    if (known.length > 1) {
      IntUnaryOperator column =
          i -> known[i < known.length ? i : Math.max(0, 2 * known.length - 1 - i)];
      add(
          image,
          shape(
              "Population (band width)",
              Vectors.of(2 * known.length + 1, column::applyAsInt),
              Vectors.of(
                  2 * known.length + 1,
                  i ->
                      row
                          + (i % (2 * known.length) < known.length ? 1 : -1)
                              * halfWidth
                              * Math.max(0, population[column.applyAsInt(i)])),
              POPULATION,
              false));
    }
  }

  /**
   * A line or an area through fractional pixel indices, which ImageJ counts from a pixel's corner.
   */
  private static Roi shape(
      String name, double[] columns, double[] rows, Color colour, boolean filled) {
    FloatPolygon points = new FloatPolygon();
    // ImageJ draws lines, but not areas, through the pixels' centres by itself.
    double offset = filled ? 0.5 : 0;
    IntStream.range(0, columns.length)
        .forEach(i -> points.addPoint(columns[i] + offset, rows[i] + offset));
    Roi roi = new PolygonRoi(points, filled ? Roi.POLYGON : Roi.POLYLINE);
    roi.setName(name);
    if (filled) {
      roi.setFillColor(colour);
    } else {
      roi.setStrokeColor(colour);
    }
    return roi;
  }
}
