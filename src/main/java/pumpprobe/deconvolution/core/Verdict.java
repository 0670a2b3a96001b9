package pumpprobe.deconvolution.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.DelayCorrelation;
import pumpprobe.measurement.ErrorModel;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Units;

/**
 * Whether one slice's response can be trusted, in lines for the user. A failed check starts with
 * {@code Warning:} and gives a cause and a remedy; a sound result has no such line.
 */
public final class Verdict {
  /** A response that is resolved within this share of the kernel's width counts as sharper. */
  private static final double SHARPER = 0.9;

  /** Losing more than this share of the measured channels is worth a warning. */
  private static final double NOTABLE_LOSS = 0.5;

  /** Noise moves χ² by 1 for each parameter; a tenth of that raises the errors by 5%. */
  private static final double UNFINISHED = 0.1;

  private Verdict() {}

  /**
   * Judges an estimate.
   *
   * @param signal the pixels that were fitted, with their instrument
   * @param noise how those pixels err
   * @param delaysFs the delays of the estimate's response, which must be NaN where it is not given
   * @return the estimator's own remarks, and then what the checks found
   */
  public static List<String> on(
      Measurement signal, ErrorModel noise, Axis delaysFs, Estimate estimate) {
    return Stream.concat(
            checks(signal, signal, noise, delaysFs, estimate).stream(),
            sharpness(signal, noise, estimate).stream())
        .toList();
  }

  /**
   * The same without a word on sharpness, for an estimator that has said its own.
   *
   * @param judged the pixels whose residual must be noise
   */
  public static List<String> checks(
      Measurement signal, Measurement judged, ErrorModel noise, Axis delaysFs, Estimate estimate) {
    double[][] fitted = signal.traces().lines();
    SliceTraces refit =
        estimate.refit().masked((x, y) -> Double.isNaN(fitted[y][x]) ? Double.NaN : 1);
    List<String> lines = new ArrayList<>(estimate.remarks());
    lines.addAll(correlation(noise.alongDelay()));
    lines.addAll(lostChannels(signal, estimate.response()));
    lines.addAll(ResidualCheck.of(judged, refit, noise));
    lines.addAll(RingingCheck.of(signal, refit, delaysFs, estimate.response()));

    return lines;
  }

  /**
   * An estimator's remarks on its solver.
   *
   * @param leftToGain by how much further steps of conjugate gradients would still lower χ²
   * @param priors those of the last solution
   */
  public static List<String> onSolver(double leftToGain, List<Smoother.Prior> priors) {
    List<String> lines = new ArrayList<>();
    if (!(leftToGain
        <= priors.stream().mapToDouble(prior -> prior.posterior().parameters()).sum() * UNFINISHED
            + 1)) {
      lines.add(
          "Warning: the solver stopped before it had converged, so the response may be off by more"
              + " than its errors. Raise strength, or use method=two-stage.");
    }
    if (priors.stream().anyMatch(Smoother.Prior::isDamped)) {
      lines.add(
          "Warning: the equations were singular, and damping was added that the errors do not allow"
              + " for. Bring strength nearer to 1, or crop delays and channels without data.");
    }
    return lines;
  }

  /** The lines of all slices: those that all share once, the others with their slice's number. */
  public static List<String> merged(List<List<String>> slices) {
    Set<String> lines = new LinkedHashSet<>();
    for (int z = 0; z < slices.size(); z++) {
      for (String line : slices.get(z)) {
        String number = " " + (z + 1) + ":";
        lines.add(
            slices.stream().allMatch(other -> other.contains(line))
                ? line
                : line.startsWith(Metadata.WARNING)
                    ? Metadata.WARNING
                        + " slice"
                        + number
                        + line.substring(Metadata.WARNING.length())
                    : "Slice" + number + " " + line);
      }
    }
    return List.copyOf(lines);
  }

  private static List<String> correlation(DelayCorrelation correlation) {
    return correlation.isWhite()
        ? List.of()
        : List.of(
            "The noise of neighbouring delays correlates at "
                + Format.rounded(correlation.neighbours(), 2)
                + ", and the errors allow for that. If the data were smoothed or interpolated, the"
                + " response keeps that blur unless fwhm includes it; the raw pixels would give"
                + " more.");
  }

  private static List<String> lostChannels(Measurement signal, SliceTraces response) {
    int[] given = response.rowsWith(1);
    int[] measured = signal.whole().traces().rowsWith(1);
    long lost = Arrays.stream(measured).filter(y -> Arrays.binarySearch(given, y) < 0).count();
    if (given.length == response.height()) {
      return List.of();
    }
    String line =
        response.height()
            - given.length
            + " of "
            + response.height()
            + " channels are NaN: they have too few pixels or too little probe light.";
    return List.of(
        lost > NOTABLE_LOSS * measured.length
            ? Metadata.WARNING
                + " "
                + line
                + " Check carrier, fwhm and start, or crop the map to the probe's spectrum."
            : line);
  }

  private static List<String> sharpness(Measurement signal, ErrorModel noise, Estimate estimate) {
    double[] widths =
        estimate.strengths().stream()
            .mapToDouble(Strengths.Entry::resolutionFs)
            .filter(width -> !Double.isNaN(width))
            .map(width -> Math.min(width, Double.MAX_VALUE))
            .toArray();
    double[][] errors = estimate.response().errors();
    if (widths.length == 0 || errors == null) {
      return List.of();
    }
    double kernel = signal.response().instrument().resolutionFs() * Units.FWHM_PER_SIGMA;
    double best = Arrays.stream(widths).min().orElseThrow();
    double median = Robust.median(widths);
    double quieter =
        Robust.median(
            Vectors.of(
                errors.length,
                i -> {
                  int[] given = Gaps.present(estimate.response().lines()[i]);
                  return given.length == 0
                      ? Double.NaN
                      : Robust.mean(noise.total(i))
                          / signal.response().gain(i % noise.height()).abs()
                          / Robust.mean(Vectors.select(errors[i], given));
                }));
    boolean sharper = best < SHARPER * kernel;
    String words =
        (median < SHARPER * kernel
                ? "The response is sharper than the measurement"
                : sharper
                    ? "Parts of the response are sharper than the measurement"
                    : "The response is no sharper than the measurement")
            + (quieter > 1
                ? (sharper ? ", and " : ", only ")
                    + (quieter < 1000 ? Format.rounded(quieter, 2) + " times" : "far")
                    + " less noisy."
                : (sharper ? ", but " : ", and ") + "no less noisy.");
    return List.of(
        best == Double.MAX_VALUE
            ? words
            : words
                + " Time resolution (FWHM) early in the fit: "
                + Times.format(best, 3)
                + " at best"
                + (median < 1e300 ? ", " + Times.format(median, 3) + " in the median" : "")
                + "; the instrument's kernel has "
                + Times.format(kernel, 3)
                + ".");
  }
}
