package pumpprobe.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fitting.LineFit;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.Products;
import pumpprobe.fitting.SeparableFit;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.ArtefactShape;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Units;

/**
 * A finished fit of bands.
 *
 * @param set the bands, with the noise of the residual
 * @param terms what was found
 * @param state the fit's last state
 * @param covariance of the free parameters, allowing for shared noise and for a misfit of the rise
 * @param riseExcess the residual's variance around time zero over that elsewhere, if it is larger
 *     beyond doubt; otherwise 1
 * @param rivals other terms that fit nearly as well
 */
public record RiseFit(
    BandSet set,
    Terms terms,
    SeparableFit.State state,
    double[][] covariance,
    double riseExcess,
    List<Rival> rivals) {
  /** The rise reaches this many σ to either side of time zero. */
  static final double RISE_SIGMAS = 4;

  /** Pixels show the baseline until this many σ before time zero. */
  private static final double BASELINE_SIGMAS = 2.5;

  /** Decays and beats are sought in about this many delays at most. */
  private static final int MOST_DELAYS = 500;

  /** A misfit is systematic. Its χ² is taken as this many independent errors, not one a pixel. */
  private static final double MISFIT_MODES = 20;

  /** A time zero and a width that are held. Time zero has two shapes: its error, and a constant. */
  static Terms instrument(double sigmaFs, double shiftFs) {
    return Terms.NONE
        .with(Role.ZERO, List.of(Parameter.fixed(0), Parameter.fixed(shiftFs)))
        .plus(Role.WIDTH, Parameter.fixed(Math.log(sigmaFs)));
  }

  /**
   * Chooses and fits the terms, with time zero and the IRF held.
   *
   * @param channels each with the standard error of its time zero and a 1 as its two shapes
   * @param remembered the terms that a calibration of this map has found, or nothing
   * @param artefact whether there is one; null lets the data say
   */
  public static RiseFit under(
      Irf irf,
      double[] delaysFs,
      List<Band> channels,
      String remembered,
      @Nullable Boolean artefact,
      Progress progress) {
    Terms instrument = instrument(irf.resolutionFs(), 0);

    BandSet whole =
        BandSet.averaged(
            delaysFs,
            channels,
            instrument,
            new BandSet.Circumstances(irf, null, -BASELINE_SIGMAS * irf.resolutionFs()));
    Precursor precursor = Precursor.find(whole, instrument);
    if (precursor != null) {
      whole = BandSet.of(delaysFs, whole.bands(), whole.circumstances().with(precursor));
    }
    BandSet few = whole.thinned(instrument, MOST_DELAYS);
    TermSearch.Freedom freedom = new TermSearch.Freedom(true, artefact, false);
    Optional<Terms> known =
        TermText.parse(remembered, instrument, Moves.of(few, instrument))
            .filter(terms -> artefact == null || artefact == terms.artefact() > 0);
    Terms start =
        known.orElseGet(
            () -> {
              Terms generous = RoughTerms.generous(few, instrument, freedom);
              return generous.at(RoughTerms.roughly(few, generous).parameters());
            });
    TermSearch search = new TermSearch(few, start, freedom, progress);
    search.grow();
    // Rivals are remembered only with the IRF under which the terms have been revised already.
    search.revise(known.isEmpty() ? 2 : StoredCalibration.hasRivals(remembered) ? 0 : 1);
    return search.finish(whole);
  }

  static RiseFit of(BandSet set, Terms terms, SeparableFit.State state, List<Rival> rivals) {
    Chance chance = Chance.of(set, terms);
    double[][] covariance = withSharedNoise(set, terms, state.covariance(), chance);
    double[][] residuals = set.whitenedResiduals(terms);
    double[] sums = new double[2];
    double[] counts = new double[2];
    for (int b = 0; b < residuals.length; b++) {
      double[] offsets = set.offsets(b, terms);
      for (int x : set.series().get(b).columns()) {
        int part = Math.abs(offsets[x]) < RISE_SIGMAS * terms.sigmaFs() ? 0 : 1;
        sums[part] += residuals[b][x] * residuals[b][x];
        counts[part]++;
      }
    }
    double level = counts[1] < counts[0] / 2 ? 1 : Math.max(0.05, sums[1] / counts[1]);
    double doubt = 2 * chance.spread() * Math.sqrt(counts[0] / residuals.length);
    double excess = Math.max(0, sums[0] - level * (counts[0] + doubt));
    return new RiseFit(
        set,
        terms,
        state,
        Dense.of(covariance.length, p -> Vectors.scaled(1 + excess / MISFIT_MODES, covariance[p])),
        1 + excess / Math.max(1, level * counts[0]),
        rivals);
  }

  /** Adds what the patterns of shared noise do to the parameters at each delay. */
  private static double[][] withSharedNoise(
      BandSet set, Terms terms, double[][] own, Chance chance) {
    if (chance.shared().length == 0) {
      return own;
    }
    int width = set.delaysFs().length;
    double[][][] pulls = new double[chance.shared().length][own.length][width];
    List<double[][]> slopes =
        set.fit(terms)
            .overLines(
                terms.parameters(),
                (b, line) -> {
                  LineFit.Sensitivity sensitivity = line.sensitivity();
                  return Dense.of(
                      own.length, p -> set.series().get(b).spread(sensitivity.slope(p), width, 0));
                });
    double[][] total = Dense.copy(own);
    for (int k = 0; k < pulls.length; k++) {
      for (int b = 0; b < slopes.size(); b++) {
        Vectors.add(pulls[k], chance.shared()[k][b], slopes.get(b));
      }
      Vectors.add(total, 1, Products.gram(Dense.times(own, pulls[k])));
    }
    return total;
  }

  /** The variance of a linear function of the parameters in one role. */
  double variance(Role role, double[] weights) {
    int first = terms.indexOf(role);
    double[] all =
        Vectors.of(
            covariance.length,
            p -> p >= first && p < first + terms.count(role) ? weights[p - first] : 0);
    return Math.max(0, Vectors.dot(all, Dense.times(covariance, all)));
  }

  /** The square of the most by which a rival disagrees on a quantity, times its weight. */
  double disagreement(ToDoubleFunction<Terms> quantity) {
    double own = quantity.applyAsDouble(terms);
    return rivals.stream()
        .mapToDouble(
            rival -> rival.weight() * Math.pow(quantity.applyAsDouble(rival.terms()) - own, 2))
        .max()
        .orElse(0);
  }

  /** How all parameters move when a fixed one is raised by 1 and the free ones follow. */
  public double[] following(int fixed) {
    double[] change = Vectors.scaled(-1, Dense.times(state.covariance(), state.curvature()[fixed]));
    change[fixed] = 1;
    return change;
  }

  /** How far each band's signal stands above its noise: the root of the χ² that it explains. */
  double[] strengths() {
    int signal = terms.causal() + terms.artefact();
    return set
        .fit(terms)
        .overLines(
            terms.parameters(),
            (b, line) -> {
              double[] sum = Dense.combine(Arrays.copyOf(line.amplitudes(), signal), line.terms());
              double[] flat = line.terms()[line.terms().length - 1];
              Vectors.add(sum, -Vectors.dot(sum, flat) / Vectors.dot(flat, flat), flat);
              return Math.sqrt(Math.max(0, Vectors.dot(sum, sum) - signal));
            })
        .stream()
        .mapToDouble(d -> d)
        .toArray();
  }

  /** The artefact's height over that of the sample's signal at the rise, in the median band. */
  static double artefactShare(BandSet set, Terms terms) {
    return Robust.median(
        set
            .fit(terms)
            .overLines(
                terms.parameters(),
                (b, line) -> {
                  double[][] all = line.basis().terms();
                  double[] offsets =
                      Vectors.select(set.offsets(b, terms), set.series().get(b).columns());
                  double[] sample =
                      Dense.combine(Arrays.copyOf(line.amplitudes(), terms.causal()), all);
                  double[] both =
                      Dense.combine(
                          Arrays.copyOf(line.amplitudes(), terms.causal() + terms.artefact()), all);
                  return Robust.peak(Vectors.of(both.length, i -> both[i] - sample[i]))
                      / Robust.peak(
                          Vectors.of(
                              both.length,
                              i -> offsets[i] < RISE_SIGMAS * terms.sigmaFs() ? sample[i] : 0));
                })
            .stream()
            .mapToDouble(d -> d)
            .toArray());
  }

  /** The terms in words, such as "3 decays, a coherent artefact and a static baseline". */
  public String describe(SignalKind kind) {
    BiFunction<Role, String, String> counted =
        (role, name) ->
            terms.count(role) == 0
                ? ""
                : terms.count(role) + " " + name + (terms.count(role) > 1 ? "s, " : ", ");
    return counted.apply(Role.LIFETIME, "decay")
        + counted.apply(Role.FREQUENCY, "beat")
        + (terms.artefact() == 0
            ? "no " + ArtefactShape.name(kind)
            : "a "
                + ArtefactShape.name(kind)
                + (kind == SignalKind.COUNTS ? " with a FWHM of " : " of ")
                + Times.format(terms.artefactSigmaFs(0) * Units.FWHM_PER_SIGMA, 3))
        + (terms.count(Role.DRIFT) == 0 ? " and a static baseline" : " and a drifting baseline");
  }

  /**
   * For each way in which terms can differ, the likeliest rival that does; and the tail's error.
   */
  List<Rival> leadingRivals() {
    List<Rival> leading = new ArrayList<>();
    for (ToDoubleFunction<Terms> feature :
        List.<ToDoubleFunction<Terms>>of(
            t -> t.value(Role.TAIL_SHARE),
            Terms::artefact,
            t -> t.count(Role.LIFETIME),
            t -> t.value(Role.WIDTH))) {
      ToDoubleFunction<Rival> threat =
          rival ->
              rival.weight()
                  * Math.min(
                      1,
                      Math.pow(
                          feature.applyAsDouble(rival.terms()) - feature.applyAsDouble(terms), 2));
      rivals.stream()
          .filter(rival -> threat.applyAsDouble(rival) > 0 && !leading.contains(rival))
          .max(Comparator.comparingDouble(threat))
          .ifPresent(leading::add);
    }
    if (terms.count(Role.TAIL) > 0) {
      double[] along = covariance[terms.indexOf(Role.TAIL_SHARE)];
      double sd = Math.sqrt(along[terms.indexOf(Role.TAIL_SHARE)]);
      double step = (terms.value(Role.TAIL_SHARE) > 0.5 ? -1 : 1) / Math.max(1e-9, sd);
      List<Parameter> own = terms.parameters();
      leading.add(
          new Rival(
              terms.at(
                  IntStream.range(0, along.length)
                      .mapToObj(p -> own.get(p).at(own.get(p).value() + step * along[p]))
                      .toList()),
              1));
    }
    return leading;
  }

  /** A fit of the same bands under each rival of this search, and of a calibration in a text. */
  public List<Map.Entry<Rival, SeparableFit>> rivalFits(String remembered) {
    BandSet free = set.withOwnIrf();
    return Stream.concat(
            leadingRivals().stream().map(rival -> Map.entry(rival, set.fit(rival.terms()))),
            TermText.rivals(remembered, Moves.of(set, terms)).stream()
                .map(rival -> Map.entry(rival, free.fit(rival.terms()))))
        .toList();
  }
}
