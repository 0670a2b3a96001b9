package pumpprobe.kinetics;

import java.util.List;
import pumpprobe.globalfit.Decays;
import pumpprobe.globalfit.FitSettings;
import pumpprobe.globalfit.KineticFit;
import pumpprobe.globalfit.Runs;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/**
 * Exponential decays whose lifetimes all channels share.
 *
 * @param lifetimes the columns {@code component}, {@code lifetime_fs}, {@code standard_error_fs},
 *     {@code low_95_fs} and {@code high_95_fs}, fastest first; a constant term comes last, with an
 *     infinite lifetime
 * @param spectra the spectral axis, and for each component k the decay-associated spectrum {@code
 *     das_k}, the evolution-associated one {@code eas_k} of the sequence 1 → 2 → …, and their
 *     standard errors after {@code se_}
 * @param residual the window less the fit
 * @param report what the user should know, a line each
 */
public record GlobalFit(Table lifetimes, Table spectra, SpectralMap residual, List<String> report) {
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
    KineticFit fit =
        KineticFit.of(
            new Runs(window.pixels),
            FitSettings.of(Decays.parallel(decays, startFs, offset)),
            progress);
    KineticFit.OfMap map = fit.maps().get(0);
    return new GlobalFit(fit.lifetimes(), map.spectra(), map.residual(), fit.report());
  }
}
