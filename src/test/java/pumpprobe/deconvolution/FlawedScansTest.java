package pumpprobe.deconvolution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.fiji.commands.Deconvolve;
import pumpprobe.fiji.commands.FindTimeZero;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.commands.SaveData;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.preparation.Regridding;
import pumpprobe.preparation.TimeZero;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Chain;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Scene;

/** The default chain on scans with the flaws of an ordinary day. */
class FlawedScansTest {
  private static final Axis DELAYS = Scene.laboratoryDelays(20, 125, 30);
  private static final Axis WAVELENGTHS = Axis.linear(450, 700, 24);
  private static final double FWHM = 100;
  private static final double SIGMA = FWHM / Units.FWHM_PER_SIGMA;
  private static final double[] LIFETIMES = {300, 5000, 1e9};

  @TempDir Path folder;

  private static double zero(double wavelength) {
    return 100 + 1.6 * (wavelength - 575);
  }

  private static double amplitude(int k, double wavelength) {
    return new double[] {0.5, -0.7, 0.5}[k]
        * Scene.band(wavelength, new double[] {520, 640, 560}[k], new double[] {60, 50, 90}[k]);
  }

  private static double response(double t, double wavelength) {
    return IntStream.range(0, 3)
        .mapToDouble(k -> amplitude(k, wavelength) * Math.exp(-t / LIFETIMES[k]))
        .sum();
  }

  private static double signal(double t, double wavelength) {
    return IntStream.range(0, 3)
        .mapToDouble(
            k -> amplitude(k, wavelength) * Scene.decay(t - zero(wavelength), LIFETIMES[k], SIGMA))
        .sum();
  }

  private static SpectralMap noisy(DoubleBinaryOperator signal, long seed) {
    return Maps.withNoise(Maps.of(DELAYS, WAVELENGTHS, signal), 0.01, 0, seed);
  }

  private static SpectralMap measured(long seed) {
    return noisy(FlawedScansTest::signal, seed);
  }

  private static SpectralMap where(SpectralMap map, BiPredicate<Double, Double> at, double value) {
    return map.mapPlanes(
        plane ->
            Plane.of(
                map.width(),
                map.height(),
                (x, y) ->
                    at.test(map.delaysFs().get(x), map.spectral().get(y))
                        ? value
                        : plane.get(x, y)));
  }

  private static void assertSound(Chain chain, double zeroWithinFs) {
    assertEquals(List.of(), chain.warnings());
    double[] found = chain.signal().timeZeroFs();
    assertEquals(
        0,
        Robust.peak(
            Vectors.of(found.length, y -> found[y] - zero(chain.signal().spectral().get(y)))),
        zeroWithinFs);
    assertEquals(FWHM, chain.irfFwhmFs(), 8);
    assertEquals(0, chain.score(FlawedScansTest::response, 200, 5000).rms(), 0.004);
  }

  private static boolean says(Chain chain, String words) {
    return chain.report().toString().contains(words);
  }

  @Test
  void channelsThatStartAfterThePumpKeepTheirLevel() {
    Chain chain = Chain.of(Regridding.crop(measured(21), -60, 1e9, 0, 1e9));
    assertSound(chain, 60);
    assertTrue(says(chain, "No delay lies before the pump"));
  }

  @Test
  void anOffsetThatTheyCannotShowIsWarnedOf() {
    SpectralMap map = noisy((t, w) -> signal(t, w) + 0.1, 22);
    assertTrue(
        Chain.of(Regridding.crop(map, -60, 1e9, 0, 1e9)).warnsOf("baseline is taken as zero"));
  }

  @ParameterizedTest
  @CsvSource({"-80, 0.3", "160, 0.1", "220, -0.05", "400, 0.3"})
  void aDelayAtWhichAllChannelsJumpIsLeftOut(double delayFs, double jump) {
    int column = DELAYS.nearest(delayFs);
    Chain chain = Chain.of(Maps.plus(measured(23), (x, y) -> x == column ? jump : 0));
    assertSound(chain, 8);
    assertTrue(says(chain, "failed shot: " + Format.brief(DELAYS.get(column)) + " fs."));
  }

  @Test
  void aDroppedShotIsNoSaturation() {
    double dropped = DELAYS.get(DELAYS.nearest(320));
    assertSound(Chain.of(where(measured(24), (t, w) -> t == dropped, 0)), 8);
  }

  @Test
  void aSoundScanLosesNoDelay() {
    assertFalse(says(Chain.of(measured(25)), "left out"));
  }

  @Test
  void zerosBeforeThePumpArePadding() {
    Chain chain = Chain.of(where(measured(26), (t, w) -> t < zero(w) - 200, 0));
    assertSound(chain, 8);
    assertTrue(says(chain, "padding"));
  }

  @ParameterizedTest
  @ValueSource(longs = {27, 28, 29})
  void aChannelWithoutAPromptSignalKeepsItsNeighboursTimeZero(long seed) {
    SpectralMap map = measured(seed);
    double[] found =
        TimeZero.find(map, false, null, null, EnumSet.allOf(TimeZero.Freedom.class), Progress.NONE)
            .applyTo(map)
            .timeZeroFs();
    assertEquals(0, Robust.peak(Vectors.of(24, y -> found[y] - zero(WAVELENGTHS.get(y)))), 40);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 100, 450,",
    "-120, 100, 450, after the time zero that is set",
    "0, 160, 450, wider than the signal's own rise",
    "0, 100, 580, does not reach"
  })
  void aSolventRunIsHeldAgainstTheSample(double shift, double fwhm, double from, String trouble) {
    Path file = folder.resolve("solvent.csv");
    SpectralMap solvent =
        noisy((t, w) -> Scene.band(t, zero(w) + shift, fwhm / Units.FWHM_PER_SIGMA), 30);
    Calls.run(
        SaveData.class,
        MapImages.toImage(Regridding.crop(solvent, -1e9, 1000, from, 700), "solvent"),
        "path",
        file.toString());
    PumpProbeCommand zero =
        Calls.run(
            FindTimeZero.class,
            MapImages.toImage(measured(31), "map"),
            "source",
            "solvent",
            "file",
            file.toString());
    List<String> warnings =
        Stream.concat(
                zero.report().stream(),
                Calls.run(Deconvolve.class, zero.result()).report().stream())
            .filter(line -> line.startsWith("Warning"))
            .toList();
    assertTrue(
        trouble == null ? warnings.isEmpty() : warnings.toString().contains(trouble),
        warnings::toString);
  }

  @Test
  void aSampleIsNotTakenForASolvent() {
    assertTrue(
        TimeZero.find(measured(32), true, null, null, Progress.NONE)
            .report()
            .toString()
            .contains("source=data"));
  }

  @Test
  void aWidthInPicosecondsIsQuestioned() {
    SpectralMap map = Chain.of(measured(33)).signal();
    assertTrue(
        Calls.run(Deconvolve.class, MapImages.toImage(map, "map"), "fwhm", 0.1)
            .report()
            .toString()
            .contains("Check that fwhm is in fs"));
  }

  @Test
  void aSlowGrowthGivesNoWidthInSilence() {
    DoubleBinaryOperator growth =
        (t, w) ->
            Scene.band(w, 560, 90)
                * (Scene.decay(t - zero(w), 1e9, SIGMA) - Scene.decay(t - zero(w), 2000, SIGMA));
    assertTrue(Chain.of(noisy(growth, 34)).warnsOf("no prompt step"));
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "0, -1", "80, 1"})
  void slicesMayDifferInSignButNotInTimeZero(double shift, double sign) {
    SpectralMap first = measured(35);
    SpectralMap both =
        first.withSlices(
            List.of(
                first.slices().get(0),
                noisy((t, w) -> sign * signal(t - shift, w), 36).slices().get(0)));
    TimeZero found = TimeZero.find(both, false, null, null, Progress.NONE);
    assertEquals(shift > 0, found.report().toString().contains("the slices rise"));
    assertEquals(zero(575) + shift / 2, found.curve().at(575), 5);
  }

  @Test
  void aStrongBeatWithTheSignalsSpectrumIsNoDriftOfThePump() {
    double omega = 2 * Math.PI / 900;
    DoubleUnaryOperator wave = t -> 0.3 * Math.cos(omega * t) * Math.exp(-t / 1500);
    DoubleBinaryOperator beating =
        (t, w) ->
            Scene.band(w, 560, 90)
                * (Scene.decay(t - zero(w), 1e9, SIGMA)
                    + IntStream.range(0, 800)
                            .mapToDouble(i -> 5 * i + 2.5)
                            .map(u -> wave.applyAsDouble(u) * Scene.band(t - zero(w), u, SIGMA))
                            .sum()
                        * 5
                        / (SIGMA * Math.sqrt(2 * Math.PI)));
    Chain chain = Chain.of(Regridding.crop(noisy(beating, 37), -1e9, 3000, 0, 1e9));
    assertFalse(says(chain, "wanders"));
    assertEquals(
        0,
        chain
            .score((t, w) -> Scene.band(w, 560, 90) * (1 + wave.applyAsDouble(t)), 100, 1400)
            .rms(),
        0.004);
  }
}
