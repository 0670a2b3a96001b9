package pumpprobe.fiji.commands;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Units;

/** The command Open Pump-Probe Sample. */
@Plugin(
    type = Command.class,
    label = "Open Pump-Probe Sample",
    description = "Makes a synthetic map that looks like a laboratory's, to try the commands on.",
    visible = false,
    headless = true)
public final class OpenSample extends PumpProbeCommand {
  private static final double IRF_FWHM_FS = 100;
  private static final double[] LIFETIMES_FS = {400, 6000, 120_000};

  /** The beat's frequency in cm⁻¹. */
  private static final double BEAT = 150;

  @Override
  void execute(Progress progress) {
    Axis delays =
        Axis.of(
            Vectors.of(
                270,
                i ->
                    -1000
                        + 20 * Math.min(i, 199)
                        + (i < 200 ? 0 : 200 * (Math.pow(1.12, i - 199) - 1))));
    Axis wavelengths = Axis.linear(430, 730, 201);
    Random random = Seeds.random(1);
    double[] laser = Vectors.of(delays.size(), x -> 0.004 * random.nextGaussian());
    Plane pixels =
        Plane.of(
            delays.size(),
            wavelengths.size(),
            (x, y) -> {
              double w = wavelengths.get(y);
              double noise = (0.06 + 1.5 * band(w, 735, 10)) * random.nextGaussian();
              return signal(delays.get(x) - 750 + 1200 * Math.pow(430 / w, 2), w) * (1 + laser[x])
                  + 3 * band(w, 515, 3)
                  + noise;
            });
    setResult(
        new SpectralMap(
            delays,
            wavelengths,
            List.of(new Slice("", pixels, null)),
            Metadata.of(SpectralUnit.NANOMETRE, SignalKind.DELTA_A)
                .withFact(Metadata.SIGNAL_UNIT, "mOD")),
        "sample");
    report()
        .add(
            "The sample is synthetic, in mOD: lifetimes of 0.4, 6 and 120 ps and a 150 cm-1 beat"
                + " under a 100 fs IRF, with chirp, a coherent artefact, pump scatter at 515 nm and"
                + " noise.");
  }

  private static double band(double at, double centre, double sd) {
    return Math.exp(-0.5 * Math.pow((at - centre) / sd, 2));
  }

  private static double response(double t, double w) {
    return 6 * band(w, 480, 35) * Math.exp(-t / LIFETIMES_FS[0])
        - 9 * band(w, 570, 30) * Math.exp(-t / LIFETIMES_FS[1])
        + (4 * band(w, 650, 45) - 3 * band(w, 545, 22)) * Math.exp(-t / LIFETIMES_FS[2])
        + 1.5
            * (band(w, 550, 16) - band(w, 590, 16))
            * Math.cos(BEAT * Units.RAD_PER_FS * t)
            * Math.exp(-t / 1200);
  }

  private static double signal(double t, double w) {
    double sigma = IRF_FWHM_FS / Units.FWHM_PER_SIGMA;
    double from = Math.max(0, t - 5 * sigma);
    double step = Math.max(0, t + 5 * sigma - from) / 40;
    double blurred =
        IntStream.range(0, 40)
                .mapToDouble(i -> from + (i + 0.5) * step)
                .map(tau -> response(tau, w) * band(tau, t, sigma))
                .sum()
            * step
            / (sigma * Math.sqrt(2 * Math.PI));
    return blurred + 4 * (1 - t * t / (sigma * sigma)) * band(t, 0, sigma);
  }
}
