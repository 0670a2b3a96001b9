package pumpprobe.deconvolution.twostage;

import static java.util.Objects.requireNonNull;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import pumpprobe.deconvolution.core.Estimate;
import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.deconvolution.core.Strengths;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.DelayCorrelation;
import pumpprobe.measurement.DelayResponse;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Posterior;
import pumpprobe.tikhonov.Samples;
import pumpprobe.tikhonov.Selection;
import pumpprobe.tikhonov.Solution;
import pumpprobe.tikhonov.Tikhonov;

/** The paper's second stage: each kinetic trace is deconvolved by itself. */
public final class RowStage {

  /** Rows with one kernel, time zero, mask and weights share a problem from this many up. */
  private static final int WORTH_SHARING = 8;

  /** The first stage leaves about ten neighbouring rows alike, so guides lie closer than that. */
  private static final int GUIDE_SPACING = 6;

  /** Rows are alike while their λs lie within this factor; GCV's minima lie decades apart. */
  private static final double LIKE_LAMBDA = 4;

  /** A residual this much larger than the guides' may hold a beat that they lack. */
  private static final double LIKE_MISFIT = 1.15;

  /** How often absorptive data have their other quadrature supplied. */
  private static final int COMPLETIONS = 2;

  /** Under correlated noise, what the kernel damps more than fivefold is left alone; in 1/σ. */
  private static final double SMOOTHED_LIMIT = 1.8;

  private final Geometry geometry;
  private final DelayResponse seen;
  private final StageRules rules;
  private final SliceTraces traces;
  private final double[][] noise;
  private final DelayCorrelation correlation;
  private final int[] rows;
  private final BandedOperator penalty;
  private final BandedOperator output;

  /**
   * Prepares the rows of one slice.
   *
   * @param seen the instrument, for traces of this kind
   * @param noise the standard deviation of each pixel
   */
  public RowStage(
      Geometry geometry,
      DelayResponse seen,
      StageRules rules,
      SliceTraces traces,
      double[][] noise) {
    this.geometry = geometry;
    this.seen = seen;
    this.rules = rules;
    this.traces = traces;
    this.noise = noise;
    correlation = geometry.measurement().errors().alongDelay();
    rows = traces.rowsWith(Geometry.FEWEST_PIXELS);
    penalty = rules.regularization().penalty().on(geometry.spline().nodes());
    output = geometry.spline().at(geometry.output().axisFs().toArray());
  }

  /** Prepares the rows of the measurement itself. */
  public RowStage(Geometry geometry, StageRules rules) {
    this(
        geometry,
        geometry.response(),
        rules,
        geometry.measurement().traces(),
        geometry.measurement().errors().byChannel());
  }

  /** One row; its misfit is the noise that its residual shows over that of its pixels. */
  private record Fitted(
      double[] atNodes,
      Samples response,
      double[] error,
      Samples refit,
      Strengths.Entry strength,
      double misfit) {
    Fitted absorptive() {
      return new Fitted(
          atNodes, Samples.real(response.re()), error, Samples.real(refit.re()), strength, misfit);
    }
  }

  private record Prepared(RowProblem row, Tikhonov tikhonov) {}

  public Estimate run(Progress progress) {
    List<Fitted> fitted =
        seen.mixesQuadratures() && !traces.isComplex()
            ? fitAbsorptive(progress)
            : fitEach(progress);
    SliceTraces response = SliceTraces.ofRows(fitted.stream().map(Fitted::response).toList());
    double[][] errors = Dense.of(response.lines().length, i -> fitted.get(i % rows.length).error());
    return new Estimate(
        response.withErrors(errors).spread(rows, traces.height()),
        SliceTraces.ofRows(fitted.stream().map(Fitted::refit).toList())
            .spread(rows, traces.height()),
        fitted.stream().map(Fitted::strength).toList(),
        null);
  }

  private Weights weights(int row) {
    return Weights.of(Vectors.select(noise[row], Gaps.present(traces.lines()[row])), rules);
  }

  /** The problem of a row with enough pixels. */
  public RowProblem problem(int row) {
    return RowProblem.of(
        geometry, seen, row, Gaps.present(traces.lines()[row]), weights(row), correlation);
  }

  /** The problem's operator for what was measured: only its real part for absorptive data. */
  public Tikhonov tikhonov(RowProblem problem) {
    return new Tikhonov(traces.isComplex() ? problem.blur() : problem.blur().realPart(), penalty);
  }

  private Prepared prepare(int row) {
    RowProblem problem = problem(row);
    return new Prepared(problem, tikhonov(problem));
  }

  private List<Fitted> fitEach(Progress progress) {
    Map<Object, List<Integer>> groups = new LinkedHashMap<>();
    for (int row : rows) {
      Object key =
          seen.mixesQuadratures()
              ? row
              : List.of(
                  geometry.measurement().timeZeroFs(row),
                  IntBuffer.wrap(Gaps.present(traces.lines()[row])),
                  DoubleBuffer.wrap(weights(row).factors()));
      groups.computeIfAbsent(key, k -> new ArrayList<>()).add(row);
    }
    Map<Integer, Fitted> fitted = new ConcurrentHashMap<>();
    IntConsumer report = count -> progress.report(count / (double) rows.length);
    List<Integer> single = new ArrayList<>();
    for (List<Integer> group : groups.values()) {
      if (group.size() < WORTH_SHARING) {
        single.addAll(group);
      } else {
        Prepared shared = prepare(group.get(0));
        Parallel.loop(
            group.size(),
            done -> report.accept(fitted.size()),
            i -> fitted.put(group.get(i), fit(group.get(i), shared)));
      }
    }
    // Every few rows search all decades for λ, and guide those between them.
    int spacing = rules.regularization().selection() == Selection.GCV ? GUIDE_SPACING : 1;
    int last = single.size() - 1;
    for (boolean guides : new boolean[] {true, false}) {
      int[] turn =
          IntStream.rangeClosed(0, last)
              .filter(i -> guides == (i % spacing == 0 || i == last))
              .toArray();
      Parallel.loop(
          turn.length,
          done -> report.accept(fitted.size()),
          k -> {
            int row = single.get(turn[k]);
            int before = turn[k] - turn[k] % spacing;
            Prepared prepared = prepare(row);
            fitted.put(
                row,
                guides
                    ? fit(row, prepared)
                    : fitBetween(
                        row,
                        prepared,
                        requireNonNull(fitted.get(single.get(before))),
                        requireNonNull(fitted.get(single.get(Math.min(last, before + spacing))))));
          });
    }
    return Arrays.stream(rows).mapToObj(row -> requireNonNull(fitted.get(row))).toList();
  }

  /** Takes the nearest minimum of GCV where the row proves to be like its two guides. */
  private Fitted fitBetween(int row, Prepared prepared, Fitted before, Fitted after) {
    double factor = rules.regularization().lambda();
    double low = Math.min(before.strength.lambda(), after.strength.lambda()) / factor;
    double high = Math.max(before.strength.lambda(), after.strength.lambda()) / factor;
    if (high > LIKE_LAMBDA * low) {
      return fit(row, prepared);
    }
    Samples data = prepared.row().data(traces.row(row));
    Solution near = prepared.tikhonov().solveNear(data, Math.sqrt(low * high));
    Fitted fitted =
        describe(
            row,
            prepared,
            factor == 1 ? near : prepared.tikhonov().solve(data, factor * near.lambda()));
    return near.lambda() > high / LIKE_LAMBDA
            && near.lambda() < low * LIKE_LAMBDA
            && fitted.misfit < LIKE_MISFIT * Math.max(before.misfit, after.misfit)
        ? fitted
        : fit(row, prepared);
  }

  private Fitted fit(int row, Prepared prepared) {
    Solution solution =
        prepared
            .tikhonov()
            .solve(
                prepared.row().data(traces.row(row)), rules.regularization(), weights(row).noise());
    return describe(row, prepared, solution);
  }

  /**
   * The λ at which the penalty balances the kernel at the highest frequency to be restored.
   * Smoothed data hold no noise up there, which the rules for λ take as leave to amplify them.
   */
  private double leastLambda(int row) {
    Axis nodes = geometry.spline().nodes();
    double delay = nodes.get(geometry.referenceNode());
    double frequency = SMOOTHED_LIMIT / geometry.resolutionFs();
    double pixelStep =
        geometry.map().delaysFs().stepAt(delay + geometry.measurement().timeZeroFs(row));
    return seen.gain(row).abs()
        * Math.exp(-SMOOTHED_LIMIT * SMOOTHED_LIMIT / 2)
        / Math.sqrt(correlation.power(Math.min(Math.PI, frequency * pixelStep)))
        / Math.pow(Math.min(2, frequency * nodes.stepAt(delay)), penalty.bandwidth());
  }

  private List<Fitted> fitAbsorptive(Progress progress) {
    // It is the rules for λ that take what a chirp leaves ambiguous for signal, and amplify it.
    if (rules.regularization().selection() != Selection.FIXED) {
      MissingQuadrature.requireShortProbe(seen);
    }
    MissingQuadrature missing = new MissingQuadrature(geometry, seen, traces, rows);
    double[][] response = new double[rows.length][penalty.columns()];
    for (int round = 1; ; round++) {
      List<Fitted> fitted =
          new RowStage(geometry, seen, rules, missing.complete(response), noise)
              .fitEach(progress.step(round - 1, COMPLETIONS));
      if (round == COMPLETIONS) {
        return fitted.stream().map(Fitted::absorptive).toList();
      }
      Arrays.setAll(response, i -> fitted.get(i).atNodes());
    }
  }

  /** The errors are the posterior's, with the noise taken from the residual. */
  private Fitted describe(int row, Prepared prepared, Solution chosen) {
    Tikhonov tikhonov = prepared.tikhonov();
    Samples data = prepared.row().data(traces.row(row));
    double least =
        correlation.isWhite() || rules.regularization().selection() == Selection.FIXED
            ? 0
            : leastLambda(row) * rules.regularization().lambda();
    Solution solution = chosen.lambda() >= least ? chosen : tikhonov.solve(data, least);
    Posterior posterior = tikhonov.posterior(solution.lambda());
    double freedom = tikhonov.residualFreedom(solution.lambda());
    double sd =
        freedom > 3
            ? Math.sqrt(solution.residual().squaredNorm() / (freedom * data.parts().size()))
            : prepared.row().weights().noise();
    Axis nodes = geometry.spline().nodes();
    double[] variances = posterior.variances();
    double[] error =
        Vectors.of(
            output.rows(),
            x ->
                sd
                    * Math.sqrt(
                        Gaps.at(variances, nodes.indexOf(geometry.output().axisFs().get(x)))));
    return new Fitted(
        solution.x().re(),
        output.apply(solution.x()),
        error,
        prepared.row().trace(data.minus(solution.residual()), traces.width()),
        new Strengths.Entry(
            "rows",
            geometry.map().spectral().get(row),
            solution.lambda(),
            data.size() - freedom,
            posterior.resolution(nodes, geometry.referenceNode())),
        sd / prepared.row().weights().noise());
  }
}
