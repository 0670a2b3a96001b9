package pumpprobe.modelfit;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.modelfit.Knob.Kind;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;

/** The response and the pixels of a hypothesis. */
final class Prediction {
  /** A column ends where its power has fallen to this share. */
  private static final double NEGLIGIBLE = 1e-7;

  final Hypothesis hypothesis;
  final Lattice lattice;
  final Quadrature quadrature;
  final EnsembleSignal signal;
  final Optics optics;

  /** The total population at each time, on the data's scale. */
  private final double[] total;

  /** The spectrum at each time, and that of each element, for a total population of 1. */
  private final double[][] spectra;

  private final double[][] operator;

  private Prediction(
      Hypothesis hypothesis,
      Lattice lattice,
      Quadrature quadrature,
      EnsembleSignal signal,
      Optics optics) {
    this.hypothesis = hypothesis;
    this.lattice = lattice;
    this.quadrature = quadrature;
    this.signal = signal;
    this.optics = optics;
    total = totals(lattice.timesFs());
    double[] baseline = baseline();
    spectra =
        Dense.of(
            lattice.size(),
            t -> {
              double[] sum = baseline.clone();
              Vectors.add(sum, 1, signal.response()[t], 1, signal.packets()[t]);
              return phased(sum);
            });
    double[][] shapes = hypothesis.corrections.spectra(signal.operator(), peak());
    operator = Dense.of(shapes.length, e -> phased(shapes[e]));
  }

  static Prediction of(
      Hypothesis hypothesis, Lattice lattice, Quadrature.Effort effort, Progress progress) {
    Molecule molecule = hypothesis.molecule();
    Quadrature quadrature = hypothesis.setup.quadrature(molecule, effort);
    return new Prediction(
        hypothesis,
        lattice,
        quadrature,
        EnsembleSignal.of(molecule, quadrature, lattice.timesFs().toArray(), progress),
        optics(hypothesis, lattice));
  }

  private static Optics optics(Hypothesis hypothesis, Lattice lattice) {
    Setup setup = hypothesis.setup;
    return new Optics(
        setup.data, lattice, setup.blur.at(hypothesis.departure(), setup.data.centres));
  }

  /** That of a hypothesis nearby, which differs from this one in one stage only. */
  Prediction near(Hypothesis other, Knob.Stage stage, Progress progress) {
    return new Prediction(
        other,
        lattice,
        quadrature,
        stage == Knob.Stage.MOLECULE
            ? EnsembleSignal.of(other.molecule(), quadrature, lattice.timesFs().toArray(), progress)
            : signal,
        stage == Knob.Stage.OPTICS ? optics(other, lattice) : optics);
  }

  /** The same from fewer members, if it has many. */
  Prediction rough(Progress progress) {
    Molecule molecule = hypothesis.molecule();
    if (molecule.sites() <= 2) {
      return this;
    }
    Quadrature other = hypothesis.setup.quadrature(molecule, Quadrature.Effort.ROUGH);
    return new Prediction(
        hypothesis,
        lattice,
        other,
        EnsembleSignal.of(molecule, other, lattice.timesFs().toArray(), progress),
        optics);
  }

  /** The total population: it rises with the pump, and decays. */
  double[] totals(Axis timesFs) {
    double width = Math.sqrt(2) * hypothesis.start().riseSdFs();
    // The pump's two actions take time, and the second one excites.
    double middle = 0.45 * width + hypothesis.get(Kind.RISE);
    double rate = hypothesis.get(Kind.DECAY) / hypothesis.setup.data.timesFs.last();
    double size = hypothesis.factor(Kind.AMPLITUDE);
    return Vectors.of(
        timesFs.size(),
        t -> {
          double risen = (timesFs.get(t) - middle) / width;
          return size
              * Math.exp(-rate * Math.max(0, timesFs.get(t)))
              * (risen > 4 ? 1 : Erf.erfc(-risen) / 2);
        });
  }

  /** The size of the fully mixed state's spectrum. */
  private double peak() {
    int sites = hypothesis.setup.excitons.length;
    return Robust.peak(Dense.combine(Vectors.of(sites, a -> 1.0 / sites), signal.operator()));
  }

  private double[] baseline() {
    double[] centres = hypothesis.setup.data.centres;
    int count = centres.length;
    double peak = peak();
    double[] baseline = new double[2 * count];
    for (int degree = 0; degree < 3; degree++) {
      for (int part = 0; part < 2; part++) {
        double size = peak * hypothesis.get(Kind.BASELINE.at(degree, part));
        for (int c = 0; c < count; c++) {
          double x = 2 * (centres[c] - centres[0]) / (centres[count - 1] - centres[0]) - 1;
          baseline[part * count + c] += size * (degree == 0 ? 1 : degree == 1 ? x : x * x);
        }
      }
    }
    return baseline;
  }

  private double[] phased(double[] spectrum) {
    double cos = Math.cos(hypothesis.get(Kind.PHASE));
    double sin = Math.sin(hypothesis.get(Kind.PHASE));
    int count = spectrum.length / 2;
    double[] turned = new double[spectrum.length];
    for (int c = 0; c < count; c++) {
      turned[c] = cos * spectrum[c] - sin * spectrum[count + c];
      turned[count + c] = sin * spectrum[c] + cos * spectrum[count + c];
    }
    return turned;
  }

  /**
   * The bins' values with these weights of the corrections' spectra, which are given on the
   * lattice.
   */
  private double[][] seen(double[][] weights) {
    return optics.apply(
        Dense.of(
            lattice.size(),
            t -> {
              double[] spectrum = spectra[t].clone();
              Vectors.addCombination(spectrum, weights[t], operator);
              return Vectors.scaled(total[t], spectrum);
            }));
  }

  /** The bins' values without corrections. */
  double[][] plain() {
    return seen(new double[lattice.size()][0]);
  }

  /** The bins' values with these corrections. */
  double[][] values(Corrections.Sum corrections) {
    double[][] values = seen(corrections.weights());
    boolean drifts = hypothesis.corrections.driftSd() > Corrections.LEAST_DRIFT;
    // A drift that is next to nothing may as well scale the corrections too, which saves a pass.
    double[][] scaled = drifts ? plain() : values;
    for (int x = 0; x < values.length; x++) {
      Vectors.add(values[x], corrections.total()[x], scaled[x]);
    }
    return values;
  }

  /**
   * Whitened values at consecutive delays, outside which they are zero.
   *
   * @param first the first of those delays
   */
  record Column(int first, double[][] values) {}

  /** The column of a term; that of a total's scales these plain values. */
  Column column(Corrections.Term term, double[][] plain) {
    FitData data = hypothesis.setup.data;
    int reach = data.whitening.reach();
    int first;
    double[][] shown;
    if (term.isTotal()) {
      first = data.timesFs.nearest(term.earliestFs());
      shown =
          Dense.of(
              Math.min(plain.length, data.timesFs.nearest(term.latestFs()) + 1 + reach) - first,
              x -> Vectors.scaled(term.height(data.timesFs.get(first + x)), plain[first + x]));
    } else {
      int from = lattice.from(term.earliestFs());
      double[] along = Dense.combine(term.along(), operator);
      double[] across = Dense.combine(term.across(), operator);
      double[][] course = new double[lattice.from(term.latestFs()) - from][along.length];
      for (int j = 0; j < course.length; j++) {
        double time = lattice.timesFs().get(from + j);
        double size = total[from + j] * term.height(time);
        Vectors.add(
            course[j],
            size * Math.cos(term.frequency() * time),
            along,
            size * Math.sin(term.frequency() * time),
            across);
      }
      int[] seen = optics.seeing(from, from + course.length);
      first = seen[0];
      shown = optics.apply(course, from, first, Math.min(plain.length, seen[1] + reach));
    }
    double[][] white = data.whitening.apply(shown, first);
    double[] powers = Vectors.of(white.length, x -> Vectors.dot(white[x], white[x]));
    double floor = term.widthFs() > data.timesFs.last() ? -1 : NEGLIGIBLE * Robust.peak(powers);
    IntSummaryStatistics kept =
        IntStream.range(0, white.length).filter(x -> powers[x] > floor).summaryStatistics();
    return kept.getCount() == 0
        ? new Column(0, new double[0][])
        : new Column(
            first + kept.getMin(), Arrays.copyOfRange(white, kept.getMin(), kept.getMax() + 1));
  }
}
