package pumpprobe.pulse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.internal.Check;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Units;
import pumpprobe.tikhonov.Samples;

/** A measured pulse. It is moved in time so that its intensity's centroid is at zero. */
public final class SampledPulse implements Pulse {
  private static final int MOST_SAMPLES = 8192;

  private final double carrier;
  private final MeasuredCurve trace;
  private final Axis gridFs;
  private final Samples onGrid;
  private final double scale;
  private final double resolutionFs;

  private SampledPulse(Axis timesFs, Samples field, double carrier) {
    this.carrier = Check.positive("carrier", carrier);
    double[] im = field.imOrZero();
    trace =
        new MeasuredCurve(
            timesFs,
            new Samples(field.re(), im),
            Vectors.of(im.length, i -> field.re()[i] * field.re()[i] + im[i] * im[i]),
            0.01);
    Axis kept = trace.timesFs();
    gridFs = Axis.linear(kept.first(), kept.last(), Math.min(MOST_SAMPLES, kept.size()));
    onGrid = trace.at(gridFs.toArray());
    // The spectrum, four times oversampled, gives the scale and the bandwidth.
    double nyquist = Math.PI / gridFs.stepAt(0);
    Axis detunings = Axis.linear(-nyquist, nyquist, 4 * Math.min(1024, gridFs.size()) + 1);
    double[] moduli = Vectors.of(detunings.size(), i -> transform(detunings.get(i)).abs());
    double peak = Robust.peak(moduli);
    int top =
        IntStream.range(0, moduli.length).filter(i -> moduli[i] == peak).findFirst().orElseThrow();
    scale =
        1
            / IntStream.rangeClosed(-32, 32)
                .mapToDouble(i -> transform(detunings.valueAt(top + i / 32.0)).abs())
                .max()
                .orElseThrow();
    int[] lit =
        IntStream.range(0, moduli.length).filter(i -> moduli[i] > peak * Math.exp(-2)).toArray();
    resolutionFs =
        4 / (detunings.valueAt(lit[lit.length - 1] + 0.5) - detunings.valueAt(lit[0] - 0.5));
  }

  /** The pulse with this envelope, in the convention of {@link Pulse}. */
  public static SampledPulse ofField(Axis timesFs, Samples envelope, double carrier) {
    return new SampledPulse(timesFs, envelope, carrier);
  }

  /** The pulse with this spectral field over cm⁻¹. Its carrier is the spectrum's centroid. */
  public static SampledPulse ofSpectrum(Axis wavenumbers, Samples field) {
    int n = wavenumbers.size();
    double[] re = field.re();
    double[] im = field.imOrZero();
    double[] widths =
        Vectors.of(n, i -> wavenumbers.valueAt(i + 0.5) - wavenumbers.valueAt(i - 0.5));
    double[] power = Vectors.of(n, i -> re[i] * re[i] + im[i] * im[i]);
    double peak = Robust.peak(power);
    int[] lit = IntStream.range(0, n).filter(i -> power[i] > 1e-10 * peak).toArray();
    if (lit.length < 5 || !Double.isFinite(field.squaredNorm())) {
      throw new PumpProbeException(
          "A pulse's spectrum needs at least five points with light, and none missing.");
    }
    double[] energy = Vectors.product(power, widths);
    double carrier = Vectors.dot(energy, wavenumbers.toArray()) / Arrays.stream(energy).sum();
    double[] detunings = Vectors.of(n, i -> (wavenumbers.get(i) - carrier) * Units.RAD_PER_FS);
    // The spectrum's own step makes the field periodic; one period is taken, about the mean delay.
    double period =
        2
            * Math.PI
            / (Arrays.stream(lit)
                    .filter(i -> power[i] > 1e-4 * peak)
                    .mapToDouble(i -> widths[i])
                    .max()
                    .orElseThrow()
                * Units.RAD_PER_FS);
    double centre = meanDelay(detunings, field);
    double step = Math.PI / (4 * Math.max(-detunings[lit[0]], detunings[lit[lit.length - 1]]));
    int half = (int) Math.min(MOST_SAMPLES / 2.0, period / 2 / step);
    Axis times = Axis.linear(centre - half * step, centre + half * step, 2 * half + 1);
    Samples envelope = Samples.zeros(times.size(), true);
    for (int j = 0; j < times.size(); j++) {
      for (int i : lit) {
        double cos = Math.cos(detunings[i] * times.get(j)) * widths[i];
        double sin = Math.sin(detunings[i] * times.get(j)) * widths[i];
        envelope.re()[j] += re[i] * cos + im[i] * sin;
        envelope.imOrZero()[j] += im[i] * cos - re[i] * sin;
      }
    }
    return new SampledPulse(times, envelope, carrier);
  }

  /** The group delay, averaged over the spectrum's intensity. */
  private static double meanDelay(double[] detunings, Samples field) {
    double[] im = field.imOrZero();
    double sum = 0;
    double total = 0;
    for (int i = 1; i < detunings.length; i++) {
      Complex turn =
          new Complex(field.re()[i], im[i]).multiply(new Complex(field.re()[i - 1], -im[i - 1]));
      sum += turn.abs() * turn.getArgument() / (detunings[i] - detunings[i - 1]);
      total += turn.abs();
    }
    return sum / total;
  }

  /** The pulse run backwards: the same spectrum with the opposite phase. SHG FROG cannot tell. */
  public SampledPulse flipped() {
    int last = gridFs.size() - 1;
    double[] im = onGrid.imOrZero();
    return new SampledPulse(
        Axis.of(Vectors.of(last + 1, i -> -gridFs.get(last - i))),
        new Samples(
            Vectors.of(last + 1, i -> onGrid.re()[last - i]),
            Vectors.of(last + 1, i -> -im[last - i])),
        carrier);
  }

  private Complex transform(double detuning) {
    double step = gridFs.stepAt(0);
    double turnRe = Math.cos(detuning * step);
    double turnIm = Math.sin(detuning * step);
    double[] im = onGrid.imOrZero();
    double sumRe = 0;
    double sumIm = 0;
    for (int j = im.length - 1; j >= 0; j--) {
      double next = sumRe * turnRe - sumIm * turnIm + onGrid.re()[j];
      sumIm = sumRe * turnIm + sumIm * turnRe + im[j];
      sumRe = next;
    }
    return new Complex(sumRe, sumIm)
        .multiply(new Complex(0, detuning * gridFs.first()).exp())
        .multiply(step);
  }

  @Override
  public double carrier() {
    return carrier;
  }

  @Override
  public Complex envelope(double timeFs) {
    Samples value = trace.at(timeFs);
    return new Complex(scale * value.re()[0], scale * value.imOrZero()[0]);
  }

  @Override
  public Complex spectrum(double wavenumber) {
    double detuning = (wavenumber - carrier) * Units.RAD_PER_FS;
    return Math.abs(detuning) * gridFs.stepAt(0) > Math.PI
        ? Complex.ZERO
        : transform(detuning).multiply(scale);
  }

  @Override
  public double fwhmFs() {
    return trace.fwhmFs();
  }

  @Override
  public double earliestFs() {
    return gridFs.first();
  }

  @Override
  public double latestFs() {
    return gridFs.last();
  }

  @Override
  public double resolutionFs() {
    return resolutionFs;
  }
}
