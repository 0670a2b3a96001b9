package pumpprobe.tomography;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Experiment;
import pumpprobe.exciton.Pump;
import pumpprobe.exciton.Simulation;
import pumpprobe.exciton.States;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.tikhonov.Samples;

/**
 * The error that the mean operator makes for an ensemble. Some members show more strongly than
 * others, and a pump off the band's centre picks its own; that error is smooth, and would pass for
 * other rates. It is found by tomography of the model's own response to a like pump, on the same
 * pixels and with the same weights.
 *
 * @param corrected the measured states less that error
 * @param explainsResidual whether the model's own response is fitted about as badly as the measured
 */
record DisorderBias(States corrected, boolean explainsResidual) {
  /** A pulse's FWHM in fs times the width in cm⁻¹ of a band that it covers well. */
  private static final double COVERING = 8000;

  private static final int CARRIERS = 61;

  static DisorderBias of(
      SpectralMap response,
      Reconstruction measured,
      Ensemble ensemble,
      TomographySettings settings,
      double startFs,
      Progress progress) {
    States states = measured.estimates();
    double[] delays = states.delaysFs().toArray();
    int first =
        Arrays.stream(Gaps.present(states.series(0)))
            .filter(x -> delays[x] >= startFs)
            .findFirst()
            .orElseThrow();
    GaussianPulse pump = likePump(ensemble.model(), delays[first], states.elements().get(first));
    double[] wavenumbers = response.wavenumbers();
    Arrays.sort(wavenumbers);
    Simulation twin =
        Simulation.run(
            ensemble,
            new Experiment(
                Pump.isotropic(pump),
                Probe.of(pump),
                Preconditions.polarizations(response, settings),
                Axis.of(wavenumbers),
                response.delaysFs()),
            progress.part(0, 0.6));
    Reconstruction found =
        Tomography.invert(
                dressed(twin.response(), response), ensemble, settings, progress.part(0.6, 1))
            .toReconstruction();
    List<Samples> estimates = found.estimates().elements();
    return new DisorderBias(
        new States(
            states.delaysFs(),
            IntStream.range(0, delays.length)
                .mapToObj(
                    x ->
                        states
                            .elements()
                            .get(x)
                            .minus(estimates.get(x).minus(twin.states().elements().get(x))))
                .toList()),
        residual(measured) < 1.3 * residual(found));
  }

  private static double residual(Reconstruction found) {
    return Robust.mean(found.toTable().numbers("residual"));
  }

  /**
   * The pump that gives the mean molecule these populations. Its width hardly matters: the slope of
   * its spectrum sets both the populations and which members it picks.
   */
  private static GaussianPulse likePump(ExcitonModel model, double delayFs, Samples state) {
    double[] energies = model.excitonEnergies();
    double span = Math.max(200, energies[energies.length - 1] - energies[0]);
    double centre = Robust.mean(energies);
    Ensemble molecule = Ensemble.of(model.withDisorder(0));
    double fwhm = Math.min(COVERING / span, Math.max(5, delayFs / 1.5));
    double reach = 2.5 * COVERING / fwhm * Math.max(1, COVERING / fwhm / span);
    record Trial(GaussianPulse pump, double distance) {}
    return Arrays.stream(Axis.linear(-1, 1, CARRIERS).toArray())
        .mapToObj(
            place -> {
              GaussianPulse pump =
                  new GaussianPulse(fwhm, centre + place * Math.min(reach, centre / 2), 0);
              double[] made =
                  Simulation.run(
                          molecule,
                          Experiment.isotropic(
                              pump, Axis.of(centre), Axis.of(Math.max(1.5 * fwhm, delayFs))),
                          Progress.NONE)
                      .states()
                      .elements()
                      .get(0)
                      .re();
              double[] off = Vectors.of(energies.length, a -> made[a] - state.re()[a]);
              // Of pumps that do alike, the one nearest the centre is taken.
              return new Trial(pump, Vectors.dot(off, off) + 1e-3 * place * place);
            })
        .min(Comparator.comparingDouble(Trial::distance))
        .orElseThrow()
        .pump();
  }

  /** A simulated response with the measured one's axes, size, missing pixels and errors. */
  private static SpectralMap dressed(SpectralMap simulated, SpectralMap measured) {
    int[] rows =
        Arrays.stream(measured.wavenumbers()).mapToInt(simulated.spectral()::nearest).toArray();
    double overlap = 0;
    double size = 0;
    for (int z = 0; z < measured.slices().size(); z++) {
      for (int y = 0; y < rows.length; y++) {
        double[] own = measured.slice(z).absorptive().row(y);
        int[] present = Gaps.present(own);
        double[] model = Vectors.select(simulated.slice(z).absorptive().row(rows[y]), present);
        overlap += Vectors.dot(model, Vectors.select(own, present));
        size += Vectors.dot(model, model);
      }
    }
    double scale = overlap / size;
    return measured.withSlices(
        IntStream.range(0, measured.slices().size())
            .mapToObj(
                z -> {
                  Slice slice = measured.slice(z);
                  List<Plane> planes =
                      IntStream.range(0, slice.planes().size())
                          .mapToObj(
                              part ->
                                  replaced(
                                      slice.plane(part == 1),
                                      simulated.slice(z).plane(part == 1),
                                      rows,
                                      scale))
                          .toList();
                  return Slice.of(slice.label(), planes).withSharedErrors(slice.sharedErrors());
                })
            .toList());
  }

  private static Plane replaced(Plane measured, Plane simulated, int[] rows, double scale) {
    return Plane.of(
            measured.width(),
            measured.height(),
            (x, y) ->
                Double.isNaN(measured.get(x, y)) ? Double.NaN : scale * simulated.get(x, rows[y]))
        .withStandardError(measured.standardError());
  }
}
