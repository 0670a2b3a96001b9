package pumpprobe.deconvolution.causal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.calibration.Band;
import pumpprobe.calibration.Onsets;
import pumpprobe.deconvolution.core.Estimate;
import pumpprobe.deconvolution.core.OutputDelays;
import pumpprobe.deconvolution.core.Verdict;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.measurement.ErrorModel;
import pumpprobe.measurement.Measurement;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SharedErrors;
import pumpprobe.spectra.SpectralMap;

/**
 * One slice's response through the rise: each quadrature's {@link CausalFit}, put together.
 *
 * @param estimate the response, with its verdict as its remarks
 * @param artefact the coherent artefact at the signal's pixels
 * @param errorLength over how many delays the response's errors are alike
 */
public record ThroughRise(Estimate estimate, SliceTraces artefact, double errorLength) {
  /** Within this many σ of time zero a misfit is the artefact's, and goes into the errors. */
  private static final double RISE = 5;

  /** Whether a map has delays before its rise, and enough after it. */
  public static boolean isPossible(SpectralMap map, Irf irf) {
    double zero = Robust.median(map.timeZeroFs());
    Axis delays = map.delaysFs();
    return delays.size() >= 2 * Band.FEWEST_DELAYS
        && delays.first() < zero - 1.5 * irf.resolutionFs()
        && delays.indicesBetween(zero + 1.5 * irf.fwhmFs(), Double.POSITIVE_INFINITY).length
            >= Band.FEWEST_DELAYS;
  }

  /**
   * For a map with no time zero set, by how much its onsets miss 0: nothing if they do not, and NaN
   * if it has none.
   */
  public static OptionalDouble missedZeroFs(SpectralMap map, Irf irf) {
    Optional<Onsets> found = Onsets.of(map);
    if (found.isEmpty()) {
      return OptionalDouble.of(Double.NaN);
    }
    Onsets onsets = found.get();
    double miss =
        Robust.quantile(
            Arrays.stream(map.spectral().toArray())
                .map(w -> Math.abs(onsets.curve().at(w)))
                .toArray(),
            0.8);
    return miss > Math.max(0.7 * irf.fwhmFs(), onsets.stepFs())
        ? OptionalDouble.of(miss)
        : OptionalDouble.empty();
  }

  /** Fits a measurement, and gives its response from a start on. */
  public static ThroughRise of(
      Measurement signal, double startFs, CausalFit.Settings settings, Progress progress) {
    SpectralMap map = signal.map();
    int height = map.height();
    double[][] lines = signal.traces().lines();
    Axis delays = new OutputDelays(signal, startFs).axisFs();
    List<CausalFit> fits =
        IntStream.range(0, lines.length / height)
            .mapToObj(
                part ->
                    CausalFit.of(
                        map,
                        Arrays.copyOfRange(lines, part * height, (part + 1) * height),
                        delays,
                        settings,
                        progress.step(part, lines.length / height)))
            .toList();
    Function<Function<CausalFit, double[][]>, double[][]> joined =
        part -> fits.stream().map(part).flatMap(Stream::of).toArray(double[][]::new);
    double[][] refit = joined.apply(CausalFit::refit);
    // The response stays given at a single wild pixel, and is withheld where the detector failed.
    double[][] usable = Dense.copy(fits.get(0).screening().lines());
    fits.get(0).screening().wild().forEach(pixel -> usable[pixel[0]][pixel[1]] = 1);
    for (int x : fits.get(0).screening().badDelays()) {
      IntStream.range(0, height).forEach(y -> usable[y][x] = lines[y][x]);
    }
    double[][] coverage =
        Parallel.rows(
            height,
            new OutputDelays(
                    signal.masked((x, y) -> Double.isNaN(usable[y][x]) ? Double.NaN : 1), startFs)
                ::coverage);
    ErrorModel noise =
        ErrorModel.of(
            joined.apply(fit -> fit.noise().sd()),
            height,
            List.of(),
            fits.get(0).noise().correlation());
    Estimate estimate =
        new Estimate(
                new SliceTraces(
                    joined.apply(CausalFit::response), joined.apply(CausalFit::errors), height),
                new SliceTraces(refit, null, height),
                fits.stream().flatMap(fit -> fit.strengths().stream()).toList(),
                shared(fits, height),
                fits.stream()
                    .flatMap(
                        fit ->
                            Stream.concat(
                                fit.screening().report(map).stream(), fit.report().stream()))
                    .distinct()
                    .toList(),
                noise)
            .masked((x, y) -> coverage[y][x]);
    double reach = RISE * settings.irf().resolutionFs();
    Measurement settled =
        signal.masked(
            (x, y) -> signal.delayFs(x, y) > reach && !Double.isNaN(refit[y][x]) ? 1 : Double.NaN);
    return new ThroughRise(
        estimate.withRemarks(Verdict.checks(signal, settled, noise, delays, estimate)),
        new SliceTraces(joined.apply(CausalFit::artefact), null, height),
        fits.get(0).errorLength());
  }

  private static SharedErrors shared(List<CausalFit> fits, int height) {
    List<double[]> shapes = new ArrayList<>();
    List<double[]> amplitudes = new ArrayList<>();
    for (int part = 0; part < fits.size(); part++) {
      for (ErrorModel.Pattern pattern : fits.get(part).shared()) {
        double[] shape = new double[fits.size() * height];
        System.arraycopy(pattern.shape(), 0, shape, part * height, height);
        shapes.add(shape);
        amplitudes.add(pattern.amplitude());
      }
    }
    return new SharedErrors(
        shapes.toArray(double[][]::new),
        amplitudes.toArray(double[][]::new),
        fits.get(0).correlationChannels());
  }
}
