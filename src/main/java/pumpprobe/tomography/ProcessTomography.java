package pumpprobe.tomography;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.States;
import pumpprobe.internal.Check;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/**
 * Finds what becomes of any state, from the responses to several pumps. The pumps need not be
 * known: the states at the first delay are measured like all others.
 *
 * <pre>{@code
 * Propagator found = ProcessTomography.run(responses, Ensemble.of(model), null, Progress.NONE);
 * TableFile.save(path, found.rateTable());
 * }</pre>
 */
public final class ProcessTomography {
  /** Three sites already take nine pumps. */
  private static final int MOST_SITES = 3;

  private ProcessTomography() {}

  /**
   * Runs the tomography of each response, and fits the process to the states.
   *
   * @param responses one for each pump, on any scale; they must share delays
   * @param startFs a delay by which every pump is over. Null takes 1.5 times the widest FWHM that
   *     the responses know of
   */
  public static Propagator run(
      List<SpectralMap> responses, Ensemble ensemble, @Nullable Double startFs, Progress progress) {
    check(responses, ensemble);
    double start = startFs == null ? afterPulses(responses) : Check.notNegative("start", startFs);
    // Clipping each state by itself would bias the fits; the propagator is made physical instead.
    TomographySettings settings = new TomographySettings().physical(false);
    int pumps = responses.size();
    List<Reconstruction> found = new ArrayList<>();
    for (int k = 0; k < pumps; k++) {
      try {
        found.add(
            Tomography.invert(
                    responses.get(k), ensemble, settings, progress.part(0, 0.3).step(k, pumps))
                .toReconstruction());
      } catch (PumpProbeException e) {
        throw new PumpProbeException("Image " + (k + 1) + ": " + e.getMessage(), e);
      }
    }
    List<States> errors = found.stream().map(Reconstruction::standardErrors).toList();
    PumpedStates plain =
        PumpedStates.of(found.stream().map(Reconstruction::estimates).toList(), errors, start);
    List<States> corrected = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (int k = 0; k < pumps; k++) {
      DisorderBias bias =
          ensemble.size() == 1
              ? new DisorderBias(found.get(k).estimates(), false)
              : DisorderBias.of(
                  responses.get(k),
                  found.get(k),
                  ensemble,
                  settings,
                  plain.delaysFs().first(),
                  progress.part(0.3, 0.9).step(k, pumps));
      corrected.add(bias.corrected());
      String prefix = Metadata.WARNING + " image " + (k + 1) + ":";
      Stream.concat(responses.get(k).metadata().warnings().stream(), found.get(k).report().stream())
          .filter(line -> line.startsWith(Metadata.WARNING))
          .filter(line -> !(bias.explainsResidual() && line.startsWith(Misfit.WARNING)))
          .distinct()
          .forEach(line -> warnings.add(prefix + line.substring(Metadata.WARNING.length())));
    }
    return new Propagator(
        PumpedStates.of(corrected, errors, start),
        plain,
        ensemble.model().excitonEnergies(),
        warnings,
        progress.part(0.9, 1));
  }

  private static void check(List<SpectralMap> responses, Ensemble ensemble) {
    if (responses.size() < 2) {
      throw new PumpProbeException(
          "images: a process needs the responses to at least 2 different pumps, but "
              + responses.size()
              + " is given. Separate the titles by ';'.");
    }
    int sites = ensemble.model().sites();
    if (sites < 2 || sites > MOST_SITES) {
      throw new PumpProbeException(
          "model: process tomography takes 2 or "
              + MOST_SITES
              + " sites, but this model has "
              + sites
              + ". Use Exciton Tomography on each response.");
    }
    if (responses.stream().anyMatch(map -> map.metadata().has(Metadata.PHOTON_ECHO))) {
      throw new PumpProbeException(
          "images: one is a photon echo, which is no density matrix. Give pump-probe responses.");
    }
  }

  private static double afterPulses(List<SpectralMap> responses) {
    return 1.5
        * responses.stream()
            .flatMap(
                map ->
                    Stream.of(Metadata.IRF_FWHM, Metadata.PROBE_FWHM).map(map.metadata()::number))
            .mapToDouble(fwhm -> Objects.requireNonNullElse(fwhm, 0.0))
            .max()
            .orElse(0);
  }
}
