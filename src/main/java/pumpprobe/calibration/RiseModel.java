package pumpprobe.calibration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.SeparableModel;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ArtefactShape;
import pumpprobe.measurement.CausalKernel;

/**
 * The signal through time zero: decays and beats that start there and are blurred by the IRF, a
 * coherent artefact, and a baseline that may drift. {@link Terms} gives their order.
 */
public final class RiseModel implements SeparableModel {
  /**
   * The priors' standard deviations, over a band's largest signal. They only keep terms that the
   * pixels cannot tell apart from cancelling each other at a huge size.
   */
  private static final double DECAY_SIZE = 3;

  private static final double ARTEFACT_SIZE = 1;

  /** Without pixels before the pump, the baseline is held at zero by a prior this narrow. */
  private static final double NO_SIZE = 1e-4;

  private static final int PRECURSOR_TERMS = 2;
  private static final double NUDGE = 1e-3;

  private final BandSet set;
  private final Terms layout;
  private final double[] artefactSizes;

  /** The model with these terms; their parameters' values are those that a fit gives. */
  public RiseModel(BandSet set, Terms layout) {
    this(set, layout, Vectors.of(set.bands().size(), b -> ARTEFACT_SIZE));
  }

  /** The same with the artefact's expected size in each band, over the band's range. */
  RiseModel(BandSet set, Terms layout, double[] artefactSizes) {
    this.set = set;
    this.layout = layout;
    this.artefactSizes = artefactSizes;
  }

  /** The number of amplitudes in each band. */
  public int size() {
    return layout.causal()
        + layout.artefact()
        + (set.hasPrecursor() ? PRECURSOR_TERMS : 0)
        + layout.count(Role.DRIFT)
        + 1;
  }

  @Override
  public Basis at(double[] values) {
    Terms terms = termsAt(values);
    Blurred blurred = new Blurred(terms);
    int shape = terms.indexOf(Role.WINGS);
    List<Blurred> nudged =
        IntStream.range(shape, terms.indexOf(Role.LIFETIME))
            .mapToObj(
                p ->
                    new Blurred(
                        termsAt(Vectors.of(values.length, q -> values[q] - (q == p ? NUDGE : 0)))))
            .toList();
    return line -> new Line(line, terms, blurred, nudged);
  }

  private Terms termsAt(double[] values) {
    return layout.at(Arrays.stream(values).mapToObj(Parameter::fixed).toList());
  }

  /** The causal terms under one IRF. */
  private final class Blurred {
    final CausalKernel kernel;
    final double[] zero;
    final double[] rates;
    final double[] frequencies;
    final List<CausalKernel.Wave.OnDelays> waves;

    Blurred(Terms terms) {
      kernel = new CausalKernel(set.irf(terms));
      zero = terms.values(Role.ZERO);
      double latest =
          set.bands().stream().mapToDouble(band -> band.zeroFs(zero)).max().orElseThrow();
      int decays = terms.count(Role.LIFETIME);
      double[] beats = terms.values(Role.FREQUENCY);
      rates =
          DoubleStream.concat(
                  Arrays.stream(terms.values(Role.LIFETIME)),
                  Arrays.stream(terms.values(Role.DAMPING)))
              .map(log -> Math.exp(-log))
              .toArray();
      frequencies = Vectors.of(rates.length, k -> k < decays ? 0 : beats[k - decays]);
      waves =
          IntStream.range(0, rates.length)
              .mapToObj(k -> kernel.wave(rates[k], frequencies[k]).on(set.delaysFs(), latest))
              .toList();
    }

    List<double[][]> at(int line) {
      double zeroFs = set.bands().get(line).zeroFs(zero);
      return waves.stream().map(wave -> wave.at(set.series().get(line).columns(), zeroFs)).toList();
    }
  }

  private static Stream<double[]> causalTerms(List<double[][]> waves) {
    return waves.stream()
        .flatMap(wave -> wave.length == 2 ? Stream.of(wave[0]) : Stream.of(wave[0], wave[2]));
  }

  /** One band's terms. */
  private final class Line implements LineBasis {
    private final int line;
    private final Band band;
    private final Terms terms;
    private final Blurred blurred;
    private final List<Blurred> nudged;
    private final int[] columns;
    private final double[] offsets;
    private final List<double[][]> waves;
    private final double[][] hermite;
    private final double[][] all;

    Line(int line, Terms terms, Blurred blurred, List<Blurred> nudged) {
      this.line = line;
      this.terms = terms;
      this.blurred = blurred;
      this.nudged = nudged;
      band = set.bands().get(line);
      columns = set.series().get(line).columns();
      double zero = band.zeroFs(blurred.zero);
      offsets = Vectors.of(columns.length, i -> set.delaysFs()[columns[i]] - zero);
      waves = blurred.at(line);
      hermite = ArtefactShape.of(offsets, terms.artefactSigmaFs(band.position()), terms.artefact());
      List<double[]> list = new ArrayList<>(causalTerms(waves).toList());
      list.addAll(Arrays.asList(hermite).subList(0, terms.artefact()));
      for (int k = 0; set.hasPrecursor() && k < PRECURSOR_TERMS; k++) {
        list.add(precursor(k, 0));
      }
      if (terms.count(Role.DRIFT) > 0) {
        list.add(drift(terms.value(Role.DRIFT)));
      }
      list.add(Vectors.of(columns.length, i -> 1));
      all = list.toArray(double[][]::new);
    }

    /**
     * A constant or a slope that ends at time zero; a logistic curve is near enough to the IRF's.
     */
    private double[] precursor(int power, double shiftSigmas) {
      return Vectors.of(
          columns.length,
          i -> {
            double v = offsets[i] / terms.sigmaFs() - shiftSigmas;
            return columns[i] < set.precursorColumn(line) || v > 12
                ? 0
                : Math.pow(v / 4, power) / (1 + Math.exp(1.7 * v));
          });
    }

    /** From 0 at the first delay to 1 at the last, in the order of measurement. */
    private double[] drift(double logLength) {
      double rate = Math.exp(-logLength);
      double whole = Math.expm1(-rate * set.delaysFs().length);
      return Vectors.of(
          columns.length, i -> (Math.exp(-Math.min(60, rate * columns[i])) - 1) / whole);
    }

    @Override
    public double[][] terms() {
      return all;
    }

    @Override
    public double[] ridge() {
      int causal = terms.causal();
      double size = set.size(line);
      return Vectors.of(
          all.length,
          k ->
              k == all.length - 1
                  ? (set.showsBaseline(line) ? 0 : Math.pow(NO_SIZE * size, -2))
                  : Math.pow(
                      size
                          * (k >= causal && k < causal + terms.artefact()
                              ? artefactSizes[line]
                              : DECAY_SIZE),
                      -2));
    }

    @Override
    public Slopes slopes(double[] amplitudes) {
      Map<Role, List<double[]>> slopes = new EnumMap<>(Role.class);
      Stream.of(Role.values()).forEach(role -> slopes.put(role, new ArrayList<>()));
      BiConsumer<Role, double[]> add =
          (role, column) -> requireNonNull(slopes.get(role)).add(column);
      double[] byZero = new double[columns.length];
      double[] byWidth = new double[columns.length];
      addCausal(amplitudes, byZero, byWidth, add);
      addArtefact(amplitudes, byZero, byWidth, add);
      for (int k = 0; set.hasPrecursor() && k < PRECURSOR_TERMS; k++) {
        int at = terms.causal() + terms.artefact() + k;
        double[] later =
            difference(precursor(k, NUDGE), all[at], amplitudes[at] / NUDGE / terms.sigmaFs());
        Vectors.add(byZero, 1, later);
        Vectors.add(byWidth, 1, Vectors.product(later, offsets));
      }
      add.accept(Role.ZERO, byZero);
      add.accept(Role.WIDTH, byWidth);
      double[] causal = Arrays.copyOf(amplitudes, terms.causal());
      for (int k = 0; k < nudged.size(); k++) {
        add.accept(
            nudged.size() == 1 ? Role.WINGS : k == 0 ? Role.TAIL_SHARE : Role.TAIL,
            difference(
                Dense.combine(causal, all),
                Dense.combine(causal, causalTerms(nudged.get(k).at(line)).toArray(double[][]::new)),
                1 / NUDGE));
      }
      if (terms.count(Role.DRIFT) > 0) {
        int at = all.length - 2;
        add.accept(
            Role.DRIFT,
            difference(drift(terms.value(Role.DRIFT) + NUDGE), all[at], amplitudes[at] / NUDGE));
      }
      return arranged(slopes);
    }

    private static double[] difference(double[] a, double[] b, double factor) {
      double[] difference = new double[a.length];
      Vectors.add(difference, factor, a, -factor, b);
      return difference;
    }

    /** With f′ = IRF − z f; and since f depends on u/σ and z σ alone, σ ∂f/∂σ = −u f′ − z g. */
    private void addCausal(
        double[] amplitudes, double[] byZero, double[] byWidth, BiConsumer<Role, double[]> add) {
      double start = 0;
      int at = 0;
      for (int k = 0; k < waves.size(); k++) {
        double[][] wave = waves.get(k);
        double rate = blurred.rates[k];
        double frequency = blurred.frequencies[k];
        boolean beat = wave.length > 2;
        // The term is the real part of c f, with c = a − i b, and c z = p − i q.
        double a = amplitudes[at++];
        double b = beat ? amplitudes[at++] : 0;
        double p = a * rate + b * frequency;
        double q = b * rate - a * frequency;
        double[] agedSine = wave[beat ? 3 : 1];
        Vectors.add(byZero, p, wave[0], q, wave[beat ? 2 : 0]);
        Vectors.add(byWidth, -p, wave[1], -q, agedSine);
        start += a;
        double[] byLifetime = new double[columns.length];
        Vectors.add(byLifetime, a * rate, wave[1], b * rate, agedSine);
        add.accept(beat ? Role.DAMPING : Role.LIFETIME, byLifetime);
        if (beat) {
          double[] byFrequency = new double[columns.length];
          Vectors.add(byFrequency, -b, wave[1], a, agedSine);
          add.accept(Role.FREQUENCY, byFrequency);
        }
      }
      CausalKernel kernel = blurred.kernel;
      for (int i = 0; i < columns.length && offsets[i] < kernel.lastFs(); i++) {
        byZero[i] -= offsets[i] > kernel.firstFs() ? start * kernel.pulse(offsets[i]) : 0;
      }
      Vectors.add(byWidth, 1, Vectors.product(byZero, offsets));
    }

    private void addArtefact(
        double[] amplitudes, double[] byZero, double[] byWidth, BiConsumer<Role, double[]> add) {
      double[] later =
          ArtefactShape.byTimeZero(
              hermite, terms.artefactSigmaFs(band.position()), amplitudes, terms.causal());
      double[] wider = Vectors.product(later, offsets);
      Vectors.add(byZero, 1, later);
      Vectors.add(byWidth, 1, wider);
      if (terms.count(Role.ARTEFACT_WIDTH) > 0) {
        add.accept(Role.ARTEFACT_WIDTH, wider);
      }
    }

    private Slopes arranged(Map<Role, List<double[]>> slopes) {
      List<double[]> distinct = new ArrayList<>();
      IntStream.Builder column = IntStream.builder();
      DoubleStream.Builder factor = DoubleStream.builder();
      for (Role role : Role.values()) {
        for (int k = 0; k < terms.count(role); k++) {
          // The artefact's slope shares the column of its width, which comes just before.
          column.add(
              distinct.size() + (role == Role.ZERO ? 0 : role == Role.ARTEFACT_SLOPE ? -1 : k));
          factor.add(
              role == Role.ZERO
                  ? band.zeroShape()[k]
                  : role == Role.ARTEFACT_SLOPE ? band.position() : 1);
        }
        distinct.addAll(requireNonNull(slopes.get(role)));
      }
      return new Slopes(
          distinct.toArray(double[][]::new), column.build().toArray(), factor.build().toArray());
    }
  }
}
