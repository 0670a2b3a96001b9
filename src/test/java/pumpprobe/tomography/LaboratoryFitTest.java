package pumpprobe.tomography;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Experiment;
import pumpprobe.exciton.Simulation;
import pumpprobe.exciton.States;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;
import pumpprobe.io.ModelFile;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Table;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Aggregates;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;
import pumpprobe.testing.StateScore;
import pumpprobe.tikhonov.Samples;

/** A model's fit on data as a laboratory has them: ΔA in nm, under an IRF, with its noise. */
class LaboratoryFitTest {
  private static final double IRF_FS = 35;
  private static final ExcitonModel TRUTH = ModelFile.load("dimer");
  private static final ExcitonModel ROUGH =
      TRUTH.withHamiltonian(new double[][] {{12905, 105}, {105, 12710}}).withDisorder(32);
  private static final Axis NANOMETRES = Axis.linear(755, 810, 120);
  private static final Axis EVEN = Axis.linear(-152, 1200, 170);

  /** The response on a fine grid, after which it is steady. */
  private static final Axis FINE = Axis.linear(-100, 6000, 2441);

  private static Simulation dense;

  @BeforeAll
  static void simulate() {
    Axis wavenumbers =
        Axis.of(Arrays.stream(NANOMETRES.toArray()).map(nm -> 1e7 / nm).sorted().toArray());
    dense =
        Simulation.run(
            Ensemble.of(TRUTH),
            Experiment.isotropic(new GaussianPulse(20, 12800, 0), wavenumbers, FINE),
            Progress.NONE);
  }

  private static double chirp(double nm) {
    return 1.5 * (nm - 780);
  }

  /**
   * The response times a total population, blurred by direct summation, with each channel's time
   * zero.
   */
  private static SpectralMap signal(Axis delays, DoubleUnaryOperator total) {
    Plane response = dense.response().slice(0).absorptive();
    double sigma = IRF_FS / Units.FWHM_PER_SIGMA;
    double[][] rows = Dense.of(NANOMETRES.size(), y -> response.row(NANOMETRES.size() - 1 - y));
    Plane blurred =
        Plane.of(
            delays.size(),
            NANOMETRES.size(),
            (x, y) -> {
              double time = delays.get(x) - chirp(NANOMETRES.get(y));
              double sum = 0;
              for (long j = Math.round((time - 6 * sigma) / 2.5); j * 2.5 < time + 6 * sigma; j++) {
                sum +=
                    j < -40
                        ? 0
                        : rows[y][(int) Math.min(FINE.size() - 1, j + 40)]
                            * total.applyAsDouble(Math.max(0, j * 2.5))
                            * Scene.band(j * 2.5, time, sigma);
              }
              return 0.01 * sum * 2.5 / (sigma * Math.sqrt(2 * Math.PI));
            });
    return new SpectralMap(
            delays,
            NANOMETRES,
            List.of(new Slice("", blurred, null)),
            Metadata.of(SpectralUnit.NANOMETRE, SignalKind.DELTA_A))
        .withTimeZero(Arrays.stream(NANOMETRES.toArray()).map(LaboratoryFitTest::chirp).toArray());
  }

  /** Adds noise of 1% of the peak, of one kind. */
  private static SpectralMap noisy(SpectralMap clean, String kind, int seed) {
    Random random = Seeds.random(seed);
    Plane plane = clean.slice(0).absorptive();
    double sd = 0.01 * plane.present().map(Math::abs).max().orElseThrow();
    IntFunction<double[]> series = length -> Vectors.of(length, i -> random.nextGaussian());
    BiFunction<double[], Double, double[]> linked =
        (white, link) -> {
          for (int i = 1; i < white.length; i++) {
            white[i] = link * white[i - 1] + Math.sqrt(1 - link * link) * white[i];
          }
          return white;
        };
    double[][] own =
        kind.equals("across channels")
            ? Vectors.transposed(
                Dense.of(clean.width(), x -> linked.apply(series.apply(clean.height()), 0.7)))
            : Dense.of(
                clean.height(),
                y ->
                    linked.apply(
                        series.apply(clean.width()), kind.equals("along delay") ? 0.75 : 0));
    double[] shared = series.apply(clean.width());
    double[] drift = linked.apply(series.apply(clean.width()), 0.97);
    return clean.mapPlanes(
        p ->
            Plane.of(
                p.width(),
                p.height(),
                (x, y) -> {
                  double value = p.get(x, y);
                  return switch (kind) {
                    case "shared" ->
                        value + sd * (0.5 * own[y][x] + 2 * shared[x] * (1 + y / 200.0));
                    case "pump drift" -> value * (1 + 0.03 * drift[x]) + sd * own[y][x];
                    case "counting" ->
                        value + own[y][x] * Math.sqrt(0.05 * sd * sd + 0.02 * sd * Math.abs(value));
                    case "bad pixels" ->
                        y == 40
                            ? 0
                            : random.nextDouble() < 0.02
                                ? Double.NaN
                                : value + sd * (own[y][x] + (random.nextDouble() < 0.003 ? 40 : 0));
                    default -> value + sd * own[y][x];
                  };
                }));
  }

  private static ExcitonFit fit(SpectralMap signal, ExcitonModel rough) {
    Axis wavenumbers = Aggregates.WAVENUMBERS;
    return ExcitonFit.run(
        signal,
        rough,
        new ExcitonFitSettings(Irf.gaussian(IRF_FS))
            .timeZeroErrorFs(0.0)
            .absorption(
                wavenumbers,
                Ensemble.of(TRUTH).linearAbsorption(wavenumbers.toArray(), Progress.NONE)),
        Progress.NONE);
  }

  private static StateScore score(ExcitonFit found) {
    Axis delays = found.state().states().delaysFs();
    List<double[]> series = IntStream.range(0, 4).mapToObj(dense.states()::series).toList();
    return StateScore.of(
        found.state(),
        new States(
            delays,
            Arrays.stream(delays.toArray())
                .mapToObj(
                    t ->
                        Samples.real(
                            Vectors.of(
                                4,
                                e ->
                                    Gaps.at(
                                        series.get(e), FINE.indexOf(Math.min(t, FINE.last()))))))
                .toList()));
  }

  static double parameter(ExcitonFit found, String name, String column) {
    Table table = found.parameters();
    return table
        .numbers(column)[
        IntStream.range(0, table.size())
            .filter(row -> table.cell("name", row).equals(name))
            .findFirst()
            .orElseThrow()];
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "white",
        "along delay",
        "across channels",
        "shared",
        "pump drift",
        "counting",
        "bad pixels"
      })
  void everyKindOfNoiseIsAllowedFor(String kind) {
    SpectralMap clean = signal(EVEN, t -> 1);
    List<StateScore> scores =
        IntStream.range(0, 6)
            .mapToObj(seed -> score(fit(noisy(clean, kind, seed), ROUGH)))
            .toList();

    for (int e = 1; e < 4; e++) {
      int element = e;
      Measured.atLeast(
          0.94,
          scores.stream().mapToDouble(s -> s.coverage()[element]).average().orElseThrow(),
          kind + ", coverage of element " + e);
    }
    Measured.atMost(
        kind.matches("across.*|pump.*") ? 0.13 : 0.07,
        Robust.median(scores.stream().mapToDouble(StateScore::bloch).toArray()),
        kind + ", Bloch error");
    assertEquals(List.of(), scores.stream().flatMap(s -> s.warnings().stream()).toList());
  }

  @ParameterizedTest
  @ValueSource(doubles = {800, 5000, 20_000})
  void aDecayIsFoundAndLeavesTheStateAlone(double lifetimeFs) {
    ExcitonFit found = fit(noisy(signal(EVEN, t -> Math.exp(-t / lifetimeFs)), "white", 1), ROUGH);

    Measured.atMost(0.06, score(found).bloch(), "Bloch error under a lifetime of " + lifetimeFs);
    assertEquals(
        1000 / lifetimeFs,
        parameter(found, "decay_rate_per_ps", "value"),
        3 * parameter(found, "decay_rate_per_ps", "standard_error"));
  }

  @Test
  void delaysMayGrowToNanosecondsOverSeveralDecays() {
    Axis delays =
        Axis.of(
            Vectors.of(
                190, i -> i < 130 ? -152 + 8 * i : 880 + 100 * (Math.pow(1.17, i - 129) - 1)));
    StateScore score =
        score(
            fit(
                noisy(
                    signal(delays, t -> 0.3 * Math.exp(-t / 20_000) + 0.7 * Math.exp(-t / 2e6)),
                    "white",
                    2),
                ROUGH));

    Measured.atMost(0.12, score.bloch(), "Bloch error, delays to 1.2 ns");
    assertEquals(List.of(), score.warnings());
  }

  @Test
  void aModelThatLacksTheSolventsShiftFindsTheBand() {
    ExcitonFit found =
        fit(
            noisy(signal(EVEN, t -> 1), "white", 3),
            ROUGH.withHamiltonian(new double[][] {{13100, 105}, {105, 12920}}));
    assertEquals(12881, found.model().hamiltonian()[0][0], 10);
    assertEquals(12719, found.model().hamiltonian()[1][1], 10);
  }

  @Test
  void transmissionHasTheOtherSign() {
    SpectralMap absorbance = noisy(signal(EVEN, t -> 1), "white", 4);
    SpectralMap flipped = absorbance.mapPlanes(plane -> plane.times((x, y) -> -1));
    assertRefused(() -> fit(flipped, ROUGH), "opposite sign", "signal=dT/T");
    ExcitonFit found =
        fit(flipped.withMetadata(flipped.metadata().withKind(SignalKind.DELTA_T)), ROUGH);
    assertEquals(score(fit(absorbance, ROUGH)).bloch(), score(found).bloch(), 1e-6);
    assertTrue(found.fit().slice(0).absorptive().present().max().orElseThrow() > 0.005);
  }

  @Test
  void aBandThatTheModelLacksIsWarnedOf() {
    SpectralMap signal =
        noisy(signal(EVEN, t -> 1), "white", 5)
            .mapPlanes(
                p ->
                    Plane.of(
                        p.width(),
                        p.height(),
                        (x, y) ->
                            p.get(x, y)
                                - 0.004
                                    * Scene.band(NANOMETRES.get(y), 799, 2)
                                    * Scene.decay(EVEN.get(x), 400, 20)));
    StateScore score = score(fit(signal, ROUGH));

    assertTrue(score.warnings().toString().contains("unexplained"), score.toString());
  }

  @Test
  void whatCannotBeFittedIsRefused() {
    SpectralMap signal = noisy(signal(EVEN, t -> 1), "white", 6);
    assertRefused(
        () -> fit(signal.withMetadata(signal.metadata().withKind(SignalKind.RESPONSE)), ROUGH),
        "response",
        "measured signal");
    assertRefused(
        () -> fit(signal.withSlices(List.of(signal.slice(0), signal.slice(0))), ROUGH),
        "Average Scans");
    assertRefused(
        () -> fit(signal, ROUGH.withHamiltonian(new double[][] {{18000, 100}, {100, 18100}})),
        "hamiltonian",
        "spectral_unit");
    assertRefused(
        () -> fit(signal.select(Vectors.indices(35), Vectors.indices(120)), ROUGH), "16 delays");
    assertRefused(
        () ->
            ExcitonFit.run(
                signal,
                ROUGH,
                new ExcitonFitSettings(Irf.gaussian(IRF_FS))
                    .absorption(Axis.linear(20_000, 21_000, 50), new double[50]),
                Progress.NONE),
        "absorption",
        "unit");
  }

  @Test
  void itCanBeCancelled() {
    SpectralMap signal = noisy(signal(EVEN, t -> 1), "white", 7);
    assertThrows(
        CancellationException.class,
        () ->
            ExcitonFit.run(
                signal,
                ROUGH,
                new ExcitonFitSettings(Irf.gaussian(IRF_FS)),
                fraction -> {
                  if (fraction > 0.05) {
                    throw new CancellationException();
                  }
                }));
  }
}
