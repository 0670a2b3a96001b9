package pumpprobe.fiji;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pumpprobe.spectra.Axis;
import pumpprobe.testing.Scene;

/** One macro runs every command on maps that are known in closed form. */
class EveryCommandIT {
  private static final double SIGMA = 100 / 2.35482;
  private static final double NOISE = 0.004;
  private static final double BACKGROUND = 0.2;
  private static final double[] DELAYS = Axis.linear(0, 975, 40).toArray();
  private static final double[] WAVELENGTHS = Axis.linear(500, 590, 10).toArray();

  @TempDir static Path folder;
  private static Path macro;
  private static Run run;

  private static double measured(double t, double w) {
    return Scene.kinetics(t - Scene.chirp(w), w, SIGMA);
  }

  /** Of rank two. */
  private static double exact(double t, double w) {
    return Scene.band(w, 520, 20) * Math.exp(-t / 300) - Scene.band(w, 570, 20);
  }

  @BeforeAll
  static void runMacro() throws Exception {
    Random random = new Random(1);
    for (int scan = 0; scan < 4; scan++) {
      double spike = scan == 2 ? 50 : 0;
      Csv.writeMap(
          folder.resolve("scans/" + scan + ".csv"),
          Scene.laboratoryDelays(20, 170, 90).toArray(),
          Axis.linear(420, 720, 61).toArray(),
          (t, w) ->
              measured(t, w)
                  + BACKGROUND
                  + NOISE * random.nextGaussian()
                  + (t == 1000 && w == 560 ? spike : 0));
    }
    Csv.writeMap(folder.resolve("exact.csv"), DELAYS, WAVELENGTHS, EveryCommandIT::exact);
    Files.write(
        folder.resolve("delays.txt"), IntStream.range(0, 40).mapToObj(i -> "" + i * i).toList());
    macro = Path.of(EveryCommandIT.class.getResource("every_command.ijm").toURI());
    run = Run.macro(folder, macro, "").succeeded();
  }

  private static Csv saved(String name) throws IOException {
    return Csv.read(folder.resolve(name + ".csv"));
  }

  private static void assertBelow(double limit, double value) {
    assertTrue(value < limit, value + " is not below " + limit);
  }

  private static double peakOf(double[] axis, double[] values) {
    return axis[
        IntStream.range(0, values.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> values[i]))
            .orElseThrow()];
  }

  @Test
  void onlyTheWindowsAreLeftToTheTestsWithADisplay() throws IOException {
    String text = Files.readString(macro);
    assertEquals(
        List.of("Pump-Probe Workspace", "Explore Pump-Probe"),
        Commands.entries().keySet().stream()
            .filter(label -> !text.contains("run(\"" + label + "\""))
            .toList());
    assertEquals("", run.err());
    assertTrue(run.out().contains("arXiv:1307.4807"), run.out());
  }

  @Test
  void fourScansHalveTheNoiseAndLoseTheirSpikeAndBackground() throws IOException {
    double mean = Csv.rms(saved("mean").errors(-1000, (t, w) -> measured(t, w) + BACKGROUND));
    assertEquals(NOISE / 2, mean, NOISE / 20);
    double clean = Csv.rms(saved("clean").errors(-1000, EveryCommandIT::measured));
    assertEquals(NOISE / 2, clean, NOISE / 20);
  }

  @Test
  void timeZeroFollowsTheChirp() throws IOException {
    double[] wavelengths = saved("time_zero").numbers("spectral");
    double[] zero = saved("time_zero").numbers("time_zero_fs");
    assertBelow(
        20,
        Csv.rms(IntStream.range(0, 61).mapToDouble(y -> zero[y] - Scene.chirp(wavelengths[y]))));
    assertBelow(
        0.01,
        Csv.rms(
            saved("dechirped")
                .errors(-200, (t, w) -> Scene.kinetics(t, w, SIGMA))
                .filter(Double::isFinite)));
  }

  @Test
  void responseGivesItsLifetimesAndItsBeat() throws IOException {
    double[] lifetimes = saved("lifetimes").numbers("lifetime_fs");
    double[] expected = {300, 4000, 60_000};
    IntStream.range(0, 3).forEach(i -> assertEquals(expected[i], lifetimes[i], 0.1 * expected[i]));
    Csv beats = saved("beats");
    // A period of 250 fs.
    assertEquals(133.4, peakOf(beats.numbers(beats.names().get(0)), beats.numbers("amplitude")), 4);
    MacrosIT.assertDrawn(folder.resolve("figure.png"));
  }

  @Test
  void cutsOfTheReopenedTiffHaveTrueAxesAndErrors() throws IOException {
    Csv spectra = saved("spectra");
    assertArrayEquals(
        Arrays.stream(spectra.numbers("spectral")).map(w -> Scene.kinetics(1000, w, 0)).toArray(),
        spectra.numbers("at_1000_fs"),
        0.02);
    assertTrue(Arrays.stream(spectra.numbers("se_at_1000_fs")).allMatch(e -> e > 0 && e < 0.02));
    Csv traces = saved("traces");
    double[] delays = traces.numbers("delay_fs");
    int x = Axis.of(delays).nearest(5000);
    assertEquals(Scene.kinetics(delays[x], 560, 0), traces.numbers("at_560_nm")[x], 0.01);
  }

  @Test
  void svdFindsRankTwo() throws IOException {
    double[] values = saved("svd").numbers("singular_value");
    double norm = Csv.rms(saved("exact").errors(0, (t, w) -> 0)) * Math.sqrt(400);
    assertEquals(norm, Math.hypot(values[0], values[1]), 1e-5);
    assertBelow(1e-5, values[2]);
  }

  @Test
  void axesFollowTheirPixels() throws IOException {
    assertBelow(1e-7, Csv.rms(saved("converted").errors(0, (t, w) -> exact(t, 1e7 / w))));
    Csv cropped = saved("cropped");
    assertArrayEquals(Arrays.copyOfRange(DELAYS, 4, 13), cropped.delays(), 1e-9);
    assertArrayEquals(new double[] {510, 520, 530}, cropped.spectral(), 1e-9);
    assertBelow(1e-7, Csv.rms(cropped.errors(0, EveryCommandIT::exact)));
    assertBelow(
        1e-7, Csv.rms(saved("relabelled").errors(0, (t, w) -> exact(25 * Math.sqrt(t / 1000), w))));
    Csv masked = saved("masked");
    for (int y = 0; y < 10; y++) {
      for (int x = 0; x < 40; x++) {
        boolean inside = x >= 2 && x < 6 && y >= 3 && y < 8;
        assertEquals(
            inside ? Double.NaN : exact(DELAYS[x], WAVELENGTHS[y]), masked.pixel(x, y), 1e-7);
      }
    }
  }

  @Test
  void eachStageNarrowsAGaussianAlongItsOwnAxis() throws IOException {
    for (String stage : List.of("rows", "columns")) {
      assertEquals(1.25, saved(stage).numbers("centre")[0], 0.01, stage);
      assertEquals(1.25 * Math.exp(-0.5), saved(stage).numbers("right")[0], 0.01, stage);
      assertEquals(1.25 * Math.exp(-0.5), saved(stage).numbers("below")[0], 0.01, stage);
    }
  }

  @Test
  void pulseHasItsWidthInTimeAndFrequency() throws IOException {
    Csv pulse = saved("pulse");
    assertArrayEquals(
        Arrays.stream(pulse.numbers("time_fs")).map(t -> Math.pow(0.5, t * t / 400)).toArray(),
        pulse.numbers("intensity"),
        1e-6);
    // The time-bandwidth product of a Gaussian is 2 ln 2 / pi.
    double width = 2 * Math.log(2) / Math.PI / 40e-15 / 2.99792458e10;
    assertArrayEquals(
        Arrays.stream(pulse.numbers("wavenumber"))
            .map(w -> Math.pow(0.5, Math.pow(2 * (w - 12800) / width, 2)))
            .toArray(),
        pulse.numbers("spectral_intensity"),
        1e-6);
  }

  @Test
  void madeDimerSplitsByTwiceItsCoupling() throws IOException {
    assertArrayEquals(new double[] {12400, 12600}, saved("excitons").numbers("energy_cm-1"), 1e-9);
    assertArrayEquals(new double[] {0, 2}, saved("excitons").numbers("dipole_squared"), 1e-9);
    assertTrue(Files.readString(folder.resolve("made.json")).contains("[12500, 100]"));
  }

  @Test
  void addedNoiseHasItsLevel() throws IOException {
    double[] absorptive = saved("signal").errors(0, (t, w) -> 0).toArray();
    double[] dispersive = saved("signal_dispersive").errors(0, (t, w) -> 0).toArray();
    double peak =
        IntStream.range(0, absorptive.length)
            .mapToDouble(i -> Math.hypot(absorptive[i], dispersive[i]))
            .max()
            .orElseThrow();
    Csv comparison = saved("comparison");
    assertEquals(140 * 181, comparison.numbers("pixels")[0]);
    assertEquals(
        0.02, Math.sqrt(comparison.numbers("squared_error")[0] / (140 * 181)) / peak, 4e-4);
  }

  @Test
  void exactResponseGivesTheExactState() throws IOException {
    for (String element : List.of("delay_fs", "p1", "p2", "re1_2", "im1_2")) {
      assertArrayEquals(
          saved("true_state").numbers(element), saved("state").numbers(element), 1e-3);
    }
    assertEquals(140, saved("results").numbers("rows")[0]);
    assertEquals(saved("state").numbers("p1")[9], saved("results").numbers("p1")[0], 1e-9);
  }

  @Test
  void modelsGiveTheirConditionNumberAndAbsorption() throws IOException {
    // As NumPy finds for one FMO molecule in nine polarizations.
    assertEquals(42, 1 / saved("singular").numbers("singular_value")[48], 1);
    Csv species = saved("species");
    // The dimer's bright exciton.
    assertEquals(
        12800 + Math.hypot(81, 120),
        peakOf(species.numbers("wavenumber"), species.numbers("linear_absorption")),
        1);
  }

  @Test
  void processHasTheRatesOfNumPysDimer() throws IOException {
    assertArrayEquals(
        new double[] {1.072, 0.233, 6.246, 289.558}, saved("rates").numbers("value"), 0.005);
    assertEquals(1, saved("propagator").numbers("p2_from_p2")[0], 1e-9);
  }

  @Test
  void sampleHasTheLifetimesThatItStates() throws IOException {
    double[] lifetimes = saved("sample_lifetimes").numbers("lifetime_fs");
    double[] expected = {400, 6000, 120_000};
    IntStream.range(0, 3).forEach(i -> assertEquals(expected[i], lifetimes[i], 0.1 * expected[i]));
  }

  @Test
  void batchGivesTheNumbersOfTheMenu() throws IOException {
    assertEquals(saved("single"), saved("batch/exact.csv.response"));
    assertBelow(0.01, Csv.rms(saved("single").errors(100, EveryCommandIT::exact)));
  }
}
