package pumpprobe.deconvolution.causal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import pumpprobe.calibration.BandSet;
import pumpprobe.calibration.RiseFit;
import pumpprobe.calibration.Role;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ArtefactShape;
import pumpprobe.measurement.Channels;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;

/**
 * What only the fit through the rise can tell of its result.
 *
 * @param rows the channels that were fitted
 * @param solution their amplitudes
 * @param delaysFs the response's delays
 * @param response its lines
 * @param errors their errors
 * @param standardErrors those summed up
 */
record CausalReport(
    int[] rows,
    PlaneSolution solution,
    Axis delaysFs,
    double[][] response,
    CausalErrors errors,
    double[][] standardErrors) {
  /** One standard error of this share of the response's peak makes a part of it unusable. */
  private static final double UNUSABLE = 0.25;

  /** A check looks at the channel that this share of them stay below. */
  private static final double MOST_CHANNELS = 0.9;

  /** Removing the IRF counts as sharpening if it changes the signal by this share of its peak. */
  private static final double SHARPENED = 0.02;

  private static final double NOTABLE_OFFSET = 0.02;
  private static final double WILD_DRIFT = 0.15;

  List<String> lines(SpectralMap map, CausalFit.Settings settings) {
    RiseFit rise = solution.rise();
    int free = solution.fit().free().count();
    List<String> lines = new ArrayList<>();
    lines.add(
        "Fitted through the rise with "
            + rise.describe(map.metadata().kind())
            + (free == 0
                ? ""
                : ", and "
                    + free
                    + " further "
                    + (free == 1 ? "component" : "components")
                    + " of free shape")
            + ". The response is free of artefact and baseline.");
    int[] given =
        delaysFs.indicesBetween(
            CausalFit.START_PER_FWHM * settings.irf().fwhmFs(), Double.POSITIVE_INFINITY);
    double peak = over(i -> Vectors.select(response[i], given), 0.98);
    if (solution.fit().wild() > 0) {
      lines.add(
          "Further pixels left out, which stood alone in the residual: "
              + solution.fit().wild()
              + ".");
    }
    unseenBaseline(map, peak).ifPresent(lines::add);
    if (solution.drift() > WILD_DRIFT) {
      lines.add(
          "Warning: the whole spectrum wanders in size by about "
              + Math.round(100 * solution.drift())
              + "%. A drifting pump would do that, and it stays in the response as false kinetics."
              + " Average more scans, or compare two of them.");
    } else if (solution.drift() > 0.005) {
      lines.add(
          "The whole spectrum wanders in size by about "
              + Format.rounded(100 * solution.drift(), 2)
              + "%, as under a drifting pump. That stays in the response, and its errors allow for"
              + " it.");
    }
    if (rise.terms().count(Role.DRIFT) > 0) {
      lines.add(
          "Warning: the baseline drifts during the scan. It is continued from the delays before"
              + " time zero, so the response's late level is uncertain. Average scans in both"
              + " directions, or with shuffled delays.");
    }
    if (Boolean.FALSE.equals(settings.artefact()) && rise.riseExcess() > 2) {
      lines.add(
          "Warning: decays alone do not fit the rise, so a coherent artefact has leaked into the"
              + " early response. Give artefact=auto.");
    }
    if (!rise.state().converged()) {
      lines.add(
          "Warning: the fit of the decays has not converged, so the early response may be off. Give"
              + " a start after the pulse.");
    }
    uncertain(given, peak, map.metadata().kind()).ifPresent(lines::add);

    lines.add(sharpness(given, peak));
    return lines;
  }

  /** Names the channels without a pixel before the pump, and warns if the others have an offset. */
  private Optional<String> unseenBaseline(SpectralMap map, double peak) {
    BandSet set = solution.fit().set();
    int[] unseen =
        IntStream.range(0, rows.length)
            .filter(i -> !set.showsBaseline(i))
            .map(i -> rows[i])
            .toArray();
    if (unseen.length == 0) {
      return Optional.empty();
    }
    int free = solution.fit().free().count();
    double offset =
        Robust.median(
            IntStream.range(0, rows.length)
                .filter(set::showsBaseline)
                .mapToObj(i -> solution.spectra().amplitudes()[i])
                .mapToDouble(amplitudes -> Math.abs(amplitudes[amplitudes.length - free - 1]))
                .toArray());
    String fact =
        "o delay lies before the pump in "
            + Channels.describe(map, unseen)
            + ", so the baseline is taken as zero there.";
    return Optional.of(
        offset > NOTABLE_OFFSET * peak
            ? "Warning: n"
                + fact
                + " Elsewhere it is "
                + Math.round(100 * offset / peak)
                + "% of the peak. Start the scan earlier, or crop those channels."
            : "N" + fact);
  }

  /** A quantile over the channels of each one's largest value. */
  private double over(IntFunction<double[]> values, double quantile) {
    int stride = 1 + rows.length / 100;
    return Robust.quantile(
        Vectors.of(rows.length / stride, i -> Robust.peak(values.apply(i * stride))), quantile);
  }

  private Optional<String> uncertain(int[] given, double peak, SignalKind kind) {
    double fwhm = solution.rise().terms().sigmaFs() * Units.FWHM_PER_SIGMA;
    int[] settled = delaysFs.indicesBetween(fwhm, Double.POSITIVE_INFINITY);
    double width = over(i -> Vectors.select(errors.widthEffect(i), settled), MOST_CHANNELS) / peak;
    if (width > UNUSABLE / 2) {
      return Optional.of(
          "Warning: the response hangs on the IRF's width: one standard error of that moves it by "
              + Math.round(100 * width)
              + "% of its peak. Fast beats are restored only as far as every likely width allows."
              + " Give fwhm from a cross-correlation.");
    }
    int[] early = delaysFs.indicesBetween(0.75 * fwhm, 5 * fwhm);
    // What a channel's late errors show is its noise, and no trouble of the rise.
    double[] noise =
        Vectors.of(rows.length, i -> Robust.median(Vectors.select(standardErrors[i], given)));
    double[] shares =
        Vectors.of(
            early.length,
            k ->
                over(
                        i -> new double[] {Math.max(0, standardErrors[i][early[k]] - 3 * noise[i])},
                        MOST_CHANNELS)
                    / peak);
    return IntStream.range(0, early.length)
        .filter(k -> shares[k] > UNUSABLE)
        .boxed()
        .max(Comparator.naturalOrder())
        .map(
            last ->
                "Warning: until "
                    + Times.format(delaysFs.get(early[last]), 3)
                    + " the response is uncertain by up to "
                    + Math.round(100 * Robust.peak(shares))
                    + "% of its peak, because "
                    + (solution.rise().terms().artefact() > 0
                        ? "the " + ArtefactShape.name(kind) + " cannot be told from it"
                        : "time zero or the IRF is uncertain")
                    + ". Use it from there on, or take time zero from a solvent run.");
  }

  private String sharpness(int[] given, double peak) {
    ChannelFit fit = solution.fit();
    double change =
        over(
                i -> {
                  Axis offsets = Axis.of(fit.set().offsets(i, fit.terms()));
                  int[] columns =
                      Arrays.stream(fit.set().series().get(i).columns())
                          .filter(
                              x ->
                                  offsets.get(x) >= delaysFs.get(given[0])
                                      && offsets.get(x) <= delaysFs.last())
                          .toArray();
                  return Vectors.of(
                      columns.length,
                      k ->
                          solution.sample()[i][columns[k]]
                              - Gaps.at(response[i], delaysFs.indexOf(offsets.get(columns[k]))));
                },
                MOST_CHANNELS)
            / peak;
    double quieter =
        Robust.median(
            Vectors.of(
                rows.length,
                i ->
                    Robust.median(fit.noise().sd()[i])
                        / Robust.median(Vectors.select(standardErrors[i], given))));
    String noise = Format.rounded(quieter, 2) + " times less noisy";
    return change > SHARPENED && solution.rise().terms().sigmaFs() > 0.3 * delaysFs.stepAt(0)
        ? "The response is sharper than the measurement, which the IRF had changed by up to "
            + Math.round(100 * change)
            + "% of the peak"
            + (quieter > 1 ? ", and " + noise + "." : ".")
        : "The response is no sharper than the measurement, since nothing in it is as fast as the"
            + " IRF"
            + (quieter > 1 ? "; it is only " + noise + "." : ".");
  }
}
