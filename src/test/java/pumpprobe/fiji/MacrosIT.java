package pumpprobe.fiji;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pumpprobe.spectra.Axis;
import pumpprobe.testing.Data;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Scene;

/** The macros that ship, through the standalone jar. */
class MacrosIT {
  private static final Path DIMER = Run.MACROS.resolve("dimer_tomography.ijm");
  private static final Path PAPER = Run.MACROS.resolve("reproduce_paper.ijm");
  private static final Path FILE = Run.MACROS.resolve("deconvolve_file.ijm");

  private static final Path FIT = Run.MACROS.resolve("fit_model.ijm");

  private static final Path PUBLISHED = Run.MACROS.resolve("published_fits.ijm");

  @TempDir Path folder;

  @Test
  void everyMacroHasATestHere() throws IOException {
    try (Stream<Path> macros = Files.list(Run.MACROS)) {
      assertEquals(Set.of(DIMER, PAPER, FILE, FIT, PUBLISHED), macros.collect(Collectors.toSet()));
    }
  }

  @Test
  void dimerMacroRecoversTheState() throws Exception {
    Run.macro(folder, DIMER, "my results").succeeded();
    Path results = folder.resolve("my results");
    Csv state = Csv.read(results.resolve("state.csv"));
    assertEquals(List.of("delay_fs", "p1", "p2", "re1_2", "im1_2"), state.names().subList(0, 5));
    double[] fidelity = fidelities(state, Csv.read(results.resolve("true_state.csv")));
    // The paper's figures.
    DoubleSummaryStatistics summary = Arrays.stream(fidelity).summaryStatistics();
    assertTrue(summary.getMin() >= 0.995 && summary.getAverage() >= 0.999, summary.toString());
    double[] printed = state.numbers("fidelity");
    assertArrayEquals(
        fidelity, Arrays.copyOfRange(printed, printed.length - 140, printed.length), 1e-6);
    for (String picture : List.of("signal", "response", "state", "bloch")) {
      assertDrawn(results.resolve(picture + ".png"));
    }
  }

  private double published(String name, String parameter, String column) throws IOException {
    Csv table = Csv.read(folder.resolve(name + ".csv"));
    return table.numbers(column)[table.texts("name").indexOf(parameter)];
  }

  /** The values are those stored in the repositories that docs/kinetics.md names. */
  @Test
  void publishedModelsGiveThePublishedLifetimes() throws Exception {
    for (String file :
        List.of(
            "lab-data/4TT_PBS",
            "lab-data/synWTred670_700nm_exc2RPnocycle1nm_reva",
            "field-data/synWTred670_700nm_exc2RPnocycle1nm_revb",
            "field-data/hippius",
            "field-data/2008Polli_betacar_chex_sim")) {
      Path source = Data.path(file + ".ascii");
      Files.copy(source, folder.resolve(source.getFileName()));
    }
    Run.macro(folder, PUBLISHED, folder.toString()).succeeded();
    Map<String, double[]> lifetimes =
        Map.of(
            "4TT",
            new double[] {69.5, 284, 2680},
            "PSI",
            new double[] {369, 2600, 15_700, 26_500},
            "hippius",
            new double[] {105, 2770, 25_000, 49_900});
    for (Map.Entry<String, double[]> model : lifetimes.entrySet()) {
      for (int k = 0; k < model.getValue().length; k++) {
        String name = "lifetime_" + (k + 1) + "_fs";
        double theirs = model.getValue()[k];
        if (theirs == 2680 || theirs == 2770) {
          // The data do not determine these two to 10%, and the interval says so.
          double low = published(model.getKey(), name, "low_95");
          double high = published(model.getKey(), name, "high_95");
          assertTrue(low < theirs && theirs < high && high > 1.3 * low, low + " to " + high);
        } else {
          Measured.between(
              0.9,
              1.1,
              published(model.getKey(), name, "value") / theirs,
              model.getKey() + " " + name + " over the published");
        }
      }
    }
    assertEquals(14.1, published("carotene", "irf_fwhm_fs", "value"), 0.3);
    assertEquals(18.8 * 2.3548, published("carotene", "artefact_fwhm_fs", "value"), 0.5);
  }

  @Test
  void fitMacroMendsTheRoughModel() throws Exception {
    Run run = Run.macro(folder, FIT, "fit").succeeded();
    assertFalse(run.toString().contains("Warning:"), run.toString());
    Path results = folder.resolve("fit");
    double[] fidelity =
        fidelities(
            Csv.read(results.resolve("state.csv")), Csv.read(results.resolve("true_state.csv")));
    assertTrue(Arrays.stream(fidelity).min().orElseThrow() > 0.999);
    Csv parameters = Csv.read(results.resolve("parameters.csv"));
    Map.of(
            "site_1_cm-1",
            12881,
            "site_2_cm-1",
            12719,
            "coupling_1_2_cm-1",
            120,
            "gdd_fs2",
            150,
            "dipole_ratio_2_1",
            2)
        .forEach(
            (name, value) -> {
              int row = parameters.texts("name").indexOf(name);
              assertEquals(
                  value,
                  parameters.numbers("value")[row],
                  3 * parameters.numbers("standard_error")[row],
                  name);
            });
    for (String picture : List.of("state", "spectra", "traces", "absorption", "residual")) {
      assertDrawn(results.resolve(picture + ".png"));
    }
  }

  /** Tr sqrt(sqrt(a) b sqrt(a)) in its closed form for two levels, at the paper's 140 delays. */
  private static double[] fidelities(Csv found, Csv truth) {
    List<String> elements = List.of("delay_fs", "p1", "p2", "re1_2", "im1_2");
    double[][] a = elements.stream().map(found::numbers).toArray(double[][]::new);
    double[][] b = elements.stream().map(truth::numbers).toArray(double[][]::new);
    return IntStream.range(0, 140)
        .mapToDouble(
            k -> {
              int i = a[0].length - 140 + k;
              int j = b[0].length - 140 + k;
              assertEquals(50 + k * 950.0 / 139, a[0][i], 1e-6);
              assertEquals(a[0][i], b[0][j], 1e-6);
              double trace =
                  a[1][i] * b[1][j]
                      + a[2][i] * b[2][j]
                      + 2 * (a[3][i] * b[3][j] + a[4][i] * b[4][j]);
              return Math.sqrt(trace + 2 * Math.sqrt(determinant(a, i) * determinant(b, j)));
            })
        .toArray();
  }

  private static double determinant(double[][] state, int i) {
    return Math.max(
        0, state[1][i] * state[2][i] - state[3][i] * state[3][i] - state[4][i] * state[4][i]);
  }

  @Test
  void paperMacroGivesItsTablesAndFigures() throws Exception {
    Run.macro(folder, PAPER, "1;paper").succeeded();
    Path results = folder.resolve("paper");
    // The NumPy implementation gets 3.2, 3.4 and 11.1 +- 0.6 over many draws.
    double[] gains = Csv.read(results.resolve("table1.csv")).numbers("improvement");
    assertEquals(10, gains.length);
    assertEquals(1, gains[0]);
    assertEquals(3.2, gains[1], 0.5);
    assertEquals(3.4, gains[2], 0.5);
    assertEquals(11.1, gains[3], 3 * 0.6);
    assertTrue(gains[4] > 5 * 11.1, "joint: " + gains[4]);
    // Without noise the smallest lambda decides. With the same limit, 1e-5, NumPy gets 225.
    assertEquals(225, gains[8], 0.1 * 225);

    // No rule for lambda can beat the lambda with the smallest true error.
    double[] rules = Csv.read(results.resolve("table2.csv")).numbers("improvement");
    assertEquals(10, rules.length);
    for (int best : new int[] {2, 7}) {
      assertTrue(rules[best] > 1, Arrays.toString(rules));
      assertTrue(
          Math.max(rules[best + 1], rules[best + 2]) <= 1.01 * rules[best], Arrays.toString(rules));
    }

    Csv fidelity = Csv.read(results.resolve("figure3_fidelity.csv"));
    int row = fidelity.texts("disorder").indexOf("120");
    assertEquals("peaks", fidelity.texts("method").get(row));
    assertEquals(0.90, fidelity.numbers("worst_fidelity")[row], 0.02);
    assertEquals(1, fidelity.numbers("worst_fidelity")[0], 1e-3);

    // NumPy's, from other random members of the ensemble.
    double[] expected = {42, 79, 2050, 2110};
    double[] found = Csv.read(results.resolve("figure5_condition.csv")).numbers("condition_number");
    assertEquals(expected[0], found[0], 1);
    for (int i = 1; i < expected.length; i++) {
      assertEquals(expected[i], found[i], 0.25 * expected[i]);
    }
    // At 300 K, the choice of members alone moves it between 1.8e5 and 3.2e5.
    assertEquals(0, Math.log(found[4] / 1.9e5), Math.log(2));
    for (int figure = 1; figure <= 6; figure++) {
      assertDrawn(results.resolve("figure" + figure + ".png"));
    }
  }

  @Test
  void fileMacroUndoesChirpAndBlur() throws Exception {
    Random random = new Random(1);
    Csv.writeMap(
        folder.resolve("my scan.csv"),
        Arrays.stream(Scene.laboratoryDelays(20, 170, 40).toArray()).map(t -> t / 1000).toArray(),
        Axis.linear(420, 720, 61).toArray(),
        (ps, w) ->
            Scene.kinetics(1000 * ps - Scene.chirp(w), w, 100 / 2.35482)
                + 0.002 * random.nextGaussian());
    Run.macro(folder, FILE, "my scan.csv;100;out;delay_unit=ps").succeeded();
    Csv response = Csv.read(folder.resolve("out/my scan.csv.response.csv"));
    double error =
        Csv.rms(
            response
                .errors(160, (t, w) -> t > 1500 ? Double.NaN : Scene.kinetics(t, w, 0))
                .filter(Double::isFinite));
    double blur =
        Csv.rms(
            response
                .errors(160, (t, w) -> t > 1500 ? Double.NaN : Scene.kinetics(t, w, 100 / 2.35482))
                .filter(Double::isFinite));
    assertTrue(error < blur / 2, "From the response " + error + ", from the signal " + blur);
    assertTrue(Double.isNaN(response.pixel(0, 30)));
    assertDrawn(folder.resolve("out/my scan.csv.signal.png"));
    assertDrawn(folder.resolve("out/my scan.csv.response.png"));
  }

  @Test
  void fileMacroKeepsTheSlowBleachOfPhotosystemOne() throws Exception {
    String name = "synWTred670_700nm_exc2RPnocycle1nm_reva.ascii";
    Run.macro(folder, FILE, Data.path("lab-data/" + name).toString()).succeeded();
    Csv response = Csv.read(folder.resolve(name + ".response.csv"));
    assertEquals(436, response.delays().length);
    assertEquals(124, response.spectral().length);
    // The file holds -5.45 here, where the signal is too slow for the IRF to matter.
    int x = Axis.of(response.delays()).nearest(1912.9);
    assertEquals(-5.45, response.pixel(x, Axis.of(response.spectral()).nearest(703.5)), 0.3);
    assertTrue(response.errors(400, (t, w) -> 0).filter(Double::isFinite).count() > 124 * 280);
    assertDrawn(folder.resolve(name + ".response.png"));
  }

  @Test
  void fileMacroNeedsItsArgument() throws Exception {
    Run run = Run.macro(folder, FILE, "");
    assertEquals(1, run.code());
    assertTrue(run.err().contains("FILE;FWHM;FOLDER;OPTIONS"), run.toString());
  }

  /** A blank or one-pixel picture is how headless drawing fails. */
  static void assertDrawn(Path file) throws IOException {
    BufferedImage picture = ImageIO.read(file.toFile());
    int width = picture.getWidth();
    int[] pixels = picture.getRGB(0, 0, width, picture.getHeight(), null, 0, width);
    assertTrue(width >= 400, file + " is " + width + " wide");
    long coloured = Arrays.stream(pixels).filter(rgb -> (rgb & 255) != (rgb >> 16 & 255)).count();
    assertTrue(coloured > 300, file + " has " + coloured + " coloured pixels");
  }
}
