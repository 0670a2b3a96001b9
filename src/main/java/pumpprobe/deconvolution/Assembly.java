package pumpprobe.deconvolution;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.deconvolution.core.Conventions;
import pumpprobe.deconvolution.core.Estimate;
import pumpprobe.deconvolution.core.OutputDelays;
import pumpprobe.deconvolution.core.Strengths;
import pumpprobe.deconvolution.core.Verdict;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.SignalCopy;
import pumpprobe.pulse.Instrument;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/** Puts the slices' estimates together as maps, with one report. */
final class Assembly {
  private final SpectralMap signal;
  private final double startFs;
  private final Strengths strengths = new Strengths();
  private final List<Slice> responses = new ArrayList<>();
  private final List<Slice> refits = new ArrayList<>();
  private final List<List<String>> verdicts = new ArrayList<>();
  private final List<String> report = new ArrayList<>();
  private @Nullable Axis delaysFs;
  private double errorLength = 1;
  private Metadata inherited;

  Assembly(SpectralMap signal, double startFs) {
    this.signal = signal;
    this.startFs = startFs;
    inherited = signal.metadata();
  }

  /** Adds a line that holds for all slices. */
  void remark(String line) {
    report.add(line);
  }

  /**
   * Adds the next slice.
   *
   * @param judged its estimate, with the verdict as its remarks
   * @param length over how many delays its errors are alike
   */
  void add(Measurement measurement, Estimate judged, double length) {
    if (responses.isEmpty()) {
      delaysFs = new OutputDelays(measurement, startFs).axisFs();
      report.addAll(0, Conventions.of(measurement, delaysFs));
      Instrument instrument = measurement.response().instrument();
      inherited =
          inherited
              .withFact(Measurement.REMOVED_FWHM, (float) instrument.fwhmFs())
              .withFact(
                  Measurement.REMOVED_CARRIER,
                  instrument instanceof Probe probe ? (float) probe.field().carrier() : null);
      inherited = inherited.withFact(SignalCopy.FACT, SignalCopy.encode(measurement, startFs));
      if (instrument instanceof Irf irf) {
        inherited = StoredCalibration.usedWith(inherited, irf);
      }
    }
    double sign = signal.metadata().kind() == SignalKind.DELTA_T ? -1 : 1;
    double[][] fitted = measurement.traces().lines();
    strengths.add(responses.size(), judged.strengths());
    verdicts.add(judged.remarks());
    errorLength = Math.max(errorLength, length);
    responses.add(
        judged
            .response()
            .toSlice(measurement.label(), (x, y) -> sign)
            .withSharedErrors(judged.shared()));
    refits.add(
        judged
            .refit()
            .toSlice(measurement.label(), (x, y) -> Double.isNaN(fitted[y][x]) ? Double.NaN : 1));
  }

  /** Marks the response as fitted through the rise. */
  void markCausal() {
    inherited = inherited.withFact(Measurement.CAUSAL, true);
  }

  Deconvolved result() {
    List<String> lines = Stream.concat(report.stream(), Verdict.merged(verdicts).stream()).toList();
    Metadata metadata =
        inherited
            .withKind(SignalKind.RESPONSE)
            .withFact(Metadata.START, startFs)
            .withFact(Measurement.ERROR_LENGTH, (float) errorLength)
            .withFact(Metadata.CHIRP_CORRECTED, signal.hasTimeZero() ? true : null)
            .withWarnings(lines);
    return Deconvolved.of(
        signal,
        new SpectralMap(requireNonNull(delaysFs), signal.spectral(), responses, metadata),
        refits,
        strengths,
        lines);
  }
}
