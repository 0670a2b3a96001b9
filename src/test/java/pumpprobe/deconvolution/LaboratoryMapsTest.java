package pumpprobe.deconvolution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import ij.ImagePlus;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.fiji.commands.Deconvolve;
import pumpprobe.fiji.commands.FindTimeZero;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.kinetics.BeatMap;
import pumpprobe.kinetics.Window;
import pumpprobe.preparation.Regridding;
import pumpprobe.preparation.TimeZero;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Chain;
import pumpprobe.testing.Data;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;

/** Every measured map that opens, through time zero and deconvolution with the defaults. */
class LaboratoryMapsTest {
  private static final Map<String, Chain> CHAINS = new HashMap<>();

  /** Only where the steps are too coarse to show it is a width given. */
  private static Chain chain(String file) throws IOException {
    if (!CHAINS.containsKey(file)) {
      SpectralMap map = Data.lab(file);
      CHAINS.put(file, file.startsWith("te_data") ? Chain.of(map, "fwhm", 100) : Chain.of(map));
    }
    return CHAINS.get(file);
  }

  /**
   * Long after time zero a pulse blurs nothing, so there the response's mean is the signal's less
   * its mean before the pump. A map's only warnings are those that name its trouble.
   */
  @ParameterizedTest
  @CsvSource({
    "4TT,",
    "synWTred670_700nm_exc2RPnocycle1nm_reva,",
    "PCP,",
    "cp8b,",
    "exp03,",
    "Prueba,",
    "ACN,",
    "te_data_file.csv,",
    "test,",
    "NIR800_tcorr,",
    "hippius,",
    "streak,",
    "Sample_2, artefact hides the rise",
    "2008Polli, hangs on the IRF's width"
  })
  void theLateResponseIsTheSignal(String file, String trouble) throws IOException {
    Chain chain = chain(file);
    SpectralMap signal = chain.signal();
    double[] zero = signal.timeZeroFs();
    double[] delays = signal.delaysFs().toArray();
    double fwhm = chain.response().metadata().number(Metadata.START) / 0.35;
    double from = delays[delays.length * 7 / 10] - Robust.median(zero);
    double to = delays[delays.length * 9 / 10] - Robust.median(zero);
    double[] measured =
        Vectors.of(
            zero.length,
            y ->
                mean(signal, y, from + zero[y], to + zero[y])
                    - mean(signal, y, -1e99, zero[y] - 2 * fwhm));
    double[] differences =
        Vectors.of(zero.length, y -> mean(chain.response(), y, from, to) - measured[y]);
    // A single channel's means are noisier than the response.
    double[] errors = Arrays.stream(Gaps.runningMean(differences, 3)).map(Math::abs).toArray();
    double size =
        Robust.median(Vectors.of(zero.length, y -> Robust.peak(Maps.plane(signal).row(y))));
    assertTrue(Gaps.present(differences).length > 0.95 * Gaps.present(measured).length);
    Measured.atMost(
        0.018, Robust.median(errors) / size, file + ", late response against the signal");
    System.out.println(
        "measured: "
            + file
            + ", time zero "
            + Format.rounded(Robust.median(zero), 4)
            + " +- "
            + Format.rounded(Robust.median(TimeZero.toTable(signal).numbers("se_time_zero_fs")), 2)
            + " fs, FWHM "
            + Format.rounded(fwhm, 3)
            + " +- "
            + signal.metadata().number("se_irf_fwhm_fs")
            + " fs, "
            + chain.warnings());
    assertTrue(
        trouble == null ? chain.warnings().isEmpty() : chain.warnsOf(trouble),
        chain.warnings().toString());
  }

  private static double mean(SpectralMap map, int row, double from, double to) {
    return Robust.mean(
        Vectors.select(Maps.plane(map).row(row), map.delaysFs().indicesBetween(from, to)));
  }

  @Test
  void anUpconversionMapsDriftIsNamedAndItsOnsetFound() throws IOException {
    Chain chain = chain("flups.txt");
    assertEquals(600, chain.signal().timeZeroFs()[chain.signal().spectral().nearest(340)], 60);
    assertTrue(chain.warnsOf("baseline drifts"));
  }

  @Test
  void aLateRangeHasNoOnsetAndNeedsOnlyAWidth() throws IOException {
    ImagePlus image =
        MapImages.toImage(Data.lab("synWTred670_700nm_exc2RPnocycle1nm_revb"), "late");
    assertRefused(() -> Calls.run(FindTimeZero.class, image), "No onset");
    assertEquals(
        List.of(),
        MapImages.toMap(Calls.run(Deconvolve.class, image, "fwhm", 100).result())
            .metadata()
            .warnings());
  }

  @Test
  void aStreakImagesTimeZeroIsThatOfAFitThroughItsIrf() throws IOException {
    SpectralMap signal = chain("streak").signal();
    Measured.between(
        -84_200,
        -83_600,
        signal.timeZeroFs()[signal.spectral().nearest(700)],
        "streak image, time zero at 700 nm");
  }

  @ParameterizedTest
  @ValueSource(doubles = {420, 530, 650})
  void thiothymidinesDispersionIsThePublishedOne(double wavelength) throws IOException {
    SpectralMap signal = chain("4TT").signal();
    int row = signal.spectral().nearest(wavelength);
    double x = 1000 / signal.spectral().get(row) - 1000 / 530.0;
    assertEquals(169 - x * (308 + x * (147.5 + x * 14.4)), signal.timeZeroFs()[row], 10);
  }

  @Test
  void thiothymidineNeitherRingsNorGainsABeat() throws IOException {
    Chain chain = chain("4TT");
    SpectralMap signal =
        Regridding.crop(Regridding.correctChirp(chain.signal()), 55, 200, 530, 660);
    SpectralMap response = Regridding.crop(chain.response(), 55, 200, 530, 660);
    assertEquals(
        (long) response.width() * response.height(), Maps.plane(response).present().count());
    double[] ratios =
        Vectors.of(
            signal.height(),
            y ->
                Robust.range(Maps.plane(response).row(y))
                    / Robust.range(Maps.plane(signal).row(y)));
    Measured.atMost(1.2, Robust.peak(ratios), "4TT, the response's swing over the signal's");
    Function<SpectralMap, double[]> beats =
        map ->
            BeatMap.of(
                    new Window(Regridding.crop(map, 55, 600, 530, 660), 0, false, 55.0, null),
                    2,
                    1500.0,
                    200,
                    Progress.NONE)
                .spectrum()
                .numbers("amplitude");
    double[] measured = beats.apply(Regridding.correctChirp(chain.signal()));
    double[] restored = beats.apply(chain.response());
    Measured.atMost(
        1.5,
        Robust.peak(Vectors.of(200, f -> restored[f] / Robust.peak(Robust.window(measured, f, 4)))),
        "4TT, the response's beats over the signal's");
  }

  /** A 200 fs beat of 5% of the peak, which a 100 fs IRF blurs to 41% of its height. */
  @ParameterizedTest
  @ValueSource(doubles = {8, 1e9})
  void aBeatAddedToPhotosystemOneComesBackThroughTheRise(double width) throws IOException {
    SpectralMap signal = chain("synWTred670_700nm_exc2RPnocycle1nm_reva").signal();
    double sigma = 100 / Units.FWHM_PER_SIGMA;
    double omega = 2 * Math.PI / 200;
    double height = 0.05 * Maps.plane(signal).present().map(Math::abs).max().orElseThrow();
    double[] zero = signal.timeZeroFs();
    Plane.Pixels blurred =
        (x, y) -> {
          double t = signal.delaysFs().get(x) - zero[y];
          return height
              * Scene.band(signal.spectral().get(y), 690, width)
              * Scene.band(omega * sigma, 0, 1)
              * Math.cos(omega * t)
              * Scene.decay(t, 1e9, sigma);
        };
    Function<SpectralMap, SpectralMap> response =
        map ->
            new Deconvolution(Irf.gaussian(100), null)
                .run(map, Method.JOINT, Tuning.DEFAULT, Progress.NONE)
                .result();
    SpectralMap with = response.apply(Maps.plus(signal, blurred));
    Plane without = Maps.plane(response.apply(signal));
    double[] sums = new double[2];
    for (int x : with.delaysFs().indicesBetween(300, 1500)) {
      for (int y = 0; y < with.height(); y++) {
        double beat =
            height
                * Scene.band(signal.spectral().get(y), 690, width)
                * Math.cos(omega * with.delaysFs().get(x));
        Vectors.add(
            sums, beat, new double[] {Maps.plane(with).get(x, y) - without.get(x, y), beat});
      }
    }
    Measured.between(
        0.95,
        1.05,
        sums[0] / sums[1],
        "share of a beat recovered through photosystem I's rise, width " + width);
  }
}
