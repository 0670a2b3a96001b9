package pumpprobe.exciton;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.io.ModelFile;
import pumpprobe.io.TableFile;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Probe;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.Table;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;
import pumpprobe.testing.Models;
import pumpprobe.testing.Scene;

/**
 * The tables in {@code theories/} come from two NumPy programs that share no code with this one.
 * The dimer's diagonalizes each block of the hierarchy, and the trimer's integrates an unscaled
 * hierarchy in the whole Hilbert space of three two-level sites.
 */
class TheoryTest {
  private static final Pulse PULSE = new GaussianPulse(Scene.FWHM, 12800, 0);
  private static final Axis BAND = Axis.linear(12500, 13100, 13);
  private static final Experiment SHORT = Experiment.isotropic(PULSE, BAND, Axis.of(50, 200));
  private static final ExcitonModel DIMER = ModelFile.load("dimer").withDisorder(0);
  private static final ExcitonModel DEBYE = withDebye(DIMER, 35);
  private static final List<Mode> ON_SITE_2 = List.of(new Mode(200, 0.1, 1000, List.of(2)));

  private static ExcitonModel withDebye(ExcitonModel model, double reorganization) {
    return new ExcitonModel(
        model.hamiltonian(),
        model.dipoles(),
        model.disorderSd(),
        model.temperature(),
        new Bath(Bath.Type.DEBYE, reorganization, 106));
  }

  private static Simulation run(ExcitonModel model, Experiment experiment, Theory theory) {
    return Simulation.run(Ensemble.of(model), experiment, theory, Progress.NONE);
  }

  private static Table table(String name) throws URISyntaxException {
    return TableFile.readNumbers(
        Path.of(
            requireNonNull(TheoryTest.class.getResource("/theories/" + name + ".csv")).toURI()));
  }

  private static ExcitonModel modelOf(String name) {
    return switch (name) {
      case "redfield" -> DIMER;
      case "redfield_disorder" -> DIMER.withDisorder(40);
      case "heom" -> DEBYE;
      case "secular_mode" -> DIMER.withModes(ON_SITE_2);
      case "redfield_mode" -> DIMER.withModes(List.of(new Mode(290, 0.03, 2000, List.of(1, 2))));
      case "heom_mode" -> DEBYE.withModes(ON_SITE_2);
      default ->
          Scene.trimer()
              .withModes(List.of(new Mode(180, 0.05, 500, List.of(1, 3))))
              .withDisorder(0)
              .withTemperature(77);
    };
  }

  @ParameterizedTest
  @CsvSource({
    "redfield, 6, 200, 1e-5",
    "redfield_disorder, 6, 0, 4e-5",
    "heom, 6, 0, 4e-6",
    "secular_mode, 6, 0, 4e-6",
    "redfield_mode, 4, 0, 4e-6",
    "heom_mode, 4, 0, 4e-6",
    "trimer_redfield, 3, 0, 4e-6",
    "trimer_heom, 3, 0, 4e-6"
  })
  void matchesNumPy(String name, int depth, double pumpGdd, double bound)
      throws URISyntaxException {
    States states = States.fromTable(table(name + "_state"));
    Theory theory =
        name.contains("heom")
            ? Theory.heom()
            : name.contains("redfield") ? Theory.redfield() : Theory.secular();
    Simulation ours =
        run(
            modelOf(name),
            new Experiment(
                Pump.isotropic(new GaussianPulse(Scene.FWHM, 12800, pumpGdd)),
                Probe.of(PULSE),
                List.of(Polarization.ISOTROPIC),
                BAND,
                states.delaysFs()),
            theory.withDepth(depth));
    Table response = table(name + "_response");
    double[] re = response.numbers("dispersive");
    double[] im = response.numbers("absorptive");
    Slice slice = ours.response().slices().get(0);
    double largest = 0;
    for (int i = 0; i < re.length; i++) {
      int x = i / BAND.size();
      int y = i % BAND.size();
      largest =
          Math.max(
              largest,
              Math.hypot(
                  slice.plane(true).get(x, y) - re[i], slice.plane(false).get(x, y) - im[i]));
    }
    Measured.atMost(bound, largest, name + " response against NumPy");
    Measured.atMost(
        bound, Models.largestError(ours.states(), states), name + " state against NumPy");
  }

  /** A mode too weak to matter sends secular theory through the hierarchy. */
  @ParameterizedTest
  @CsvSource({"1, false", "3, true", "4, false"})
  void hierarchyAgreesWithTheClosedForms(int sites, boolean echo) {
    ExcitonModel model = Models.random(sites, new Random(sites));
    Experiment experiment =
        new Experiment(
            new Pump(
                new GaussianPulse(35, 12750, 150), new double[] {1, 0.6, -0.4}, echo ? 30.0 : null),
            Probe.of(PULSE),
            Polarization.oriented(),
            BAND,
            Axis.of(0, 60, 400, 5000, 1e9));
    Simulation closed = run(model, experiment, Theory.secular());
    Simulation ours =
        run(
            model.withModes(List.of(new Mode(100, 1e-12, 100, List.of(1)))),
            experiment,
            Theory.secular().withDepth(1));
    Measured.atMost(
        2e-5,
        Math.max(
            Maps.largestError(ours.response(), closed.response()),
            Models.largestError(ours.states(), closed.states())),
        "hierarchy against closed forms, sites: " + sites);
  }

  /** A weak bath leaves Boltzmann's populations, but in the cold only with Matsubara terms. */
  @Test
  void coldHeomReachesEquilibrium() {
    ExcitonModel cold = withDebye(DIMER, 1).withTemperature(77);
    Experiment late = Experiment.isotropic(PULSE, BAND, Axis.of(1e6));
    double[] energies = cold.excitonEnergies();
    double upper = 1 / (1 + Math.exp((energies[1] - energies[0]) / (Units.BOLTZMANN * 77)));
    double found = run(cold, late, Theory.heom(6).withDepth(2)).states().series(1)[0];
    Measured.atMost(8e-4, Math.abs(found - upper), "cold HEOM's population against Boltzmann's");
    double without = run(cold, late, Theory.heom(0).withDepth(2)).states().series(1)[0];
    Measured.atLeast(0.1, Math.abs(without - upper), "the same without Matsubara terms");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 6})
  void shallowHierarchyIsWarnedOf(int depth) {
    String line =
        HierarchyCheck.report(DEBYE, SHORT, Theory.heom().withDepth(depth), Progress.NONE).get(1);
    assertEquals(depth < 6, line.startsWith("Warning:") && line.endsWith("Raise depth."), line);
  }

  @ParameterizedTest
  @CsvSource({"273, false", "77, true"})
  void missingMatsubaraTermsAreWarnedOf(double kelvin, boolean warned) {
    String line =
        HierarchyCheck.report(DEBYE.withTemperature(kelvin), SHORT, Theory.heom(0), Progress.NONE)
            .get(2);
    assertEquals(warned, line.startsWith("Warning:") && line.endsWith("Raise matsubara."), line);
  }

  @Test
  void refusalsNameTheRemedy() {
    ExcitonModel fmo = withDebye(ModelFile.load("fmo"), 35).withTemperature(300);
    assertRefused(() -> run(fmo, SHORT, Theory.heom()), "too large", "1716", "depth=4 or less");
    assertRefused(() -> run(DIMER, SHORT, Theory.heom()), "debye", "theory=redfield");
    assertRefused(
        () -> run(Models.random(17, new Random(1)), SHORT, Theory.redfield()), "theory=secular");
    assertRefused(() -> run(DEBYE.withTemperature(1), SHORT, Theory.heom()), "too large");
    assertRefused(() -> run(DEBYE.withTemperature(10), SHORT, Theory.heom(0)), "at least 2");
    assertRefused(
        () ->
            run(DEBYE.withTemperature(106 / (2 * Math.PI * Units.BOLTZMANN)), SHORT, Theory.heom()),
        "coincides");
    ExcitonModel displaced = DIMER.withModes(List.of(new Mode(200, 2, 5000, List.of(2))));
    assertRefused(
        () -> run(displaced, Experiment.isotropic(PULSE, BAND, Scene.DELAYS), Theory.secular()),
        "do not settle");
    assertRefused(() -> Theory.heom().withDepth(0), "depth");
  }

  @Test
  void oneMoleculeReportsProgressAndCanBeCancelled() {
    List<Double> reports = new ArrayList<>();
    Progress impatient =
        fraction -> {
          reports.add(fraction);
          if (fraction > 0.5) {
            throw new CancellationException();
          }
        };
    assertThrows(
        CancellationException.class,
        () -> Simulation.run(Ensemble.of(DEBYE), SHORT, Theory.heom(), impatient));
    assertTrue(reports.size() > 10 && reports.get(reports.size() - 1) < 0.7, reports::toString);
  }
}
