package pumpprobe.deconvolution.causal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import pumpprobe.calibration.BandSet;
import pumpprobe.calibration.RiseModel;
import pumpprobe.calibration.Terms;
import pumpprobe.deconvolution.core.NormalEquations;
import pumpprobe.deconvolution.core.Resampling;
import pumpprobe.deconvolution.core.Roughness;
import pumpprobe.deconvolution.core.Smoother;
import pumpprobe.deconvolution.core.Strengths;
import pumpprobe.fitting.SeparableModel;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Series;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.HermitianBand;
import pumpprobe.tikhonov.Samples;
import pumpprobe.tikhonov.Spline;

/**
 * Kinetics of any shape, for what decays and beats leave of a signal. Each is a spline under a
 * smoothness prior, and has an amplitude in every channel. Within the pulse they could not be told
 * from the artefact, so they fade in after it.
 */
final class FreeKinetics {
  private static final int MOST = 14;
  private static final int MOST_A_ROUND = 8;

  /** They fade in between these many σ after time zero. */
  private static final double FIRST = 0.5;

  private static final double WHOLE = 2.5;
  private static final double SMALLEST_STEP = 0.3;
  private static final int ORDER = 3;

  /** What an IRF damps more than tenfold, beyond this many radians a σ, is left alone. */
  private static final double HIGHEST = 2.15;

  private final Spline spline;
  private final Irf irf;
  private final List<Component> components;

  /**
   * One kinetic trace on the spline's nodes.
   *
   * @param sharp the response
   * @param blurred the signal
   * @param variance the response's
   * @param spectrum its amplitudes in the residual that it was found in. The fitted ones can be far
   *     larger, where they cancel against other terms'
   * @param strength how it was regularized
   */
  record Component(
      double[] sharp,
      double[] blurred,
      double[] variance,
      double[] spectrum,
      Strengths.Entry strength) {}

  private FreeKinetics(Spline spline, Irf irf, List<Component> components) {
    this.spline = spline;
    this.irf = irf;
    this.components = components;
  }

  /** None yet, on nodes at the middle channel's delays. */
  static FreeKinetics none(BandSet set, Terms terms, Irf irf) {
    double[] offsets = set.offsets(set.bands().size() / 2, terms);
    double sigma = terms.sigmaFs();
    double last =
        set.delaysFs()[offsets.length - 1]
            - set.bands().stream().mapToDouble(band -> band.zeroFs()).min().orElseThrow();
    int first = Math.max(0, Math.min(offsets.length - 2, Axis.of(offsets).interval(0)));
    return new FreeKinetics(
        Spline.covering(
            Axis.of(Arrays.copyOfRange(offsets, first, offsets.length)),
            SMALLEST_STEP * sigma,
            -4 * sigma,
            last + irf.latestFs()),
        irf,
        List.of());
  }

  FreeKinetics withoutComponents() {
    return new FreeKinetics(spline, irf, List.of());
  }

  int count() {
    return components.size();
  }

  List<Component> components() {
    return components;
  }

  Spline spline() {
    return spline;
  }

  /** With those added that a fit's residual shows. */
  FreeKinetics extended(ChannelFit fit, double strength) {
    List<ResidualKinetics.Trace> traces =
        ResidualKinetics.find(
            fit,
            spline.nodes(),
            FIRST * 2 * fit.terms().sigmaFs(),
            Math.min(MOST_A_ROUND, MOST - count()));
    if (traces.isEmpty()) {
      return this;
    }
    double sigma = fit.terms().sigmaFs();
    Axis nodes = spline.nodes();
    BandedOperator blur = spline.blurred(nodes.toArray(), irf.kernel(0, irf.resolutionFs() / 2));
    BandedOperator seen = blur.scaleRows(traces.get(0).weights());
    HermitianBand precision = seen.gram();
    Roughness roughness = new Roughness(nodes, 1);
    double[] fade =
        Vectors.of(
            nodes.size(),
            j ->
                Math.pow(
                    Math.sin(
                        Math.PI
                            / 2
                            * Math.max(
                                0, Math.min(1, (nodes.get(j) / sigma - FIRST) / (WHOLE - FIRST)))),
                    2));
    List<Component> more =
        Parallel.map(
            traces.size(),
            Progress.NONE,
            k -> {
              NormalEquations equations =
                  new NormalEquations(
                      precision,
                      new double[nodes.size()],
                      seen.applyAdjoint(Samples.real(traces.get(k).values())).re(),
                      traces.get(k).noiseVariance());
              Smoother.Prior prior =
                  new Smoother(equations, roughness, ORDER, this::weakestPrior)
                      .prior()
                      .times(strength, equations);
              return component(
                  prior, prior.solve(equations.gradient()), fade, blur, fit, count() + k);
            });
    return new FreeKinetics(
        spline, irf, Stream.concat(components.stream(), more.stream()).toList());
  }

  /**
   * The ratio of penalty to data at which a difference balances the IRF at the highest frequency.
   */
  private double weakestPrior(int difference) {
    Axis nodes = spline.nodes();
    double step =
        (nodes.get(difference + ORDER) - nodes.get(difference)) / (ORDER * irf.resolutionFs());
    return Math.exp(-HIGHEST * HIGHEST) / Math.pow(HIGHEST * step, 2 * ORDER);
  }

  private Component component(
      Smoother.Prior prior,
      double[] whole,
      double[] fade,
      BandedOperator blur,
      ChannelFit fit,
      int index) {
    double sigma = fit.terms().sigmaFs();
    Axis nodes = spline.nodes();
    double[] sharp = Vectors.product(whole, fade);
    double[] posterior = prior.posterior().variances();
    // What the fading leaves out is taken to be as large as what follows it.
    double left =
        Robust.mean(
            Vectors.select(
                Vectors.product(whole, whole),
                nodes.indicesBetween(
                    sigma, Math.max(5 * sigma, nodes.get(nodes.interval(sigma) + 1)))));
    double scale = 1 / Math.max(1e-100, Robust.peak(sharp));
    double[] blurred = Vectors.scaled(scale, blur.apply(Samples.real(sharp)).re());
    return new Component(
        Vectors.scaled(scale, sharp),
        blurred,
        Vectors.of(
            fade.length,
            j ->
                scale
                    * scale
                    * (fade[j] * prior.noiseVariance() * posterior[j] + (1 - fade[j]) * left)),
        Vectors.of(fit.fitted().length, line -> amplitude(fit, line, blurred)),
        new Strengths.Entry(
            "kinetics",
            index + 1,
            prior.lambda(),
            prior.posterior().parameters(),
            prior.posterior().resolution(nodes, nodes.nearest(5 * sigma))));
  }

  private double amplitude(ChannelFit fit, int line, double[] blurred) {
    Series series = fit.set().series().get(line);
    double[] offsets = fit.set().offsets(line, fit.terms());
    Axis nodes = spline.nodes();
    double along = 0;
    double norm = 1e-200;
    int node = 0;
    for (int i = 0; i < series.columns().length; i++) {
      int x = series.columns()[i];
      while (node + 1 < nodes.size() && 2 * offsets[x] > nodes.get(node) + nodes.get(node + 1)) {
        node++;
      }
      double term = blurred[node] * series.inverseSd()[i];
      along += term * (series.values()[i] - fit.fitted()[line][x]) * series.inverseSd()[i];
      norm += term * term;
    }
    return along / norm;
  }

  /** The rise's model with these kinetics' terms after its own. */
  SeparableModel addedTo(BandSet set, Terms terms) {
    RiseModel model = new RiseModel(set, terms);
    if (components.isEmpty()) {
      return model;
    }
    return values -> {
      SeparableModel.Basis basis = model.at(values);
      return line -> {
        SeparableModel.LineBasis own = basis.of(line);
        Resampling resampling =
            new Resampling(
                spline, Vectors.select(set.offsets(line, terms), set.series().get(line).columns()));
        return new Extended(
            own,
            Stream.concat(
                    Stream.of(own.terms()),
                    components.stream().map(c -> resampling.toPixels(c.blurred())))
                .toArray(double[][]::new),
            Math.pow(set.size(line), -2));
      };
    };
  }

  private record Extended(SeparableModel.LineBasis own, double[][] terms, double freeRidge)
      implements SeparableModel.LineBasis {
    @Override
    public double[] ridge() {
      double[] ridge = Arrays.copyOf(own.ridge(), terms.length);
      Arrays.fill(ridge, own.terms().length, ridge.length, freeRidge);
      return ridge;
    }

    @Override
    public SeparableModel.Slopes slopes(double[] amplitudes) {
      return own.slopes(amplitudes);
    }
  }
}
