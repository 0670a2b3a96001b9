package pumpprobe.modelfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import pumpprobe.exciton.Elements;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.modelfit.Corrections.Role;
import pumpprobe.modelfit.Corrections.Term;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Units;

/** Lays out the terms of {@link Corrections}, and says how large each may be. */
final class CorrectionTerms {
  /** Bumps are as far apart as they are wide. This passes what lies 200 cm⁻¹ from a beat. */
  static final double SPACING_FS = 22;

  private static final int MOST_TERMS = 3000;

  /** A pump makes coherences of about this size over the number of sites. */
  private static final double PUMPED = 0.6;

  /** The share of that which may outlast the model's coherences. */
  private static final double LASTING = 0.15;

  /**
   * Late bumps are this many radians of their beat wide, which leaves a coherence no steady part.
   * That is what holds the total population apart from a coherence's real part, whose spectra are
   * alike.
   */
  private static final double LATE_WIDTH = 2.4;

  /**
   * Non-secular and vibronic terms make populations swing by about this, over the number of sites.
   */
  private static final double SWING = 0.08;

  /** Non-secular terms mix this much of a coherence's spectrum into that of the populations. */
  private static final double MIXING = 0.03;

  /** The share of a spectrum's error that changes as the excitons relax. */
  private static final double CHANGING = 0.5;

  /** A pump that drifts also flickers, by about this share of its drift. */
  private static final double FLICKER = 0.3;

  private static final int MOST_SHAPES = 24;

  final Elements elements;

  /** Whether the coherences have terms; those of a large aggregate have none. */
  final boolean hasCoherences;

  /** Causal lines across the spectrum, each absorptive and dispersive. */
  final double[][] shapeSpectra;

  private final Axis timesFs;
  private final double resolutionFs;
  private final double[] energies;
  private final double lastingFs;
  private final int sites;

  CorrectionTerms(Setup setup) {
    ExcitonModel model = setup.beliefs.model();
    timesFs = setup.data.timesFs;
    resolutionFs = setup.blur.resolutionFs();
    sites = model.sites();
    energies = model.excitonEnergies();
    elements = new Elements(sites);
    hasCoherences = sites <= Priors.MANY_SITES;
    double lasting = 20;
    while (lasting < 1e4 && model.coherenceLeft(lasting) > Math.exp(-1)) {
      lasting *= 1.15;
    }
    lastingFs = lasting;
    double[] centres = setup.data.centres;
    double line = Beliefs.lineWidth(model);
    double low = Math.max(Arrays.stream(centres).min().orElseThrow(), energies[0] - 6 * line);
    double span =
        Math.max(
            line,
            Math.min(Arrays.stream(centres).max().orElseThrow(), energies[sites - 1] + 6 * line)
                - low);
    int count = (int) Math.min(MOST_SHAPES, Math.ceil(span / line));
    shapeSpectra =
        Dense.of(
            2 * count + 2,
            k ->
                Vectors.of(
                    2 * centres.length,
                    i -> {
                      int place = k / 2;
                      double detuning =
                          (centres[i % centres.length] - low - place * span / count)
                              / (2.5 * span / count);
                      Complex lorentzian = new Complex(1, -detuning).reciprocal();
                      Complex value =
                          lorentzian
                              .multiply(lorentzian)
                              .multiply(k % 2 == 0 ? Complex.I : Complex.ONE)
                              .divide(2);
                      return i < centres.length ? value.getReal() : value.getImaginary();
                    }));
  }

  List<Term> usual() {
    List<Term> all = fast(Double.POSITIVE_INFINITY);
    // A long, dense scan of a large aggregate gets its fine terms for early times only.
    for (double untilFs = timesFs.last(); all.size() > MOST_TERMS; untilFs *= 0.8) {
      all = fast(untilFs);
    }
    for (double[] direction : populationDirections()) {
      all.addAll(
          still(
              Role.STATE,
              t -> Math.max(70 + 0.3 * Math.max(0, t), step(t)),
              Math.min(0.3, 1.4 / sites),
              direction));
    }
    all.addAll(still(Role.TOTAL, t -> Math.max(3 * resolutionFs, 6 * step(t)), 1, new double[0]));
    for (int e = sites; e < elements.count() && hasCoherences; e++) {
      all.add(steady(Role.MIXING, MIXING / sites, unit(e, elements.count())));
    }
    return all;
  }

  private List<Term> fast(double untilFs) {
    List<Term> fast = new ArrayList<>();
    DoubleUnaryOperator least = t -> Math.max(SPACING_FS + Math.max(0, t - untilFs) / 3, step(t));
    DoubleUnaryOperator early = t -> Math.exp(-Math.pow(t / (2.5 * lastingFs), 2));
    for (double[] direction : hasCoherences ? populationDirections() : new double[0][]) {
      fast.addAll(
          bumps(
              least,
              (t, width) ->
                  new Term(
                      Role.STATE,
                      t,
                      width,
                      SWING / sites * (LASTING + (1 - LASTING) * early.applyAsDouble(t)),
                      0,
                      direction,
                      new double[direction.length])));
    }
    for (int a = 0; a < sites && hasCoherences; a++) {
      for (int b = a + 1; b < sites; b++) {
        double frequency = (energies[b] - energies[a]) * Units.RAD_PER_FS;
        double late = lateWidth(frequency);
        fast.addAll(
            turning(
                a,
                b,
                frequency,
                t ->
                    Math.max(
                        least.applyAsDouble(t),
                        late + (SPACING_FS - late) * early.applyAsDouble(t)),
                t -> PUMPED / sites * (LASTING + (1 - LASTING) * early.applyAsDouble(t))));
      }
    }
    return fast;
  }

  /** The least by which a confirmed coherence may still depart from its course. */
  double leastSize() {
    return PUMPED / sites * LASTING / 2;
  }

  private static double lateWidth(double frequency) {
    return Math.max(SPACING_FS, Math.min(100, LATE_WIDTH / frequency));
  }

  /** A mode that mixes the excitons drives populations and coherences at its own frequency. */
  List<Term> driven(double wavenumber) {
    double frequency = wavenumber * Units.RAD_PER_FS;
    DoubleUnaryOperator spacing = t -> Math.max(2 * lateWidth(frequency), step(t));
    List<double[]> directions = new ArrayList<>(List.of(populationDirections()));
    IntStream.range(sites, elements.count())
        .forEach(e -> directions.add(unit(e, elements.count())));
    List<Term> driven = new ArrayList<>();
    double[] none = new double[elements.count()];
    for (double[] direction : sites <= Priors.FEW_SITES ? directions : List.<double[]>of()) {
      driven.addAll(
          bumps(
              spacing,
              (t, width) ->
                  new Term(Role.STATE, t, width, SWING / sites, frequency, direction, none)));
      driven.addAll(
          bumps(
              spacing,
              (t, width) ->
                  new Term(Role.STATE, t, width, SWING / sites, frequency, none, direction)));
    }
    return driven;
  }

  List<Term> flicker() {
    return still(Role.TOTAL, t -> 0.8 * step(t), FLICKER, new double[0]);
  }

  List<Term> shapes() {
    List<Term> shapes = new ArrayList<>();
    for (int k = 0; k < shapeSpectra.length; k++) {
      double[] direction = unit(elements.count() + k, elements.count() + shapeSpectra.length);
      shapes.add(steady(Role.SHAPE, 1, direction));
      for (double width = 2 * lastingFs; width < 2 * timesFs.last(); width *= 3) {
        shapes.add(
            new Term(
                Role.SHAPE,
                -width / 2,
                width,
                CHANGING,
                0,
                direction,
                new double[direction.length]));
      }
    }
    return shapes;
  }

  private List<Term> turning(
      int a, int b, double frequency, DoubleUnaryOperator spacing, DoubleUnaryOperator size) {
    double[] re = unit(elements.coherence(a, b), elements.count());
    double[] im = unit(elements.coherence(a, b) + 1, elements.count());
    double[] minus = Vectors.scaled(-1, re);
    List<Term> both =
        bumps(
            spacing,
            (t, width) -> new Term(Role.STATE, t, width, size.applyAsDouble(t), frequency, re, im));
    both.addAll(
        bumps(
            spacing,
            (t, width) ->
                new Term(Role.STATE, t, width, size.applyAsDouble(t), frequency, im, minus)));
    return both;
  }

  private List<Term> still(
      Role role, DoubleUnaryOperator spacing, double size, double[] direction) {
    return bumps(
        spacing,
        (t, width) -> new Term(role, t, width, size, 0, direction, new double[direction.length]));
  }

  private Term steady(Role role, double size, double[] direction) {
    return new Term(
        role,
        0,
        1e3 * timesFs.last(),
        size * Math.pow(Math.PI, 0.25),
        0,
        direction,
        new double[direction.length]);
  }

  private static double[] unit(int index, int length) {
    return Vectors.of(length, e -> e == index ? 1 : 0);
  }

  /** Helmert's directions, which keep the trace, scaled so that each population's variance is 1. */
  private double[][] populationDirections() {
    return Dense.of(
        sites - 1,
        k ->
            Vectors.of(
                elements.count(),
                a ->
                    (a <= k ? 1 : a == k + 1 ? -a : 0)
                        * Math.sqrt(sites / ((sites - 1.0) * (k + 1) * (k + 2)))));
  }

  private double step(double timeFs) {
    return timesFs.stepAt(Math.max(timesFs.first(), Math.min(timesFs.last(), timeFs)));
  }

  private List<Term> bumps(DoubleUnaryOperator spacing, BiFunction<Double, Double, Term> term) {
    List<Term> bumps = new ArrayList<>();
    double width = spacing.applyAsDouble(timesFs.first());
    for (double t = timesFs.first() - 2 * width; t < timesFs.last() + 2.5 * width; t += width) {
      // Widths grow gently, or a wide bump would reach far back over its narrow neighbours.
      width = Math.min(1.3 * width, spacing.applyAsDouble(t));
      bumps.add(term.apply(t, width));
    }
    return bumps;
  }
}
