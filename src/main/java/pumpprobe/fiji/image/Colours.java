package pumpprobe.fiji.image;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.process.LUT;
import java.awt.Color;
import java.util.function.IntUnaryOperator;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SpectralMap;

/** The colour scale of maps. */
public final class Colours {
  /** Where there is no pixel. */
  public static final Color MISSING = new Color(170, 170, 170);

  /** Blue through white to red, which readers with any common colour blindness can tell apart. */
  private static final int[][] STOPS = {
    {10, 45, 110},
    {45, 115, 190},
    {160, 200, 228},
    {255, 255, 255},
    {245, 175, 145},
    {205, 70, 55},
    {110, 5, 30}
  };

  /** Violet through teal to yellow, in even steps of lightness, and clear of white. */
  private static final int[][] RISING = {
    {62, 10, 85}, {58, 76, 138}, {36, 130, 140}, {70, 178, 112}, {215, 208, 40}
  };

  private Colours() {}

  /** The colour of a value from −1 to 1. */
  public static Color diverging(double value) {
    return between(STOPS, (value + 1) / 2);
  }

  /** The colour of a share from 0 to 1, on a scale that grows steadily lighter. */
  public static Color sequential(double share) {
    return between(RISING, share);
  }

  private static Color between(int[][] stops, double share) {
    double index = Math.max(0, Math.min(1, share)) * (stops.length - 1);
    int low = Math.min(stops.length - 2, (int) index);
    IntUnaryOperator mix =
        c -> (int) Math.round(stops[low][c] + (index - low) * (stops[low + 1][c] - stops[low][c]));
    return new Color(mix.applyAsInt(0), mix.applyAsInt(1), mix.applyAsInt(2));
  }

  /** The diverging scale as ImageJ's table, over a range about zero. */
  public static LUT table(double limit) {
    byte[][] channels = new byte[3][256];
    for (int i = 0; i < 256; i++) {
      Color colour = diverging((i - 127.5) / 127.5);
      channels[0][i] = (byte) colour.getRed();
      channels[1][i] = (byte) colour.getGreen();
      channels[2][i] = (byte) colour.getBlue();
    }
    LUT table = new LUT(channels[0], channels[1], channels[2]);
    table.min = -limit;
    table.max = limit;
    return table;
  }

  /** The size of a plane's signal, which dead channels, offsets and spikes do not set. */
  public static double limit(Plane plane) {
    return SignalSize.of(plane);
  }

  static void apply(SpectralMap map, ImagePlus image) {
    double limit =
        map.slices().stream()
            .limit(9)
            .flatMap(slice -> slice.planes().stream())
            .mapToDouble(Colours::limit)
            .max()
            .orElseThrow();
    if (image instanceof CompositeImage composite) {
      composite.setLuts(new LUT[] {table(limit), table(limit)});
    } else {
      image.setLut(table(limit));
      image.setDisplayRange(-limit, limit);
    }
  }

  /** The colour of the curve with an index; the first eight are told apart most easily. */
  public static Color series(int index) {
    int[] palette = {
      0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x6A3D9A, 0x555555
    };
    return index < palette.length
        ? new Color(palette[index])
        : Color.getHSBColor(index * 0.381966f, 0.7f, 0.7f);
  }
}
