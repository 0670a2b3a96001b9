package pumpprobe.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Elements;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.Experiment;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.Pump;
import pumpprobe.exciton.Simulation;
import pumpprobe.exciton.States;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/**
 * An experiment tried out: its response to the paper's pump is simulated and given to {@link
 * Tomography}. Unlike the operator alone, this shows what disorder and the unknown total population
 * cost.
 */
final class Rehearsal {
  private static final double PUMP_FWHM_FS = 28.2843;
  private static final Axis DELAYS_FS = Axis.linear(50, 1000, 39);

  private final Ensemble ensemble;
  private final SpectralMap response;

  /** Simulates. Random members are drawn anew, since no real sample is the model's own draw. */
  Rehearsal(
      Ensemble ensemble,
      double[] wavenumbers,
      List<Polarization> polarizations,
      Progress progress) {
    this.ensemble = ensemble;
    GaussianPulse pulse =
        new GaussianPulse(PUMP_FWHM_FS, Robust.mean(ensemble.model().excitonEnergies()), 0);
    Pump pump =
        polarizations.contains(Polarization.ISOTROPIC)
            ? Pump.isotropic(pulse)
            : new Pump(pulse, new double[] {1, 0.83, 0.61}, null);
    response =
        Simulation.run(
                SamplingScatter.secondDraw(ensemble).orElse(ensemble),
                new Experiment(
                    pump,
                    Probe.of(pulse),
                    polarizations,
                    Axis.of(Arrays.stream(wavenumbers).sorted().toArray()),
                    DELAYS_FS),
                progress)
            .response();
  }

  /**
   * Each element's median standard error over the delays; infinite if tomography refuses the data.
   *
   * @param noise the standard deviation of each value over the response's largest
   */
  double[] standardErrors(
      double noise, boolean complex, boolean populationsOnly, Progress progress) {
    Elements elements = new Elements(ensemble.model().sites());
    int count = populationsOnly ? elements.size() : elements.count();
    double sd = Math.max(1e-7, noise);
    Random random = Seeds.random(0);
    SpectralMap noisy =
        (complex ? response : Detection.absorptiveOnly(response))
            .mapPlanes(
                plane ->
                    Plane.of(
                            plane.width(),
                            plane.height(),
                            (x, y) -> plane.get(x, y) + sd * random.nextGaussian())
                        .withStandardError(Plane.of(plane.width(), plane.height(), (x, y) -> sd)));
    try {
      States errors =
          Tomography.invert(
                  noisy,
                  ensemble,
                  new TomographySettings().physical(false).populationsOnly(populationsOnly),
                  progress)
              .toReconstruction()
              .standardErrors();
      return Vectors.of(count, e -> Robust.median(errors.series(e)));
    } catch (PumpProbeException refused) {
      return Vectors.of(count, e -> Double.POSITIVE_INFINITY);
    }
  }
}
