package pumpprobe.kinetics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/**
 * Exponential decays whose lifetimes all channels share.
 *
 * @param lifetimes the columns {@code component}, {@code lifetime_fs} and {@code
 *     standard_error_fs}, fastest first; a constant term comes last, with an infinite lifetime
 * @param spectra the spectral axis, and for each component k the decay-associated spectrum {@code
 *     das_k}, the evolution-associated one {@code eas_k} of the sequence 1 → 2 → …, and their
 *     standard errors after {@code se_}
 * @param residual the window less the fit
 * @param report what the user should know, a line each
 */
public record GlobalFit(Table lifetimes, Table spectra, SpectralMap residual, List<String> report) {
  private static final int MOST_DECAYS = 8;

  /** Copies the report. */
  public GlobalFit {
    report = List.copyOf(report);
  }

  /**
   * Fits a window. A signal whose IRF width is known is fitted with that IRF.
   *
   * @param decays how many lifetimes to find
   * @param startFs starting values, one for each; empty to search for them
   * @param offset whether to add a term that never decays
   */
  public static GlobalFit of(
      Window window, int decays, double[] startFs, boolean offset, Progress progress) {
    Check.between("components", decays, offset ? 0 : 1, MOST_DECAYS);
    if (startFs.length != 0 && startFs.length != decays) {
      throw new PumpProbeException(
          "lifetimes has " + startFs.length + " values, but components is " + decays + ".");
    }
    boolean blurred = window.measurement.hasInstrument();
    Decays none = new Decays(new double[0], offset);
    Axis delays = window.delays();
    if (delays.size() < 2 * decays + 3 || delays.last() <= 0 || (!blurred && delays.first() < 0)) {
      throw new PumpProbeException(
          delays.size() < 2 * decays + 3
              ? "The window has " + delays.size() + " delays, too few for " + decays + " lifetimes."
              : "A fit through time zero needs the IRF's width. Run Find Time Zero on the signal,"
                  + " or start at a delay after 0.");
    }
    LifetimeFit fit = new LifetimeFit(window, window.rows);
    Decays start =
        startFs.length == 0
            ? fit.search(none, decays, progress.part(0, 0.5))
            : none.with(
                Arrays.stream(startFs)
                    .map(t -> Math.log(Check.positive("lifetimes", t)))
                    .toArray());
    Decays found = fit.descend(start, progress.part(0.5, 0.9)).decays();
    return describe(
        window,
        fit,
        fit.descend(
            found.with(Arrays.stream(found.logLifetimes()).sorted().toArray()), Progress.NONE));
  }

  /**
   * Whether the fit is as good without a decay as its one amplitude a channel explains by chance.
   */
  private static boolean isSurplus(
      LifetimeFit fit, LifetimeFit.Step best, int decay, double variance, int channels) {
    double[] logs = best.decays().logLifetimes();
    if (logs.length < 2) {
      return false;
    }
    Decays others =
        best.decays()
            .with(
                IntStream.range(0, logs.length)
                    .filter(k -> k != decay)
                    .mapToDouble(k -> logs[k])
                    .toArray());
    return fit.descend(others, Progress.NONE).misfit() - best.misfit()
        < variance * (channels + 5 * Math.sqrt(2 * channels));
  }

  private static GlobalFit describe(Window window, LifetimeFit fit, LifetimeFit.Step best) {
    Decays decays = best.decays();
    int n = decays.logLifetimes().length;
    long pixels =
        Arrays.stream(window.rows).mapToLong(y -> Gaps.present(window.values[y]).length).sum();
    double variance =
        best.misfit() / Math.max(1, pixels - n - (long) decays.terms() * window.rows.length);
    double[][] covariance = LifetimeErrors.covariance(window, fit, best, variance);
    double[] lifetimes = Arrays.stream(decays.rates()).map(rate -> 1 / rate).toArray();
    double[] errors =
        Vectors.of(
            lifetimes.length, k -> k < n ? lifetimes[k] * Math.sqrt(covariance[k][k]) : Double.NaN);
    List<String> report = new ArrayList<>(window.measurement.lostErrors());
    for (int k = 0; k < n; k++) {
      report.add(
          "Lifetime "
              + (k + 1)
              + ": "
              + Format.rounded(lifetimes[k], 5)
              + " +- "
              + Format.rounded(errors[k], 2)
              + " fs");
      if (fit.isAtLimit(decays.logLifetimes()[k])
          || errors[k] > lifetimes[k] / 2
          || (k > 0 && lifetimes[k] < 1.3 * lifetimes[k - 1])
          || isSurplus(fit, best, k, variance, window.rows.length)) {
        report.add(
            "Warning: the data do not determine lifetime "
                + (k + 1)
                + "; it is at the limit of the delays, too uncertain, not needed, or too near"
                + " another. Try fewer components, or offset=true.");
      }
    }
    if (!best.converged()) {
      report.add(
          "Warning: the fit has not converged. Give starting lifetimes, or try fewer components.");
    }
    List<double[]> residuals = fit.overChannels(decays, (y, channel) -> channel.residual());
    double memory = LifetimeErrors.memory(window, residuals);
    if (memory > 0.5 && window.map.metadata().kind() != SignalKind.RESPONSE) {
      report.add(
          "The residual is not noise: neighbouring delays correlate at "
              + Format.rounded(memory, 2)
              + ". There may be beats or more components.");
    }
    double first =
        Robust.median(
            Arrays.stream(window.rows)
                .mapToDouble(y -> window.delay(Gaps.present(window.values[y])[0], y))
                .toArray());
    if (lifetimes[0] < first) {
      report.add(
          "Warning: lifetime 1 is shorter than the first fitted delay, "
              + Format.rounded(first, 3)
              + " fs. It may describe the coherent artefact, and its spectrum is extrapolated."
              + " Try a later from.");
    }
    double[][] residual =
        Dense.of(
            window.map.height(),
            y -> {
              int i = Arrays.binarySearch(window.rows, y);
              return Vectors.of(
                  window.map.width(),
                  x -> i < 0 || window.weights[y][x] == 0 ? Double.NaN : residuals.get(i)[x]);
            });
    return new GlobalFit(
        new Table()
            .with("component", Vectors.of(lifetimes.length, k -> k + 1))
            .with("lifetime_fs", lifetimes)
            .with("standard_error_fs", errors),
        AssociatedSpectra.of(window, fit, decays, covariance, memory),
        window.mapOf(residual, window.map.metadata().asDiagnostic("Residual").withWarnings(report)),
        report);
  }
}
