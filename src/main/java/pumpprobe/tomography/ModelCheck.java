package pumpprobe.tomography;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Polarization;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.DelayCorrelation;
import pumpprobe.measurement.ErrorModel;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.NoiseEstimate;
import pumpprobe.measurement.SignalCopy;
import pumpprobe.modelfit.BeliefTest;
import pumpprobe.modelfit.Beliefs;
import pumpprobe.modelfit.ModelSolution;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/**
 * Tests the model of a tomography on the signal that the response carries, by a {@link BeliefTest}.
 * The harm is how far the fit's state lies from tomography's. A response without its signal is
 * tested itself, which shows only gross faults.
 */
final class ModelCheck {

  /** Larger aggregates take minutes to fit. */
  private static final int MOST_SITES = 3;

  /** The pulse's FWHM where a response does not tell it. */
  private static final double USUAL_FWHM_FS = 30;

  /** A response without errors is weighted as if it had this share of its peak. */
  private static final double NOMINAL = 0.01;

  private static final String ROUGH =
      "The model is tested only roughly, which can miss wrong dipoles. The full test needs the"
          + " signal, which a response keeps only as an untouched image or TIFF, under an IRF or a"
          + " Gaussian probe.";

  /** The fit of a response can err by this much itself. */
  private static final double GROSS = 0.25;

  private final ExcitonModel model;
  private final TomographySettings settings;
  private final @Nullable BeliefTest test;
  private final boolean ofSignal;

  /** Why there is no test, if there is none. */
  private final String obstacle;

  private ModelCheck(
      ExcitonModel model,
      TomographySettings settings,
      @Nullable BeliefTest test,
      boolean ofSignal,
      String obstacle) {
    this.model = model;
    this.settings = settings;
    this.test = test;
    this.ofSignal = ofSignal;
    this.obstacle = obstacle;
  }

  static ModelCheck of(
      SpectralMap response, ExcitonModel model, TomographySettings settings, Progress progress) {
    Metadata metadata = response.metadata();
    String obstacle =
        metadata.kind() != SignalKind.RESPONSE
            ? "the image is not deconvolved"
            : settings.isEcho(response)
                    || !Preconditions.polarizations(response, settings)
                        .equals(List.of(Polarization.ISOTROPIC))
                ? "that needs pump-probe of an isotropic sample"
                : model.sites() > MOST_SITES
                    ? "beyond three sites that takes Fit Exciton Model"
                    : "";
    if (!obstacle.isEmpty()) {
      return new ModelCheck(model, settings, null, false, obstacle);
    }
    Optional<SignalCopy> copy =
        SignalCopy.of(response).filter(signal -> resolves(signal.signal(), model));
    try {
      Measurement pixels =
          copy.map(signal -> Measurement.of(signal.signal(), 0).through(signal.instrument()))
              .orElseGet(() -> afterOverlap(response));
      BeliefTest test =
          BeliefTest.run(
              pixels,
              new Beliefs(
                  model, copy.map(SignalCopy::instrument).orElse(null), null, null, null, null),
              progress);
      return new ModelCheck(model, settings, test, copy.isPresent(), "");
    } catch (PumpProbeException e) {
      return new ModelCheck(
          model, settings, null, copy.isPresent(), "it cannot be fitted: " + e.getMessage());
    }
  }

  private static boolean resolves(SpectralMap signal, ExcitonModel model) {
    double[] energies = model.excitonEnergies();
    double width = Beliefs.lineWidth(model);
    return Arrays.stream(signal.wavenumbers())
            .filter(
                w -> w > energies[0] - 4 * width && w < energies[energies.length - 1] + 4 * width)
            .count()
        >= 12;
  }

  private static Measurement afterOverlap(SpectralMap response) {
    Metadata metadata = response.metadata();
    double fwhm =
        Stream.of(Measurement.REMOVED_FWHM, Metadata.PROBE_FWHM)
            .map(metadata::number)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(USUAL_FWHM_FS);
    Measurement late =
        Measurement.of(response, 0)
            .between(
                Math.max(
                    Measurement.START_PER_FWHM * fwhm,
                    Objects.requireNonNullElse(metadata.number(Metadata.START), 0.0)),
                Double.POSITIVE_INFINITY);
    return late.storedErrors().isKnown() ? late : late.withErrors(nominalErrors(late));
  }

  private static ErrorModel nominalErrors(Measurement late) {
    double[][] lines = late.traces().lines();
    double floor = NOMINAL * Robust.peak(Vectors.of(lines.length, i -> Robust.peak(lines[i])));
    double[] seen = NoiseEstimate.lineLevels(lines, late.map().delaysFs());
    return ErrorModel.of(
        Dense.of(
            lines.length, i -> Vectors.of(lines[i].length, x -> seen[i] > floor ? seen[i] : floor)),
        late.map().height(),
        List.of(),
        DelayCorrelation.WHITE);
  }

  /** The root mean square of what the fit leaves; NaN without a fit. */
  double residualLevel() {
    return test == null || ofSignal ? Double.NaN : test.solution().residualLevel();
  }

  private boolean vibrates() {
    return !model.modes().isEmpty() || model.bathMemory() > 0;
  }

  /** The response less the wave packets of the model's vibrations, which no state gives. */
  SpectralMap withoutPackets(SpectralMap response, Progress progress) {
    if (test == null || !vibrates()) {
      return response;
    }
    double[][] packets =
        test.solution().packets(response.wavenumbers(), response.delaysFs(), progress);
    Slice slice = response.slice(0);
    List<Plane> planes = slice.planes();
    return response.withSlices(
        List.of(
            Slice.of(
                    slice.label(),
                    IntStream.range(0, planes.size())
                        .mapToObj(
                            part ->
                                Plane.of(
                                        response.width(),
                                        response.height(),
                                        (x, y) ->
                                            planes.get(part).get(x, y)
                                                - packets[x][(1 - part) * response.height() + y])
                                    .withStandardError(planes.get(part).standardError()))
                        .toList())
                .withSharedErrors(slice.sharedErrors())));
  }

  /** The inversion with the verdict, and with errors that reach to the fit's state. */
  Inversion judged(Inversion found, Progress progress) {
    List<String> lines = new ArrayList<>(found.remarks());
    if (test == null) {
      lines.add(
          (ofSignal ? "Warning: the" : "The")
              + " model is judged by the residual's size alone, which misses wrong dipoles or"
              + " chirp; a test is not made, since "
              + obstacle
              + (obstacle.endsWith(".") ? "" : "."));
      if (vibrates()) {
        lines.add(
            "Warning: the wave packets of the model's vibrations are not taken out, and can pass"
                + " for electronic coherences. Fit Exciton Model tells them apart.");
      }
      return found.withRemarks(lines);
    }
    ModelSolution solution = test.solution();
    double chance = test.chance();
    boolean fails = test.fails();

    Comparison compared = new Comparison(solution, found, model, settings.siteBasis, progress);
    String changes = solution.changes();
    String cause = changes.isEmpty() ? "" : " The data call for " + changes + ".";
    double harm = Math.max(compared.largest(), solution.mapFails() ? compared.ownHarm() : 0);
    String size =
        " The state may be off by "
            + Format.rounded(Math.min(2, harm), 2)
            + " on the Bloch sphere's scale.";
    boolean harmful =
        fails
            && Math.max(compared.certain(), solution.mapFails() ? compared.ownHarm() : 0)
                > (ofSignal ? ExcitonFit.HARMLESS : GROSS);
    lines.removeIf(line -> line.startsWith(Misfit.WARNING) && (ofSignal || harmful));
    lines.add(
        harmful
            ? Misfit.WARNING + "." + cause + size + " Run Fit Exciton Model on the signal."
            : !ofSignal
                ? ROUGH
                : fails
                    ? "The model is not quite right, but no great harm is evident."
                        + cause
                        + size
                        + " The errors allow for that."
                    : "The model passes its test: a right one calls for as large a change in "
                        + Format.rounded(100 * chance, 2)
                        + "% of cases, and the test fails below 1%.");
    return found.widened(compared.lackingVariances(fails || !ofSignal)).withRemarks(lines);
  }
}
