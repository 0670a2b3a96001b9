package pumpprobe.modelfit;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;

/**
 * The basis of what the data may change in a prediction. Each term is a spectrum times a Gaussian
 * bump along delay. Its coefficient has a normal prior, so that their sum is a smooth random
 * function.
 *
 * @param terms in the order in which they end, which keeps their normal equations narrow
 * @param driftSd by how much the total population may depart from one exponential
 * @param shapeSd by how much spectra may differ from the model's, as a share of their peak
 * @param driftFromFs the time before which the total does not drift
 * @param beatShare the share of a whole coherence by which an early one may depart from its course
 */
record Corrections(
    CorrectionTerms source,
    List<Term> terms,
    double driftSd,
    double shapeSd,
    double driftFromFs,
    double beatShare) {
  static final double LEAST_DRIFT = 1e-3;

  /** How far beyond its own frequency a term reaches, in rad/fs. */
  static final double BANDWIDTH = 2.5 / CorrectionTerms.SPACING_FS;

  private static final double REACH = 4;

  /** What a term stands for. */
  enum Role {
    STATE,
    TOTAL,
    /** A coherence's spectrum within the populations', as non-secular line shapes have it. */
    MIXING,
    /** Any other error of the spectra. */
    SHAPE
  }

  /**
   * One term. A coherence's turns at its own frequency.
   *
   * @param frequency in rad/fs
   * @param along the weights of the {@link #spectra} that it moves as a cosine
   * @param across those that it moves as a sine
   */
  record Term(
      Role role,
      double centreFs,
      double widthFs,
      double size,
      double frequency,
      double[] along,
      double[] across) {
    boolean isTotal() {
      return role == Role.TOTAL;
    }

    double earliestFs() {
      return centreFs - REACH * widthFs;
    }

    double latestFs() {
      return centreFs + REACH * widthFs;
    }

    double height(double timeFs) {
      double distance = (timeFs - centreFs) / widthFs;
      return Math.abs(distance) > REACH
          ? 0
          : size * Math.exp(-distance * distance / 2) / Math.pow(Math.PI, 0.25);
    }

    /** The weights of the spectra at a time. */
    double[] at(double timeFs) {
      double[] change = new double[along.length];
      double height = height(timeFs);
      Vectors.add(
          change,
          height * Math.cos(frequency * timeFs),
          along,
          height * Math.sin(frequency * timeFs),
          across);
      return change;
    }
  }

  Corrections {
    terms = terms.stream().sorted(Comparator.comparingDouble(Term::latestFs)).toList();
  }

  static Corrections of(Setup setup) {
    CorrectionTerms source = new CorrectionTerms(setup);
    return new Corrections(source, source.usual(), LEAST_DRIFT, 0, Double.NEGATIVE_INFINITY, 1);
  }

  private Corrections plus(List<Term> more, double otherShapeSd) {
    return new Corrections(
        source,
        Stream.concat(terms.stream(), more.stream()).toList(),
        driftSd,
        otherShapeSd,
        driftFromFs,
        beatShare);
  }

  /** The same with terms for a state that a mode of this frequency, in cm⁻¹, drives. */
  Corrections withBeat(double frequency) {
    return plus(source.driven(frequency), shapeSd);
  }

  /** The same with terms for a total that changes from one delay to the next. */
  Corrections withFlicker() {
    List<Term> flicker = source.flicker();
    return terms.stream().anyMatch(term -> term.isTotal() && term.size == flicker.get(0).size)
        ? this
        : plus(flicker, shapeSd);
  }

  Corrections withDrift(double sd) {
    return new Corrections(source, terms, sd, shapeSd, driftFromFs, beatShare);
  }

  Corrections withShapes() {
    return plus(source.shapes(), 1);
  }

  Corrections withShapes(double sd) {
    return new Corrections(source, terms, driftSd, sd, driftFromFs, beatShare);
  }

  Corrections withBeatShare(double share) {
    return new Corrections(source, terms, driftSd, shapeSd, driftFromFs, share);
  }

  boolean hasShapes() {
    return shapeSd > 0;
  }

  /** The same with the total population free to drift after this time only. */
  Corrections withDriftAfter(double timeFs) {
    return new Corrections(source, terms, driftSd, shapeSd, timeFs, beatShare);
  }

  double sd(Term term) {
    return term.role == Role.TOTAL
        ? (term.centreFs > driftFromFs ? driftSd : LEAST_DRIFT)
        : term.role == Role.SHAPE
            ? shapeSd
            : term.frequency > 0
                ? Math.max(beatShare, Math.min(1, source.leastSize() / term.size))
                : 1;
  }

  /** The spectra that terms weigh: the elements', and then any shapes, which get this size. */
  double[][] spectra(double[][] operator, double peak) {
    return Dense.of(
        width(),
        e ->
            e < operator.length
                ? operator[e]
                : Vectors.scaled(peak, source.shapeSpectra[e - operator.length]));
  }

  private int width() {
    return source.elements.count() + (hasShapes() ? source.shapeSpectra.length : 0);
  }

  /**
   * A sum of terms.
   *
   * @param weights of the spectra, at each time of the response
   * @param total the relative change of the total population, at each delay
   */
  record Sum(double[][] weights, double[] total) {}

  /** The weights of the spectra that the terms with these roles give. */
  double[][] weights(double[] coefficients, Axis at, Set<Role> roles) {
    double[][] weights = new double[at.size()][width()];
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      for (int t = at.nearest(term.earliestFs());
          roles.contains(term.role) && t < at.size() && at.get(t) <= term.latestFs();
          t++) {
        double[] change = term.at(at.get(t));
        for (int e = 0; e < change.length; e++) {
          weights[t][e] += coefficients[k] * change[e];
        }
      }
    }
    return weights;
  }

  /** The relative change of the total population. */
  double[] totals(double[] coefficients, Axis at) {
    double[] totals = new double[at.size()];
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      for (int t = at.nearest(term.earliestFs());
          term.isTotal() && t < at.size() && at.get(t) <= term.latestFs();
          t++) {
        totals[t] += coefficients[k] * term.height(at.get(t));
      }
    }
    return totals;
  }
}
