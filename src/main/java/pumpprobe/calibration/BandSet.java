package pumpprobe.calibration;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fitting.SeparableFit;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.DelayCorrelation;
import pumpprobe.measurement.ResidualNoise;
import pumpprobe.measurement.Screening;
import pumpprobe.measurement.Series;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Progress;

/** Bands with their noise, ready to be fitted by a {@link RiseModel}. */
public final class BandSet {
  /** More bands would add cost, and dilute the evidence for a weak term. */
  private static final int MOST_BANDS = 24;

  /** Members lie within this many σ of a band's middle, which widens its rise by 1% at most. */
  private static final double TOLERANCE = 0.25;

  /** While time zero is sought, a longer trace is thinned to about this many delays. */
  private static final int MOST_DELAYS = 170;

  /** It keeps runs of this many, in which the noise's correlation still shows. */
  private static final int RUN = 6;

  /**
   * No model of a real rise is better than about this share of the signal. It counts as noise
   * there, or very clean data would move time zero by a whole width to mend a slight flaw of shape.
   */
  private static final double RISE_FLAW = 0.006;

  /** A band's weight fades once its misfit passes this many times the median band's. */
  private static final double OUTLYING = 3;

  private final double[] delaysFs;
  private final List<Band> bands;
  private final List<Series> series;
  private final double[] sizes;
  private final Circumstances circumstances;

  /**
   * What holds for all bands.
   *
   * @param irf the IRF if it is given; null for the one that the parameters describe
   * @param precursor the signal before time zero, if there is one
   * @param baselineBeforeFs a band has a baseline of its own only with a pixel before this delay
   *     from its time zero
   */
  public record Circumstances(
      @Nullable Irf irf, @Nullable Precursor precursor, double baselineBeforeFs) {
    /** An IRF that is to be found, after a flat baseline. */
    static final Circumstances PLAIN = new Circumstances(null, null, Double.POSITIVE_INFINITY);

    Circumstances with(@Nullable Precursor other) {
      return new Circumstances(irf, other, baselineBeforeFs);
    }
  }

  private BandSet(
      double[] delaysFs, List<Band> bands, List<Series> series, Circumstances circumstances) {
    this.delaysFs = delaysFs;
    this.bands = bands;
    this.series = series;
    this.circumstances = circumstances;
    double[] spans = series.stream().mapToDouble(line -> Robust.range(line.values())).toArray();
    double usual = Robust.median(spans);
    sizes = Vectors.of(spans.length, i -> Math.max(1e-100, Math.max(spans[i], usual / 2)));
  }

  /** These bands as they are, with the noise that their differences show. */
  public static BandSet of(double[] delaysFs, List<Band> bands, Circumstances circumstances) {
    Precursor precursor = circumstances.precursor();
    List<Band> kept =
        precursor == null
            ? bands
            : bands.stream().map(band -> precursor.masked(band, delaysFs)).toList();
    double floor =
        1e-100
            + 1e-3
                * Robust.median(
                    kept.stream().mapToDouble(band -> Robust.range(band.trace())).toArray());
    return new BandSet(
        delaysFs,
        kept,
        Parallel.map(
            kept.size(),
            Progress.NONE,
            b -> {
              double noise = Screening.roughness(kept.get(b).trace());
              return Series.of(
                  kept.get(b).trace(),
                  Vectors.of(delaysFs.length, x -> noise > floor ? noise : floor),
                  DelayCorrelation.WHITE);
            }),
        circumstances);
  }

  /** Channels averaged to bands, each within a narrow range of time zero under these terms. */
  public static BandSet averaged(
      double[] delaysFs, List<Band> channels, Terms terms, Circumstances circumstances) {
    double[] zero = terms.values(Role.ZERO);
    return of(
        delaysFs,
        Band.averaged(channels, MOST_BANDS, band -> band.zeroFs(zero), TOLERANCE * terms.sigmaFs()),
        circumstances);
  }

  /** The same bands at fewer delays, if they have very many: most at the rise, fewer later. */
  public BandSet thinned(Terms terms) {
    return thinned(terms, MOST_DELAYS);
  }

  BandSet thinned(Terms terms, int budget) {
    if (delaysFs.length <= 1.3 * budget) {
      return this;
    }
    return of(
        delaysFs,
        IntStream.range(0, bands.size())
            .mapToObj(
                b ->
                    bands
                        .get(b)
                        .with(
                            thinned(
                                bands.get(b).trace(), offsets(b, terms), terms.sigmaFs(), budget)))
            .toList(),
        circumstances);
  }

  private static double[] thinned(double[] trace, double[] offsets, double sigma, int budget) {
    double[] worth = new double[trace.length];
    for (int x = 0; x < trace.length; x++) {
      double step = offsets[Math.max(1, x)] - offsets[Math.max(1, x) - 1];
      worth[x] = step / (Math.abs(offsets[x]) + 6 * sigma) * (offsets[x] < -6 * sigma ? 0.3 : 1);
    }
    double scale = budget / Arrays.stream(worth).sum();
    for (int pass = 0; pass < 4; pass++) {
      double now = scale;
      scale *= budget / Arrays.stream(worth).map(w -> Math.min(1, now * w)).sum();
    }
    double[] kept = trace.clone();
    double credit = 0.5;
    for (int from = 0; from < trace.length; from += RUN) {
      credit += Math.min(1, scale * worth[from]);
      if (credit >= 1) {
        credit--;
      } else {
        Arrays.fill(kept, from, Math.min(trace.length, from + RUN), Double.NaN);
      }
    }
    return kept;
  }

  /** The same bands with the noise that a fit's residual shows. */
  public BandSet reweighted(Terms terms) {
    double[][] fitted = fitted(fit(terms), terms);
    return weighted(
        ResidualNoise.of(residuals(fitted), fitted, new RiseModel(this, terms).size()),
        fitted,
        terms);
  }

  /** Each band's fit on the whole delay axis, NaN where it has no pixel. */
  public double[][] fitted(SeparableFit fit, Terms terms) {
    return fit.overLines(
            terms.parameters(),
            (b, line) -> series.get(b).spread(line.fitted(), delaysFs.length, Double.NaN))
        .toArray(double[][]::new);
  }

  /** The same bands with this noise, raised at the rise and in bands that the fit does not suit. */
  public BandSet weighted(ResidualNoise noise, double[][] fitted, Terms terms) {
    double[][] residuals = residuals(fitted);
    double[][] sd = Dense.copy(noise.sd());
    double[][] nearness = Dense.of(sd.length, b -> nearness(offsets(b, terms), terms.sigmaFs()));
    for (int b = 0; b < sd.length; b++) {
      double flaw = RISE_FLAW * Robust.range(fitted[b]);
      for (int x = 0; x < sd[b].length; x++) {
        sd[b][x] = nearness[b][x] > 0 ? Math.hypot(sd[b][x], flaw * nearness[b][x]) : sd[b][x];
      }
    }
    distrustOutliers(residuals, sd, (b, x) -> nearness[b][x] > 0.1);
    distrustOutliers(residuals, sd, (b, x) -> nearness[b][x] <= 0.1);
    return new BandSet(
        delaysFs,
        bands,
        Parallel.map(
            bands.size(),
            Progress.NONE,
            b -> Series.of(bands.get(b).trace(), sd[b], noise.correlation())),
        circumstances);
  }

  /** 1 at time zero, and 0 once the rise is over. */
  private static double[] nearness(double[] offsets, double sigma) {
    return Vectors.of(
        offsets.length,
        x ->
            Math.abs(offsets[x]) < 10 * sigma ? Math.exp(-Math.pow(offsets[x] / sigma, 2) / 8) : 0);
  }

  /** Raises the noise of bands that fit some pixels far worse than most bands do. */
  private static void distrustOutliers(
      double[][] residuals, double[][] sd, BiPredicate<Integer, Integer> among) {
    int[][] columns =
        IntStream.range(0, sd.length)
            .mapToObj(
                b ->
                    Arrays.stream(Gaps.present(residuals[b]))
                        .filter(x -> among.test(b, x))
                        .toArray())
            .toArray(int[][]::new);
    double[] misfits =
        Vectors.of(
            sd.length,
            b ->
                Arrays.stream(columns[b])
                    .mapToDouble(x -> Math.pow(residuals[b][x] / sd[b][x], 2))
                    .average()
                    .orElse(0));
    double limit = OUTLYING * Math.max(1, Robust.median(misfits));
    for (int b = 0; b < sd.length; b++) {
      double factor = Math.max(1, misfits[b] / limit);
      for (int x : columns[b]) {
        sd[b][x] *= factor;
      }
    }
  }

  /** The traces less a fit. */
  public double[][] residuals(double[][] fitted) {
    return Parallel.rows(
        fitted.length,
        b -> Vectors.of(delaysFs.length, x -> bands.get(b).trace()[x] - fitted[b][x]));
  }

  /** The same pixels and noise, for bands with other time zeros. */
  BandSet withBands(List<Band> other) {
    return new BandSet(delaysFs, other, series, circumstances);
  }

  /** The same bands under the IRF that the terms describe, in place of a given one. */
  BandSet withOwnIrf() {
    return new BandSet(
        delaysFs,
        bands,
        series,
        new Circumstances(null, circumstances.precursor(), circumstances.baselineBeforeFs()));
  }

  /** The fit of a model with these terms. */
  public SeparableFit fit(Terms terms) {
    return new SeparableFit(series, new RiseModel(this, terms));
  }

  /** Each band's whitened residual on the whole delay axis, zero where it has no pixel. */
  double[][] whitenedResiduals(Terms terms) {
    return fit(terms)
        .overLines(
            terms.parameters(),
            (b, line) -> series.get(b).spread(line.residual(), delaysFs.length, 0))
        .toArray(double[][]::new);
  }

  /** The IRF that goes with some terms. */
  public Irf irf(Terms terms) {
    Irf given = circumstances.irf();
    return given != null ? given : terms.irf();
  }

  /** All delays from a band's time zero. */
  public double[] offsets(int band, Terms terms) {
    double zero = bands.get(band).zeroFs(terms.values(Role.ZERO));
    return Vectors.of(delaysFs.length, x -> delaysFs[x] - zero);
  }

  /** The delay axis. Not to be changed. */
  public double[] delaysFs() {
    return delaysFs;
  }

  public List<Band> bands() {
    return bands;
  }

  public List<Series> series() {
    return series;
  }

  public Circumstances circumstances() {
    return circumstances;
  }

  /** The range of a band's values, or more if it has little signal. */
  public double size(int band) {
    return sizes[band];
  }

  /** Whether a band has pixels before the pump. Otherwise its baseline is taken as zero. */
  public boolean showsBaseline(int band) {
    int[] columns = series.get(band).columns();
    return columns.length == 0
        || delaysFs[columns[0]] < bands.get(band).zeroFs() + circumstances.baselineBeforeFs();
  }

  boolean hasPrecursor() {
    return circumstances.precursor() != null;
  }

  /** The first column in which the precursor's terms hold. */
  int precursorColumn(int band) {
    return requireNonNull(circumstances.precursor()).firstColumn(bands.get(band), delaysFs);
  }
}
