package pumpprobe.tomography;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pumpprobe.deconvolution.Deconvolution;
import pumpprobe.deconvolution.Method;
import pumpprobe.deconvolution.Tuning;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Elements;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.io.ModelFile;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Models;

/** Propagators and rates against another theory, and against closed forms. */
class ProcessTomographyTest {
  private static final Path SIX_PUMPS =
      Path.of("src/test/resources/pumpprobe/tomography/six_pumps.txt");
  private static final Axis DELAYS = Axis.linear(60, 1000, 48);
  private static final ExcitonModel MOLECULE = ModelFile.load("dimer").withDisorder(0);

  private static Plane plane(double[][] lines, int pump, int part) {
    return Plane.of(
        140,
        181,
        (x, y) ->
            IntStream.rangeClosed(1, 10)
                .mapToDouble(r -> lines[2 * r][181 * part + y] * lines[2 * r + 1][140 * pump + x])
                .sum());
  }

  private static SpectralMap deconvolved(double[][] lines, int pump) {
    SpectralMap signal =
        new SpectralMap(
            Axis.linear(50, 1000, 140),
            Axis.linear(12500, 13100, 181),
            List.of(new Slice("", plane(lines, pump, 0), plane(lines, pump, 1))),
            Metadata.of(SpectralUnit.WAVENUMBER, SignalKind.HETERODYNE));
    return new Deconvolution(Probe.of(new GaussianPulse(28.2843, 12800, 0)), null)
        .run(Detection.withNoise(signal, 0.01, pump), Method.JOINT, Tuning.DEFAULT, Progress.NONE)
        .result();
  }

  private static List<String> warnings(Propagator found) {
    return found.report().stream().filter(line -> line.startsWith("Warning")).toList();
  }

  private static SpectralMap exact(double carrier, Axis delays) {
    return Models.isotropic(MOLECULE, carrier, Axis.linear(12500, 13100, 61), delays).response();
  }

  private static Propagator run(ExcitonModel model, SpectralMap... responses) {
    return ProcessTomography.run(List.of(responses), Ensemble.of(model), null, Progress.NONE);
  }

  @Test
  void sixPumpsOnADimerUnderFullRedfieldTheory() throws IOException {
    double[][] lines =
        Files.readAllLines(SIX_PUMPS).stream()
            .filter(line -> !line.startsWith("#"))
            .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    Propagator found =
        run(
            ModelFile.load("dimer"),
            IntStream.range(0, 6).mapToObj(k -> deconvolved(lines, k)).toArray(SpectralMap[]::new));
    double squares = 0;
    double[] covered = new double[16];
    for (int t = 1; t < 140; t++) {
      double[][] matrix = found.matrix(t);
      for (int i = 0; i < 16; i++) {
        double error = matrix[i / 4][i % 4] - lines[1][16 * t + i];
        squares += error * error / (139 * 16);
        covered[i] += Math.abs(error) <= 1.96 * found.standardErrors(t)[i / 4][i % 4] ? 1 : 0;
      }
      assertArrayEquals(
          new double[] {1, 1, 0, 0}, Vectors.of(4, j -> matrix[0][j] + matrix[1][j]), 1e-12);
      assertTrue(smallestOfChoi(matrix) > -1e-12);
    }
    Measured.atMost(0.027, Math.sqrt(squares), "propagator's rms error");
    Measured.atLeast(
        0.95, Arrays.stream(covered).min().orElseThrow() / 139, "propagator's least coverage");
    double[] widest = {0.085, 0.055, 1, 6.5};
    for (int p = 0; p < 4; p++) {
      String name = found.rateTable().cell("name", p).toString();
      double error = found.rateTable().numbers("standard_error")[p];
      Measured.atMost(widest[p], error, "standard error of " + name);
      Measured.between(
          lines[0][p] - 1.96 * error,
          lines[0][p] + 1.96 * error,
          found.rateTable().numbers("value")[p],
          name);
    }
    assertArrayEquals(new double[] {1, 1, 1, 0}, found.directionTable().numbers("determined"));
    assertEquals(List.of(), warnings(found));
  }

  /** A dimer's Choi matrix by hand: its blocks are the images of |1⟩⟨1|, |1⟩⟨2| and |2⟩⟨2|. */
  private static double smallestOfChoi(double[][] matrix) {
    Elements two = new Elements(2);
    double[][] of = Vectors.transposed(matrix);
    double[][] re = new double[4][4];
    double[][] im = new double[4][4];
    for (int i = 0; i < 2; i++) {
      for (int j = 0; j < 2; j++) {
        for (int a = 0; a < 2; a++) {
          re[2 * a + i][2 * a + j] = two.real(of[a])[i][j];
          im[2 * a + i][2 * a + j] = two.imaginary(of[a])[i][j];
        }
        re[i][2 + j] = (two.real(of[2])[i][j] + two.imaginary(of[3])[i][j]) / 2;
        im[i][2 + j] = (two.imaginary(of[2])[i][j] - two.real(of[3])[i][j]) / 2;
        re[2 + j][i] = re[i][2 + j];
        im[2 + j][i] = -im[i][2 + j];
      }
    }
    return DensityMatrices.smallestEigenvalue(new Elements(4).of(re, im));
  }

  /** Transposition is positive but not completely so; the nearest process is (1 + ρᵀ) / 3. */
  @Test
  void transpositionIsMadeCompletelyPositive() {
    double[][] transposition = Dense.identity(4);
    transposition[3][3] = -1;
    double[][] thirds = {{2, 1, 0, 0}, {1, 2, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, -1}};
    double[][] found = new CompletePositivity(new Elements(2)).nearest(transposition);
    for (int i = 0; i < 4; i++) {
      assertArrayEquals(Vectors.scaled(1.0 / 3, thirds[i]), found[i], 1e-6);
    }
  }

  @Test
  void aTrimersRatesFollowTheGoldenRule() {
    ExcitonModel model = Models.random(3, new Random(4));
    List<SpectralMap> responses = new ArrayList<>();
    for (int carrier = 12400; carrier <= 13200; carrier += 200) {
      responses.add(Models.oriented(model, carrier, null, Axis.linear(80, 1000, 47)).response());
    }
    double[] found = run(model, responses.toArray(SpectralMap[]::new)).rateTable().numbers("value");
    double[] energies = model.excitonEnergies();
    for (int a = 0, row = 0; a < 3; a++) {
      for (int b = a + 1; b < 3; b++, row += 4) {
        double[] overlap = Vectors.product(model.excitons()[a], model.excitons()[b]);
        double gap = energies[b] - energies[a];
        double downhill =
            2000
                * Units.RAD_PER_FS
                * Vectors.dot(overlap, overlap)
                * model.bath().correlation(gap, model.temperature());
        double uphill = downhill * Math.exp(-gap / (Units.BOLTZMANN * model.temperature()));
        assertEquals(downhill, found[row], 0.002);
        assertEquals(uphill, found[row + 1], 0.002);
        assertEquals(gap, found[row + 3], 0.05);
      }
    }
  }

  @Test
  void onePumpTwiceIsWarnedOf() {
    Propagator found = run(MOLECULE, exact(12800, DELAYS), exact(12800, DELAYS));
    assertArrayEquals(new double[] {1, 0, 0, 0}, found.directionTable().numbers("determined"));
    assertTrue(warnings(found).stream().anyMatch(line -> line.contains("too alike")));
  }

  @Test
  void samplesWithOtherRatesAreWarnedOf() {
    SpectralMap other = exact(13000, Axis.linear(60, 1470, 48));
    SpectralMap faster =
        new SpectralMap(DELAYS, other.spectral(), other.slices(), other.metadata());
    assertTrue(
        warnings(run(MOLECULE, exact(12600, DELAYS), faster)).stream()
            .anyMatch(line -> line.contains("constant rates")));
  }

  @Test
  void badInputIsRefused() {
    SpectralMap one = exact(12800, DELAYS);
    SpectralMap signal = one.withMetadata(one.metadata().withKind(SignalKind.HETERODYNE));
    SpectralMap echo = one.withMetadata(one.metadata().withFact(Metadata.PHOTON_ECHO, true));
    assertRefused(() -> run(MOLECULE, one), "images", "at least 2");
    assertRefused(() -> run(ModelFile.load("fmo"), one, one), "model", "has 7");
    assertRefused(() -> run(MOLECULE, one, signal), "Image 2", "Deconvolve");
    assertRefused(() -> run(MOLECULE, one, echo), "photon echo");
    assertRefused(() -> run(MOLECULE, one, exact(12600, Axis.linear(65, 1005, 48))), "same delays");
  }
}
