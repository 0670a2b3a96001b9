package pumpprobe.measurement;

import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.Irf;

/**
 * How a decay or a damped wave that starts at time zero looks under any IRF:
 *
 * <pre>f(u) = ∫₀^∞ exp(−z τ) IRF(u − τ) dτ,   z = rate + i frequency</pre>
 *
 * <p>Since f′ = IRF − z f, it is integrated once across the IRF and interpolated from there, exact
 * to about 1e-5. Past the IRF it is a plain exponential.
 */
public final class CausalKernel {
  private static final double STEPS_A_SIGMA = 5;

  /** After this many lifetimes a term is zero. That keeps clear of slow, subnormal numbers. */
  private static final double GONE = 30;

  private final double first;
  private final double step;
  private final int steps;

  /** The IRF at unit area, at every half step. */
  private final double[] pulse;

  /** Samples an IRF. */
  public CausalKernel(Irf irf) {
    this(irf, 1);
  }

  /** Samples an IRF that is stretched in time by a factor; a negative one mirrors it. */
  public CausalKernel(Irf irf, double stretch) {
    first = -stretch * (stretch > 0 ? irf.latestFs() : irf.earliestFs());
    double length = irf.latestFs() - irf.earliestFs();
    steps = (int) Math.ceil(STEPS_A_SIGMA * length / irf.resolutionFs() - 1e-6);
    step = Math.abs(stretch) * length / steps;
    double[] values = irf.at(Vectors.of(2 * steps + 1, i -> (first + i * step / 2) / stretch));
    double area = 0;
    for (int i = 0; i < steps; i++) {
      area += step / 6 * (values[2 * i] + 4 * values[2 * i + 1] + values[2 * i + 2]);
    }
    pulse = Vectors.scaled(1 / area, values);
  }

  /** The delay from time zero before which nothing shows. */
  public double firstFs() {
    return first;
  }

  /** The delay from which the IRF has passed. */
  public double lastFs() {
    return first + steps * step;
  }

  /** The step of the integration. The IRF is sampled at its halves. */
  public double stepFs() {
    return step;
  }

  /** The IRF at unit area, at every half step. Not to be changed. */
  public double[] samples() {
    return pulse;
  }

  /** The IRF at unit area. */
  public double pulse(double u) {
    return Gaps.at(pulse, 2 * (u - first) / step);
  }

  /** The term with a rate in 1/fs and a frequency in rad/fs. */
  public Wave wave(double rate, double frequency) {
    return new Wave(rate, frequency);
  }

  /** One complex term f, and g = −∂f/∂z, which is the blur of τ exp(−z τ). */
  public final class Wave {
    private final double rate;
    private final double frequency;

    /** At each step, the parts of f and g and then their derivatives times the step. */
    private final double[][] table = new double[steps + 1][];

    private Wave(double rate, double frequency) {
      this.rate = rate;
      this.frequency = frequency;
      double halfRe = Math.exp(-rate * step / 2) * Math.cos(frequency * step / 2);
      double halfIm = -Math.exp(-rate * step / 2) * Math.sin(frequency * step / 2);
      double fullRe = halfRe * halfRe - halfIm * halfIm;
      double fullIm = 2 * halfRe * halfIm;
      double[] now = new double[4];
      for (int i = 0; ; i++) {
        table[i] =
            new double[] {
              now[0],
              now[1],
              now[2],
              now[3],
              step * (pulse[2 * i] - rate * now[0] + frequency * now[1]),
              step * (-rate * now[1] - frequency * now[0]),
              step * (now[0] - rate * now[2] + frequency * now[3]),
              step * (now[1] - rate * now[3] - frequency * now[2])
            };
        if (i == steps) {
          break;
        }
        // Simpson's rule for what the IRF adds within the step.
        double middle = 4 * step / 6 * pulse[2 * i + 1];
        double re = now[0] + step / 6 * pulse[2 * i];
        double im = now[1];
        double agedRe = now[2] + step * re;
        double agedIm = now[3] + step * im;
        now[0] = re * fullRe - im * fullIm + middle * halfRe + step / 6 * pulse[2 * i + 2];
        now[1] = re * fullIm + im * fullRe + middle * halfIm;
        now[2] = agedRe * fullRe - agedIm * fullIm + step / 2 * middle * halfRe;
        now[3] = agedRe * fullIm + agedIm * fullRe + step / 2 * middle * halfIm;
      }
    }

    /** Prepares for channels that share their delays, and whose time zero is at most this. */
    public OnDelays on(double[] delaysFs, double latestZeroFs) {
      return new OnDelays(delaysFs, latestZeroFs + lastFs());
    }

    /** The term on one delay axis. Its late exponentials are computed once for all channels. */
    public final class OnDelays {
      private final double[] delays;
      private final double reference;
      private final double[] lateRe;
      private final double[] lateIm;

      private OnDelays(double[] delays, double reference) {
        this.delays = delays;
        this.reference = reference;
        lateRe = Vectors.of(delays.length, x -> fadedRe(Math.max(0, delays[x] - reference)));
        lateIm = Vectors.of(delays.length, x -> fadedIm(Math.max(0, delays[x] - reference)));
      }

      /** Re f and Re g at some columns, then Im f and Im g unless the frequency is 0. */
      public double[][] at(int[] columns, double zeroFs) {
        boolean complex = frequency != 0;
        double[][] out = new double[complex ? 4 : 2][];
        for (int k = 0; k < out.length; k++) {
          out[k] = new double[columns.length];
        }
        double end = zeroFs + lastFs();
        double leadRe = fadedRe(reference - end);
        double leadIm = fadedIm(reference - end);
        double[] last = table[steps];
        for (int i = 0; i < columns.length; i++) {
          int x = columns[i];
          double past = delays[x] - end;
          if (past < 0) {
            interpolate((delays[x] - zeroFs - first) / step, out, i);
            continue;
          }
          if (rate * past > GONE) {
            break;
          }
          boolean shared = delays[x] >= reference;
          double re = shared ? leadRe * lateRe[x] - leadIm * lateIm[x] : fadedRe(past);
          double agedRe = last[2] + past * last[0];
          if (complex) {
            double im = shared ? leadRe * lateIm[x] + leadIm * lateRe[x] : fadedIm(past);
            double agedIm = last[3] + past * last[1];
            out[0][i] = last[0] * re - last[1] * im;
            out[1][i] = agedRe * re - agedIm * im;
            out[2][i] = last[0] * im + last[1] * re;
            out[3][i] = agedRe * im + agedIm * re;
          } else {
            out[0][i] = last[0] * re;
            out[1][i] = agedRe * re;
          }
        }
        return out;
      }
    }

    private void interpolate(double index, double[][] out, int at) {
      if (index > 0) {
        int left = Math.min(steps - 1, (int) index);
        double t = index - left;
        double rise = t * t * (3 - 2 * t);
        double leaving = t * (1 - t) * (1 - t);
        double arriving = -t * t * (1 - t);
        double[] a = table[left];
        double[] b = table[left + 1];
        for (int k = 0; k < out.length; k++) {
          int part = 2 * (k % 2) + k / 2;
          out[k][at] =
              a[part] + rise * (b[part] - a[part]) + leaving * a[part + 4] + arriving * b[part + 4];
        }
      }
    }

    private double faded(double time) {
      return rate * time > GONE ? 0 : Math.exp(-rate * time);
    }

    private double fadedRe(double time) {
      return frequency == 0 || rate * time > GONE
          ? faded(time)
          : faded(time) * Math.cos(frequency * time);
    }

    private double fadedIm(double time) {
      return frequency == 0 || rate * time > GONE ? 0 : -faded(time) * Math.sin(frequency * time);
    }
  }
}
