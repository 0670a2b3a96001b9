package pumpprobe.deconvolution.core;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ErrorModel;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SharedErrors;

/**
 * One slice's response.
 *
 * @param response on the output delays, with standard errors if there are any
 * @param refit the signal that it gives, in the kind of the traces that were fitted
 * @param strengths the λs
 * @param shared the errors that the channels share, if they are known
 * @param remarks what only the estimator can know, such as a solver's trouble, for the {@link
 *     Verdict}
 * @param noise how the signal's pixels err, if the estimator knows better than the measurement
 */
public record Estimate(
    SliceTraces response,
    SliceTraces refit,
    List<Strengths.Entry> strengths,
    @Nullable SharedErrors shared,
    List<String> remarks,
    @Nullable ErrorModel noise) {
  /** An estimate with no remarks, under the measurement's own errors. */
  public Estimate(
      SliceTraces response,
      SliceTraces refit,
      List<Strengths.Entry> strengths,
      @Nullable SharedErrors shared) {
    this(response, refit, strengths, shared, List.of(), null);
  }

  public Estimate withRemarks(List<String> other) {
    return new Estimate(response, refit, strengths, shared, other, noise);
  }

  public Estimate withResponse(SliceTraces other) {
    return new Estimate(other, refit, strengths, shared, remarks, noise);
  }

  /** The estimate with its response times a mask of 1 and NaN. */
  public Estimate masked(Plane.Pixels mask) {
    return withResponse(response.masked(mask));
  }

  /**
   * Over how many delays the errors are alike: a channel's pixels for each parameter along delay.
   * The curves with most parameters err most, and count most.
   */
  public double errorLength(Measurement measurement) {
    double[] parameters =
        strengths.stream()
            .filter(entry -> !Double.isNaN(entry.resolutionFs()))
            .mapToDouble(Strengths.Entry::freedom)
            .toArray();
    if (parameters.length == 0) {
      return measurement.errors().alongDelay().longRunVariance();
    }
    int pixels =
        Stream.of(measurement.traces().lines())
            .mapToInt(line -> Gaps.present(line).length)
            .max()
            .orElseThrow();
    return pixels
        * Arrays.stream(parameters).sum()
        / Math.max(1, Vectors.dot(parameters, parameters));
  }
}
