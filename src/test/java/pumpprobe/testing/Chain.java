package pumpprobe.testing;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import pumpprobe.fiji.commands.Deconvolve;
import pumpprobe.fiji.commands.FindTimeZero;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SpectralMap;

/**
 * A map after Find Time Zero and Deconvolve Pump-Probe, run as commands.
 *
 * @param signal the map with its time zero
 * @param response the response
 * @param report the lines of both commands
 */
public record Chain(SpectralMap signal, SpectralMap response, List<String> report) {
  /** With the defaults of Find Time Zero, and these options of the deconvolution. */
  public static Chain of(SpectralMap map, Object... options) {
    return after(Calls.run(FindTimeZero.class, MapImages.toImage(map, "map")), options);
  }

  /** Deconvolves the result of an earlier command. */
  public static Chain after(PumpProbeCommand earlier, Object... options) {
    PumpProbeCommand deconvolved = Calls.run(Deconvolve.class, earlier.result(), options);
    return new Chain(
        MapImages.toMap(earlier.result()),
        MapImages.toMap(deconvolved.result()),
        Stream.concat(earlier.report().stream(), deconvolved.report().stream()).toList());
  }

  /** The warnings that are stored with the response. */
  public List<String> warnings() {
    return response.metadata().warnings();
  }

  /** Whether a stored warning holds these words. */
  public boolean warnsOf(String words) {
    return warnings().stream().anyMatch(line -> line.contains(words));
  }

  public double irfFwhmFs() {
    return signal.metadata().number(Metadata.IRF_FWHM);
  }

  /**
   * The response against a truth, between two delays and as far as each channel was measured.
   *
   * @param coverage the share inside their 95% intervals, with NaN counted as missed
   * @param rms the error of those that are given
   * @param missing the share of NaN
   */
  public record Score(double coverage, double rms, double missing) {}

  /** Scores the response. */
  public Score score(DoubleBinaryOperator truth, double fromFs, double toFs) {
    Plane plane = Maps.plane(response);
    double[] zero = signal.timeZeroFs();
    double[] sums = new double[4];
    for (int y = 0; y < response.height(); y++) {
      for (int x :
          response
              .delaysFs()
              .indicesBetween(fromFs, Math.min(toFs, signal.delaysFs().last() - zero[y]))) {
        double error =
            plane.get(x, y)
                - truth.applyAsDouble(response.delaysFs().get(x), response.spectral().get(y));
        boolean given = !Double.isNaN(error);
        Vectors.add(
            sums,
            1,
            new double[] {
              1,
              Math.abs(error) <= 1.96 * plane.standardError().get(x, y) ? 1 : 0,
              given ? error * error : 0,
              given ? 0 : 1
            });
      }
    }
    return new Score(
        sums[1] / sums[0], Math.sqrt(sums[2] / (sums[0] - sums[3])), sums[3] / sums[0]);
  }
}
