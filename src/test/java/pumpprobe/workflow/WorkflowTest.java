package pumpprobe.workflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static pumpprobe.testing.Refusals.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.Polarization;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.io.ModelFile;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;
import pumpprobe.tomography.SpeciesSpectra;

/** What the commands compute, without the commands. */
class WorkflowTest {
  @Test
  void chirpedPulseHasAQuadraticSpectralPhase() {
    Table curves = PulseProfile.of(new GaussianPulse(20, 12_500, 300));
    double[] phase = curves.numbers("spectral_phase_rad");
    double[] wavenumbers = curves.numbers("wavenumber");
    int[] lit = Gaps.present(phase);
    // GDD Δω² / 2, with Δω = 2π c Δν. It passes π, so it has been unwrapped.
    assertArrayEquals(
        Vectors.of(
            lit.length, i -> 150 * Math.pow(1.8836516e-4 * (wavenumbers[lit[i]] - 12_500), 2)),
        Vectors.select(phase, lit),
        1e-5);
    assertEquals(0.01, curves.numbers("spectral_intensity")[lit[0]], 0.001);
  }

  @Test
  void growingDelaysDoubleTheirDistanceFromTenPulseLengthsBefore() {
    assertArrayEquals(
        new double[] {50, 150, 350, 750},
        SimulatedScan.growingDelays(50, 750, 4, 10).toArray(),
        1e-9);
  }

  @Test
  void impossibleScansAreRefused() {
    assertRefused(() -> new SimulatedScan(-1, 0, true, false), "noise");
    assertRefused(() -> SimulatedScan.growingDelays(9, 1, 4, 10), "delay_from");
    assertRefused(
        () -> SimulatedScan.isOriented(List.of(Polarization.values())),
        "both isotropic and oriented");
  }

  @Test
  void pathwaysAddUpToTheWholeInTableAndMap() {
    SpeciesCatalogue catalogue =
        SpeciesCatalogue.of(
            Ensemble.of(ModelFile.load("dimer").withDisorder(0), 0),
            Axis.linear(12_500, 13_100, 7),
            Polarization.ISOTROPIC,
            new SpeciesSpectra.Uncertainty(0, 0, 0),
            true,
            Progress.NONE);
    SpectralMap map = catalogue.toMap();
    double[] sum = new double[7];
    map.slices().stream().skip(1).forEach(z -> Vectors.add(sum, 1, z.absorptive().column(1)));
    assertEquals(4, map.slices().size());
    assertArrayEquals(map.slice(0).absorptive().column(1), sum, 1e-12);
    Table table = catalogue.toTable();
    assertEquals("p2", table.cell("element", 7 + 3));
    assertEquals(sum[3], table.numbers("absorptive")[7 + 3], 1e-12);
  }
}
