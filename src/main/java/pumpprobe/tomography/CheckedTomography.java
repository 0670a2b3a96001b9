package pumpprobe.tomography;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.measurement.Measurement;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;

/**
 * Tomography with all that may be wrong around it: the model, time zero, and errors that were lost.
 */
final class CheckedTomography {
  private CheckedTomography() {}

  static Reconstruction run(
      SpectralMap response, Ensemble ensemble, TomographySettings settings, Progress progress) {
    Preconditions.check(response, settings, settings.isEcho(response));
    ExcitonModel model = ensemble.model();
    boolean uncertain = !model.uncertainty().isNone();
    ModelCheck check = ModelCheck.of(response, model, settings, progress.part(0, 0.3));
    SpectralMap prepared =
        check.withoutPackets(
            GuessedErrors.givenTo(response, model, check.residualLevel()), progress.part(0.3, 0.3));
    Inversion found =
        Tomography.invert(prepared, ensemble, settings, progress.part(0.3, uncertain ? 0.4 : 0.95));
    List<String> remarks =
        new ArrayList<>(
            Stream.concat(Preconditions.remarks(response).stream(), found.remarks().stream())
                .distinct()
                .toList());
    if (uncertain) {
      found =
          found.widened(
              ModelScatter.variances(
                  prepared, ensemble, settings, found, progress.part(0.4, 0.95)));
      remarks.add("The errors allow for the model's uncertainty.");
    }
    found = check.judged(found.withRemarks(remarks), progress.part(0.95, 1));
    remarks = new ArrayList<>(found.remarks());
    double error =
        TimeZeroError.of(
            response,
            settings.timeZeroErrorFs,
            response.metadata().number(Measurement.REMOVED_FWHM),
            remarks);
    return found.widened(found.shiftVariances(error)).withRemarks(remarks).toReconstruction();
  }
}
