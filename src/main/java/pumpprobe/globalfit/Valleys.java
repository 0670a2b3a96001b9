package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;

/**
 * The minima that an artefact leaves. A later time zero with a faster decay mimics one more of its
 * terms, and an IRF wider than the artefact fits nearly as one that is as much narrower, so a
 * descent alone would end wherever it began.
 *
 * @param minima distinct ones, the preferred first
 * @param unit the rise of χ² that one standard error makes
 */
record Valleys(List<Fit.Found> minima, double unit) {
  /** Time zero is tried this many of the artefact's widths from where it was found. */
  private static final double[] SHIFTS = {-0.24, -0.12, 0, 0.12};

  /** And the IRF at these multiples of that width. */
  private static final double[] WIDTHS = {0.75, 1.25};

  /** No artefact is expected to be narrower than the IRF, unless that gains this many units. */
  private static final double WIDE_IRF = 6;

  /** A minimum this many units above the best no longer counts. */
  private static final double HOPELESS = 16;

  /** The minima near a fit of the first map's rise. */
  static Valleys near(Fit fit, Fit.Found found, int steps, Progress progress) {
    Hypothesis own = found.hypothesis();
    Knob zero = Knob.Kind.ZERO.in(0);
    Knob width = Knob.Kind.WIDTH.in(0);
    List<Hypothesis> starts = new ArrayList<>();
    if (own.artefact() > 0 && own.isFree(zero)) {
      Knob artefact = fit.runs.list.get(0).artefactWidth(own);
      double fwhm = own.value(artefact);
      // The artefact's valleys may have bent the curve, so its finer terms start anew.
      Hypothesis slowed = own;
      for (Knob knob : own.knobs()) {
        boolean fine =
            knob.kind() == Knob.Kind.REST || (knob.kind() == Knob.Kind.ZERO && knob.index() > 0);
        slowed =
            fine && own.isFree(knob)
                ? slowed.with(knob, own.get(knob).at(own.get(knob).expected()))
                : slowed;
      }
      for (Knob knob : own.knobs(Knob.Kind.LIFETIME)) {
        slowed =
            slowed.with(
                knob,
                own.get(knob)
                    .at(
                        Math.max(
                            own.get(knob).value(), Math.log((0.5 + 0.2 * knob.index()) * fwhm))));
      }
      for (double shift : SHIFTS) {
        Hypothesis moved = slowed.with(zero, own.get(zero).at(own.value(zero) + shift * fwhm));
        Arrays.stream(own.isFree(width) && !artefact.equals(width) ? WIDTHS : new double[] {1})
            .forEach(
                factor ->
                    starts.add(moved.with(width, own.get(width).at(Math.log(factor * fwhm)))));
      }
    }
    List<Fit.Found> minima = new ArrayList<>(List.of(found));
    minima.addAll(
        Parallel.map(
            starts.size(),
            progress,
            i -> {
              Hypothesis start = starts.get(i);
              Fit.Found held =
                  fit.descend(
                      start.holding(knob -> knob.equals(zero) || knob.equals(width)),
                      3,
                      Math.min(3, steps),
                      Progress.NONE);
              return fit.descend(
                  held.hypothesis().releasedAs(start), 0.3, Math.min(25, steps), Progress.NONE);
            }));
    return of(fit, minima);
  }

  /** Sorts minima, and drops those that are hopeless or the same as a better one. */
  static Valleys of(Fit fit, List<Fit.Found> minima) {
    Scatter scatter =
        Scatter.of(
            fit,
            Collections.min(minima, Comparator.comparingDouble(Fit.Found::misfit)).hypothesis());
    double unit = scatter.variance() * scatter.longRun() * scatter.alike();
    List<Fit.Found> sorted =
        minima.stream().sorted(Comparator.comparingDouble(found -> cost(found, unit))).toList();
    List<Fit.Found> distinct = new ArrayList<>();
    for (Fit.Found found : sorted) {
      if (cost(found, unit) < cost(sorted.get(0), unit) + HOPELESS * unit
          && distinct.stream().noneMatch(better -> isSame(better, found, unit))) {
        distinct.add(found);
      }
    }
    return new Valleys(distinct.isEmpty() ? sorted.subList(0, 1) : distinct, unit);
  }

  private static double cost(Fit.Found found, double unit) {
    return found.misfit() + (isWide(found.hypothesis()) ? WIDE_IRF * unit : 0);
  }

  private static boolean isWide(Hypothesis own) {
    Knob width = Knob.Kind.WIDTH.in(0);
    return own.isFree(width)
        && own.valueOr(Knob.Kind.ARTEFACT_WIDTH.in(0), Double.POSITIVE_INFINITY) < own.value(width);
  }

  /** Whether each parameter of a fit lies within a better one's standard error. */
  private static boolean isSame(Fit.Found better, Fit.Found other, double unit) {
    double[][] covariance = better.state().covariance();
    double[] apart = apart(better, other);
    return IntStream.range(0, apart.length)
        .allMatch(p -> apart[p] * apart[p] <= unit * covariance[p][p]);
  }

  private static double[] apart(Fit.Found from, Fit.Found to) {
    List<Parameter> first = from.hypothesis().list();
    List<Parameter> second = LifetimeSearch.sorted(to.hypothesis()).list();
    List<Parameter> sorted = LifetimeSearch.sorted(from.hypothesis()).list();
    return Vectors.of(
        first.size(),
        p -> first.get(p).isFree() ? second.get(p).value() - sorted.get(p).value() : 0);
  }

  /**
   * The same with the mirror image of an IRF that is wider than the artefact, or else with one as
   * wide as it. Those need be no minima to fit nearly as well.
   */
  Valleys withMirror(Fit fit, Progress progress) {
    Hypothesis own = best().hypothesis();
    Knob width = Knob.Kind.WIDTH.in(0);
    if (!own.isFree(width) || !own.has(Knob.Kind.ARTEFACT_WIDTH.in(0))) {
      return this;
    }
    double artefact = own.value(Knob.Kind.ARTEFACT_WIDTH.in(0));
    double mirror =
        Math.sqrt(
            Math.max(
                0.3 * artefact * artefact,
                2 * artefact * artefact - Math.pow(own.value(width), 2)));
    Fit.Found held =
        fit.descend(
            own.with(width, Parameter.fixed(Math.log(isWide(own) ? mirror : 0.999 * artefact))),
            0.3,
            15,
            progress);
    return of(fit, List.of(best())).with(Stream.concat(minima.stream(), Stream.of(held)).toList());
  }

  private Valleys with(List<Fit.Found> others) {
    return new Valleys(others, unit);
  }

  Fit.Found best() {
    return minima.get(0);
  }

  /** What the other minima add to the covariance, each by its likelihood. */
  double[][] spread() {
    int n = best().hypothesis().knobs().size();
    double[] weights =
        minima.stream()
            .mapToDouble(
                found -> Math.exp(Math.min(0, cost(best(), unit) - cost(found, unit)) / unit / 2))
            .toArray();
    double total = Arrays.stream(weights).sum();
    double[][] spread = new double[n][n];
    for (int k = 1; k < weights.length; k++) {
      double[] apart = apart(best(), minima.get(k));
      for (int p = 0; p < n; p++) {
        Vectors.add(spread[p], weights[k] / total * apart[p], apart);
      }
    }
    return spread;
  }
}
