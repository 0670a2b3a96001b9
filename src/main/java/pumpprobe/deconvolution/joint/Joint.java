package pumpprobe.deconvolution.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.deconvolution.core.Estimate;
import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.deconvolution.core.Smoother;
import pumpprobe.deconvolution.core.Strengths;
import pumpprobe.deconvolution.core.Verdict;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Kernel;
import pumpprobe.tikhonov.Samples;

/**
 * The joint deconvolution. The response is written as Σ_k u_k(w) v_k(τ), and spectra and kinetics
 * are solved in turn against the raw pixels through the exact kernels, each with a smoothness prior
 * of its own. Components are added while the residual shows any, and dropped when the data do not
 * support them.
 */
public final class Joint {
  private static final int MOST_COMPONENTS = 40;
  private static final int MOST_ADDED = 8;
  private static final int SEARCH_ROUNDS = 3;
  private static final int ROUNDS = 5;

  /**
   * A component stays if it lowers χ² by more than this for each parameter, as in Akaike's rule.
   */
  private static final double PRICE = 2;

  /**
   * Below these resolutions, in σ of the kernel, the kinetics take third and second differences.
   */
  private static final double SHARP = 1.55;

  private static final double SHARPEST = 1.35;

  private final Geometry geometry;
  private final int[] rows;
  private final int height;
  private final JointData data;
  private final BandedOperator typicalBlur;

  /** By how much the noise at the frequencies that matter exceeds what the differences show. */
  private double noiseVariance = 1;

  /** The order of the differences in the kinetics' priors. */
  private int kineticOrder = 4;

  /** Prepares the fit of the geometry's measurement. */
  public Joint(Geometry geometry) {
    SliceTraces traces = geometry.measurement().traces();
    this.geometry = geometry;
    rows = traces.rowsWith(Geometry.FEWEST_PIXELS);
    height = traces.height();
    data = new JointData(geometry, rows, traces.select(rows));
    double sigma = geometry.resolutionFs();
    typicalBlur =
        geometry
            .spline()
            .blurred(geometry.spline().nodes().toArray(), Kernel.gaussian(sigma, sigma / 2))
            .scaleRows(data.nodeScales);
  }

  /** Runs the fit; the strength multiplies the λs of the last round. */
  public Estimate run(double strength, Progress progress) {
    Components fit = Candidates.initial(data, MOST_COMPONENTS);
    if (fit.rank() == 0) {
      throw new PumpProbeException(
          "Every pixel after start is zero; there is nothing to deconvolve.");
    }
    for (int round = 0; ; round++) {
      // The search orders components by size, to judge them; later they are sorted by roughness,
      // which parts the smooth from the sharp so that each gets the prior that it needs.
      boolean search = round < SEARCH_ROUNDS;
      Progress part = progress.step(round, ROUNDS + 1);
      double factor = round + 1 == ROUNDS ? strength : 1;
      HalfStep spectra =
          HalfStep.spectra(
              data,
              fit.swapped()
                  .decoupled(this::seen, search ? data::whitened : this::spectralRoughness)
                  .swapped(),
              !search,
              noiseVariance,
              factor,
              part.part(0, 0.5));
      HalfStep kinetics =
          HalfStep.kinetics(
              data,
              spectra.fit().decoupled(data::whitened, search ? this::seen : this::kineticRoughness),
              kineticOrder,
              noiseVariance,
              factor,
              highestFrequency(round),
              part.part(0.5, 1));
      if (round + 1 == ROUNDS) {
        return estimate(spectra, kinetics, progress.step(ROUNDS, ROUNDS + 1));
      }
      fit = search ? revised(spectra, kinetics, round + 1 < SEARCH_ROUNDS) : kinetics.fit();
    }
  }

  /**
   * The fastest change that a round may restore. It rises slowly: while the other components are
   * still wrong, their errors look like sharp signal, and components that fit them would cancel
   * each other ever after.
   */
  private double highestFrequency(int round) {
    return geometry.response().highestFrequency() * (0.7 + 0.3 * round / (ROUNDS - 1));
  }

  /** Kinetics as the pixels see them, so that their squared length is their precision. */
  private double[] seen(double[] kinetics) {
    return typicalBlur.apply(Samples.real(kinetics)).re();
  }

  private double[] spectralRoughness(double[] spectrum) {
    BandedOperator differences = data.alongSpectrum.differences(3);
    double[] scales = Vectors.product(data.lineScales, data.gains);
    return Vectors.product(
        differences.apply(Samples.real(spectrum)).re(),
        Vectors.of(differences.rows(), i -> scales[differences.firstColumn(i)]));
  }

  private double[] kineticRoughness(double[] kinetics) {
    return data.alongDelay.differences(3).apply(Samples.real(kinetics)).re();
  }

  /** Drops the components that gain less than they cost, and adds those that the residual shows. */
  private Components revised(HalfStep spectra, HalfStep kinetics, boolean add) {
    kineticOrder = Math.min(kineticOrder, orderFor(kinetics));
    Components kept =
        kinetics
            .fit()
            .select(
                IntStream.range(0, kinetics.fit().rank())
                    .filter(
                        k -> {
                          Smoother.Prior prior = kinetics.priors().get(k);
                          double gain =
                              prior.posterior().data().quadraticForm(kinetics.fit().kinetics()[k])
                                  / prior.noiseVariance();
                          return k == 0
                              || gain
                                  > PRICE
                                      * (prior.posterior().parameters()
                                          + spectra.priors().get(k).posterior().parameters());
                        })
                    .toArray());
    double[][] residual = data.residual(kept);
    noiseVariance = Math.max(1, slowNoiseVariance(residual));
    int room = Math.min(MOST_ADDED, MOST_COMPONENTS - kept.rank());
    return add && room > 0 ? kept.plus(Candidates.fromResidual(data, residual, room)) : kept;
  }

  /**
   * Fourth differences suit decays and beats, whose spectra end. Where the data ask for detail
   * right up to the instrument's limit, as a moving peak's overtones do, the spectrum evidently
   * goes on beyond it, and a lower order is both more accurate and more honest about its errors.
   */
  private int orderFor(HalfStep kinetics) {
    Axis nodes = geometry.spline().nodes();
    double sigma = geometry.resolutionFs();
    int[] fine =
        IntStream.range(geometry.referenceNode(), nodes.size())
            .filter(i -> nodes.stepAt(nodes.get(i)) < sigma)
            .toArray();
    if (fine.length < 20) {
      return kineticOrder;
    }
    double finest =
        kinetics.priors().stream()
            .mapToDouble(
                prior ->
                    Robust.median(
                        Vectors.of(
                            5,
                            i ->
                                Math.min(
                                    1e3,
                                    prior.posterior().resolution(nodes, fine[fine.length * i / 8])
                                        / sigma))))
            .min()
            .orElseThrow();
    return finest < SHARPEST ? 2 : finest < SHARP ? 3 : 4;
  }

  /**
   * The residual's variance in means of four delays, over what white noise of the model's size
   * would give. It exceeds 1 where data were interpolated or smoothed along delay before they came
   * here.
   */
  private double slowNoiseVariance(double[][] residual) {
    double[][] own = data.precision.ownPart(residual);
    double[][] levels =
        Parallel.rows(
            own.length,
            i -> {
              double[] present =
                  IntStream.range(0, own[i].length)
                      .filter(x -> data.precision.inverseSd(i)[x] > 0)
                      .mapToDouble(x -> own[i][x])
                      .toArray();
              double[] sums =
                  Vectors.of(
                      present.length / 4,
                      block -> Arrays.stream(present, 4 * block, 4 * block + 4).sum() / 2);
              return new double[] {Math.pow(Robust.scale(sums), 2)};
            });
    return Robust.median(Vectors.transposed(levels)[0]);
  }

  private Estimate estimate(HalfStep spectra, HalfStep kinetics, Progress progress) {
    Components fit = kinetics.fit();
    List<String> remarks =
        Verdict.onSolver(
            spectra.left() + kinetics.left(),
            Stream.concat(spectra.priors().stream(), kinetics.priors().stream()).toList());
    JointErrors errors =
        new JointErrors(
            data, spectra, kinetics, fit.decoupled(data::whitened, this::seen), progress);
    List<Strengths.Entry> strengths = new ArrayList<>();
    for (HalfStep step : List.of(spectra, kinetics)) {
      boolean alongDelay = step.equals(kinetics);
      for (int k = 0; k < step.priors().size(); k++) {
        Smoother.Prior prior = step.priors().get(k);
        strengths.add(
            new Strengths.Entry(
                alongDelay ? "kinetics" : "spectrum",
                k + 1,
                prior.lambda(),
                prior.posterior().parameters(),
                alongDelay
                    ? prior
                        .posterior()
                        .resolution(geometry.spline().nodes(), geometry.referenceNode())
                    : Double.NaN));
      }
    }
    Estimate components =
        new Estimate(
            new SliceTraces(
                data.response(fit),
                Parallel.rows(data.model.lines, errors::standardErrors),
                rows.length),
            new SliceTraces(data.signal(fit), null, rows.length),
            strengths,
            errors.shared(rows, height));
    if (fit.rank() > MOST_COMPONENTS - MOST_ADDED) {
      UnexplainedSignal.of(data.precision.ownPart(data.residual(fit)))
          .addTo(components, data, geometry, rows);
    }
    return new Estimate(
        components.response().spread(rows, height),
        components.refit().spread(rows, height),
        strengths,
        components.shared(),
        remarks,
        null);
  }
}
