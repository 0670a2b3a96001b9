package pumpprobe.globalfit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pumpprobe.fiji.commands.Deconvolve;
import pumpprobe.fiji.commands.FindTimeZero;
import pumpprobe.fiji.commands.MapBeats;
import pumpprobe.fiji.commands.MapLifetimes;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Branched;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Data;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Scene;

/** What is found without a model: the lifetime density and the damped modes. */
class DensityAndModesTest {
  private static double[] maxima(double[] x, double[] y, double share) {
    return IntStream.range(1, x.length - 1)
        .filter(k -> y[k] > y[k - 1] && y[k] >= y[k + 1] && y[k] > share * Robust.peak(y))
        .mapToDouble(k -> x[k])
        .toArray();
  }

  @Test
  void theDensityPeaksAtTheLifetimesWithTheirSpectra() {
    Branched sample = new Branched(new double[] {500, 500, 4000, 60_000}, 100, 0, 0.4, 0);
    PumpProbeCommand done =
        Calls.run(
            MapLifetimes.class,
            MapImages.toImage(Maps.withNoise(sample.map(60), 0.005, 0, 1), "map"));
    ResultsTable profile = done.tables().get("Lifetime profile");

    double[] peaks = maxima(profile.getColumn("lifetime_fs"), profile.getColumn("amplitude"), 0.25);
    assertArrayEquals(
        new double[] {Math.log(250), Math.log(4000), Math.log(60_000)},
        Arrays.stream(peaks).map(Math::log).toArray(),
        0.25);
    SpectralMap density = MapImages.toMap(done.result());
    assertArrayEquals(profile.getColumn("lifetime_fs"), density.delaysFs().toArray(), 1e-6);
    int[] band = density.delaysFs().indicesBetween(1000, 15_000);
    double w = density.spectral().get(35);
    assertEquals(
        0.5 * sample.spectrum(1, w) / (1 - 250 / 4000.0),
        Arrays.stream(Vectors.select(Maps.plane(density).row(35), band)).sum(),
        0.05);
  }

  @Test
  void aDistributionOfLifetimesIsWiderThanOne() {
    DoubleUnaryOperator width =
        spread -> {
          SpectralMap map =
              Maps.of(
                  Branched.DELAYS,
                  Axis.linear(450, 650, 20),
                  (t, w) ->
                      Scene.band(w, 550, 80)
                          * IntStream.rangeClosed(-6, 6)
                              .mapToDouble(
                                  k ->
                                      Scene.band(k, 0, 2)
                                          / 5
                                          * Scene.decay(t, 5000 * Math.exp(spread * k / 2), 47))
                              .sum());
          double[] amplitude =
              Calls.run(
                      MapLifetimes.class,
                      MapImages.toImage(Maps.withNoise(map, 0.002, 0, 1), "map"))
                  .tables()
                  .get("Lifetime profile")
                  .getColumn("amplitude");
          return Arrays.stream(amplitude)
                  .filter(value -> value > Robust.peak(amplitude) / 2)
                  .count()
              * Math.log(10)
              / 12;
        };
    assertEquals(2.35, width.applyAsDouble(1), 0.45);
    assertTrue(width.applyAsDouble(0) < 1.3);
  }

  private static ResultsTable modes(SpectralMap map) {
    ImagePlus timed = Calls.run(FindTimeZero.class, MapImages.toImage(map, "map")).result();
    return Calls.run(MapBeats.class, timed).tables().get("Damped modes");
  }

  private static SpectralMap ringing(double size) {
    double[] pump = new Random(5).doubles(301, 0.96, 1.04).toArray();
    return Maps.withNoise(
        Maps.of(
                Axis.linear(-500, 2500, 301),
                Axis.linear(450, 650, 40),
                (t, w) ->
                    Scene.band(w, 520, 60) * Scene.decay(t, 400, 12)
                        + 0.5 * Scene.band(w, 600, 60) * Scene.decay(t, 1e6, 12)
                        + size * (w - 550) / 100 * Scene.decay(t, 150, 12) * Math.cos(0.08627 * t))
            .mapPlanes(plane -> plane.times((x, y) -> pump[x])),
        0.004,
        0,
        1);
  }

  @Test
  void aShortModeIsFoundBesideAFluctuatingPumpAndNoneWhereThereIsNone() {
    ResultsTable found = modes(ringing(0.08));
    assertEquals(1, found.size());
    assertEquals(458, found.getValue("frequency_cm-1", 0), 6);
    assertEquals(150, found.getValue("damping_fs", 0), 25);
    assertNull(modes(ringing(0)));
  }

  @Test
  void thePublishedModesOfThiothymidineAreProposed() throws IOException {
    double[] found = modes(Data.lab("4TT")).getColumn("frequency_cm-1");
    assertEquals(458, found[0], 23);
    assertTrue(
        Arrays.stream(found).anyMatch(frequency -> Math.abs(frequency / 237 - 1) < 0.1),
        Arrays.toString(found));
    assertTrue(Arrays.stream(found).allMatch(frequency -> frequency > 150), Arrays.toString(found));
  }

  @Test
  void theResponseOfThiothymidineHasItsModeAndNoneOfThePumps() throws IOException {
    ImagePlus timed =
        Calls.run(FindTimeZero.class, MapImages.toImage(Data.lab("4TT"), "map")).result();
    PumpProbeCommand done = Calls.run(MapBeats.class, Calls.run(Deconvolve.class, timed).result());
    double[] found = done.tables().get("Damped modes").getColumn("frequency_cm-1");
    assertEquals(458, found[0], 15);
    assertTrue(Arrays.stream(found).allMatch(frequency -> frequency > 150), Arrays.toString(found));
    assertTrue(
        done.report().stream()
            .anyMatch(
                line -> line.matches("Warning: .* fluctuating pump.*Run Beat Map on the signal.")),
        done.report().toString());
  }
}
