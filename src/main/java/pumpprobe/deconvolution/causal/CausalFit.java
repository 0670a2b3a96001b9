package pumpprobe.deconvolution.causal;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.calibration.Band;
import pumpprobe.calibration.Dispersion;
import pumpprobe.calibration.RiseFit;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.deconvolution.core.Strengths;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.measurement.ErrorModel;
import pumpprobe.measurement.ResidualNoise;
import pumpprobe.measurement.Screening;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/**
 * One quadrature's response, fitted through time zero. All arrays have a line for every channel,
 * NaN where it was left out.
 *
 * @param response at the output delays
 * @param errors its standard errors
 * @param shared the errors that the channels share
 * @param correlationChannels over how many channels the rest is alike
 * @param errorLength and over how many delays
 * @param refit the signal that the fit gives, with artefact and baseline
 * @param artefact the coherent artefact alone
 * @param noise the pixels' errors, as the residual shows them
 * @param screening what was left out
 * @param strengths the λs
 * @param report what the user should know, a line each
 */
public record CausalFit(
    double[][] response,
    double[][] errors,
    List<ErrorModel.Pattern> shared,
    double correlationChannels,
    double errorLength,
    double[][] refit,
    double[][] artefact,
    ResidualNoise noise,
    Screening screening,
    List<Strengths.Entry> strengths,
    List<String> report) {
  /** The response is given from this many FWHM after time zero. Earlier, it is mostly guessed. */
  public static final double START_PER_FWHM = 0.35;

  /** A width is restored whole if it is known within this share. */
  private static final double SURE_WIDTH = 0.04;

  /**
   * What a fit is told.
   *
   * @param irf the IRF
   * @param fwhmErrorFs the standard error of its width
   * @param artefact whether there is one; null lets the data say
   * @param strength the factor on the chosen λs
   */
  public record Settings(
      Irf irf, double fwhmErrorFs, @Nullable Boolean artefact, double strength) {}

  /** Fits the traces of one of a map's planes. */
  public static CausalFit of(
      SpectralMap map, double[][] traces, Axis outputFs, Settings settings, Progress progress) {
    Screening screening = Screening.of(traces, map.delaysFs());
    double[] zero = map.timeZeroFs();
    double[] zeroErrors = Gaps.zeroed(StoredCalibration.timeZeroErrorsFs(map));
    double[] delays = map.delaysFs().toArray();
    int[] rows =
        IntStream.range(0, traces.length)
            .filter(y -> Gaps.present(screening.lines()[y]).length >= Band.FEWEST_DELAYS)
            .filter(
                y ->
                    Arrays.stream(Gaps.present(screening.lines()[y]))
                            .filter(x -> delays[x] > zero[y])
                            .count()
                        >= 4)
            .toArray();
    if (rows.length == 0) {
      throw new PumpProbeException(
          "No channel has enough pixels to fit: they are missing (NaN), dead, saturated or before"
              + " start.");
    }
    Dispersion scale = Dispersion.zero(map);
    List<Band> channels =
        Arrays.stream(rows)
            .mapToObj(
                y ->
                    new Band(
                        screening.lines()[y],
                        map.spectral().get(y),
                        scale.position(map.spectral().get(y)),
                        zero[y],
                        new double[] {zeroErrors[y], 1}))
            .toList();
    Irf irf = settings.irf();
    String remembered = StoredCalibration.terms(map.metadata(), irf);
    RiseFit rise =
        RiseFit.under(
            irf, delays, channels, remembered, settings.artefact(), progress.part(0, 0.4));
    double widthError = settings.fwhmErrorFs() / irf.fwhmFs();
    // Only the blur that every width within two standard errors has is removed from fast detail.
    double sure = Math.max(0.1, 1 - 2 * Math.max(0, widthError - SURE_WIDTH));
    ChannelFit fit =
        ChannelFit.of(
            rise,
            channels,
            sure == 1 ? irf : Irf.gaussian(sure * irf.fwhmFs()),
            settings.strength(),
            progress.part(0.4, 0.7));
    PlaneSolution solution = PlaneSolution.of(rise, fit, widthError, settings.strength());
    progress.report(0.9);
    SharpTerms sharp =
        new SharpTerms(fit.terms(), fit.free(), outputFs.toArray(), sure * irf.resolutionFs());
    double[][] response =
        Parallel.rows(rows.length, i -> sharp.response(solution.spectra().amplitudes()[i]));
    CausalErrors errors =
        new CausalErrors(solution, sharp, response, outputFs.toArray(), remembered);
    double[][] standardErrors = Parallel.rows(rows.length, errors::standardErrors);
    UnaryOperator<double[][]> spread =
        lines -> new SliceTraces(lines, null, rows.length).spread(rows, traces.length).lines();
    return new CausalFit(
        spread.apply(response),
        spread.apply(standardErrors),
        errors.shared().stream().map(pattern -> spread(pattern, rows, traces.length)).toList(),
        solution.spectra().correlationChannels(),
        (double) delays.length
            / (fit.terms().causal()
                + fit.free().components().stream()
                    .mapToDouble(c -> c.strength().freedom())
                    .max()
                    .orElse(0)),
        spread.apply(solution.refit()),
        spread.apply(solution.artefact()),
        new ResidualNoise(spread.apply(fit.noise().sd()), fit.noise().correlation()),
        screening,
        Stream.concat(
                solution.spectra().strengths().stream(),
                fit.free().components().stream().map(FreeKinetics.Component::strength))
            .toList(),
        new CausalReport(rows, solution, outputFs, response, errors, standardErrors)
            .lines(map, settings));
  }

  private static ErrorModel.Pattern spread(ErrorModel.Pattern pattern, int[] rows, int height) {
    double[] shape = new double[height];
    IntStream.range(0, rows.length).forEach(i -> shape[rows[i]] = pattern.shape()[i]);
    return new ErrorModel.Pattern(shape, pattern.amplitude());
  }
}
