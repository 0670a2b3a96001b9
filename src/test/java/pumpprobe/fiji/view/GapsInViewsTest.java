package pumpprobe.fiji.view;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import ij.gui.Plot;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.fiji.commands.MakeFigure;
import pumpprobe.fiji.commands.OpenData;
import pumpprobe.fiji.figure.Ranges;
import pumpprobe.fiji.image.Colours;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Data;
import pumpprobe.testing.Maps;

/** No view shows signal where nothing was measured. */
class GapsInViewsTest {
  private static final int GREY = Colours.MISSING.getRGB();
  private static final Axis GAPPED = Axis.of(-2000, 0, 50, 100, 150, 200);

  private static String gaps(Axis axis) {
    Footprints samples = new Footprints(axis);
    return IntStream.range(0, axis.size())
        .filter(samples::hasGapAfter)
        .mapToObj(i -> String.valueOf((int) axis.get(i)))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          one far baseline point     | -2000 0 50 83 117 167 233            | -2000
          two far baseline points    | -1500 -1000 -20 -19 -18 -17 -16      | -1000
          an even, far baseline      | -1500 -1000 -500 -20 -19 -18 -17     | -500
          one late point             | 0 1 2 3 4 5 90                       | 5
          a notch                    | 0 1 2 3 4 9 10 11 12 13              | 4
          a point within a notch     | 0 1 2 3 4 24 44 45 46 47 48          | 4 24
          a hole among growing steps | 10 12 14 17 21 25 30 107 128 154 185 | 30
          one lost point             | 0 1 2 3 5 6 7 8                      | ''
          a change of step           | 0 1 2 3 4 34 64 94 124               | ''
          a coarse baseline          | -100 -50 -10 -8 -6 -4 -2 0           | ''
          a 1, 2, 5 sequence         | 0 1 2 5 10 20 50 100 200 500         | ''
          a stage that jitters       | 0 20 21 41 60 61 80 100 101 120      | ''
          two points                 | 0 1000                               | ''
          """)
  void gapsAreTheUnexpectedSteps(String kind, String values, String expected) {
    Axis axis = Axis.of(Stream.of(values.split(" ")).mapToDouble(Double::parseDouble).toArray());
    assertEquals(expected, gaps(axis), kind);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.05, 1.5, 2.2, 3.2, 10})
  void logarithmicStepsHaveNoGap(double growth) {
    assertEquals("", gaps(Axis.of(Vectors.of(12, i -> Math.pow(growth, i)))));
    assertEquals("", gaps(Axis.of(Vectors.of(20, i -> i < 10 ? i : 9 * Math.pow(growth, i - 9)))));
  }

  /** The share of grey among the dots in the middle of a figure between two delays. */
  private static double greyShare(ImagePlus map, double fromFs, double toFs) {
    ImagePlus figure =
        Calls.run(
                MakeFigure.class,
                map,
                "delay_from",
                fromFs,
                "delay_to",
                toFs,
                "scale",
                "linear",
                "width",
                700,
                "height",
                500)
            .result();
    return IntStream.range(150, 500)
        .map(x -> (figure.getProcessor().get(x, 230) | 0xff000000) == GREY ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Test
  void figureLeavesTheWayToFarBaselinePointsEmpty() {
    Path file = Path.of("src/test/resources/pumpprobe/faults/baseline_gap.csv");
    ImagePlus map = Calls.run(OpenData.class, null, "path", file).result();
    assertEquals(1, greyShare(map, -70_000, -2100));
    assertEquals(0, greyShare(map, -2000, 1_000_000));
  }

  @Test
  void measuredScanThatJumpsToTimeZeroShowsNothingBeforeIt() throws IOException {
    ImagePlus map = MapImages.toImage(Data.lab("te_data"), "map");
    assertEquals(1, greyShare(map, -1950, -50));
    assertEquals(0, greyShare(map, 0, 20_000));
  }

  @Test
  void figureLeavesASpectralNotchEmpty() {
    Axis notched = Axis.of(Vectors.of(20, y -> y < 10 ? 400 + y : 480 + y));
    SpectralMap map = Maps.of(Axis.linear(0, 1000, 11), notched, (t, w) -> 1);
    BufferedImage picture =
        MapFigure.of(map, Maps.plane(map), "").within(Ranges.NONE, 1.0, "").picture(600, 400, 12);
    long grey = IntStream.range(0, 400).filter(y -> picture.getRGB(280, y) == GREY).count();
    int red = Colours.diverging(1).getRGB();
    long signal = IntStream.range(0, 400).filter(y -> picture.getRGB(280, y) == red).count();
    // 20 of the 100 nm were measured.
    assertEquals(0.2, signal / (double) (signal + grey), 0.01);
  }

  @Test
  void spectrumIsNotInterpolatedAcrossAGap() {
    SpectralMap map =
        Maps.of(GAPPED, Axis.of(1, 2, 3, 4, 5), (t, w) -> t < 0 ? 0 : 1 + t)
            .withTimeZero(new double[] {-2000, -1000, -30, -20, 75});
    assertArrayEquals(
        new double[] {0, Double.NaN, Double.NaN, 1, 76},
        Cuts.spectrumAt(map, Maps.plane(map), 0),
        1e-9);
  }

  @Test
  void lineIsBrokenAtAGapAndKeepsItsLonePoint() {
    Plot plot =
        new Chart("", "", "")
            .line("a", GAPPED.toArray(), new double[] {0, 5, 4, 3, 2, 1}, null)
            .plot();
    assertArrayEquals(new float[] {0, Float.NaN, 5, 4, 3, 2, 1}, plot.getDataObjectArrays(0)[1]);
    assertArrayEquals(new float[] {-2000}, plot.getDataObjectArrays(1)[0]);
  }
}
