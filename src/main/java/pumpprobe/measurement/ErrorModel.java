package pumpprobe.measurement;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SharedErrors;
import pumpprobe.spectra.Slice;

/**
 * How the pixels of one slice err. In line i of the {@link SliceTraces}, at delay x, the error is
 *
 * <pre>σ(i, x) [ε(i, x) + Σ f(i) g(x)] + Σ p(i) a(x)</pre>
 *
 * <p>Here ε has unit variance and is alike over a few channels at most. The {@link Factor}s f g and
 * the {@link Pattern}s p a are shared by all channels. Along delay, all follow one {@link
 * DelayCorrelation}. Arrays are not copied, and must not be changed.
 *
 * <p>Errors may be unknown, and stay so through every operation. Pixels then count alike, with σ =
 * 1, which serves to weigh a fit but must not be reported.
 */
public final class ErrorModel {
  /**
   * A fluctuation that grows with each pixel's own noise, as the laser's does.
   *
   * @param pattern f, a unit vector over the lines
   * @param variance the variance of g at each delay
   */
  public record Factor(double[] pattern, double[] variance) {}

  /**
   * An error of one spectral shape, as that of a fitted component is.
   *
   * @param shape p, over the lines
   * @param amplitude the standard deviation of a at each delay
   */
  public record Pattern(double[] shape, double[] amplitude) {}

  /**
   * How errors go together.
   *
   * @param channels over how many channels ε is alike; NaN where nothing is known of that
   */
  record Links(
      List<Factor> factors, List<Pattern> patterns, double channels, DelayCorrelation alongDelay) {}

  private final double[][] own;

  /** Stored standard errors, which stand even where their patterns alone would exceed them. */
  private final double @Nullable [][] stored;

  private final int height;
  private final Links links;
  private final boolean known;

  ErrorModel(double[][] own, double @Nullable [][] stored, int height, Links links, boolean known) {
    this.own = own;
    this.stored = stored;
    this.height = height;
    this.links = links;
    this.known = known;
  }

  /**
   * Noise of these levels, shared factors and correlation.
   *
   * @param own σ at [line][delay]
   * @param height the number of channels, of which complex data have twice as many lines
   */
  public static ErrorModel of(
      double[][] own, int height, List<Factor> factors, DelayCorrelation alongDelay) {
    return new ErrorModel(
        own, null, height, new Links(List.copyOf(factors), List.of(), 1, alongDelay), true);
  }

  /** The errors that a slice carries; unknown unless every plane has standard errors. */
  static ErrorModel storedIn(Slice slice, DelayCorrelation alongDelay) {
    int width = slice.absorptive().width();
    int height = slice.absorptive().height();
    List<Plane> planes = slice.planes();
    if (planes.stream().anyMatch(plane -> plane.standardError() == null)) {
      double[] ones = Vectors.of(width, x -> 1);
      return new ErrorModel(
          Dense.of(planes.size() * height, i -> ones),
          null,
          height,
          new Links(List.of(), List.of(), Double.NaN, DelayCorrelation.WHITE),
          false);
    }
    double[][] total =
        Dense.of(
            planes.size() * height,
            i -> requireNonNull(planes.get(i / height).standardError()).row(i % height));
    SharedErrors shared = slice.sharedErrors();
    List<Pattern> patterns =
        shared == null
            ? List.of()
            : IntStream.range(0, shared.patterns().length)
                .mapToObj(
                    k ->
                        new Pattern(
                            withLinesSign(shared.patterns()[k], height), shared.amplitudes()[k]))
                .toList();
    return new ErrorModel(
        Dense.of(
            total.length,
            i ->
                Vectors.of(
                    width,
                    x ->
                        Math.sqrt(
                            Math.max(0, total[i][x] * total[i][x] - variance(patterns, i, x))))),
        total,
        height,
        new Links(
            List.of(),
            patterns,
            shared == null ? Double.NaN : shared.correlationChannels(),
            alongDelay),
        true);
  }

  /** A slice of this size with these errors stored in it, or with none if they are unknown. */
  public Slice storeIn(Slice slice) {
    List<Plane> planes = slice.planes();
    Slice plain =
        Slice.of(
            slice.label(),
            IntStream.range(0, planes.size())
                .mapToObj(
                    part -> {
                      Plane plane = planes.get(part);
                      double[][] total = Dense.of(height, y -> total(part * height + y));
                      return plane.withStandardError(
                          known
                              ? Plane.of(
                                  plane.width(),
                                  height,
                                  (x, y) ->
                                      Double.isNaN(plane.get(x, y)) ? Double.NaN : total[y][x])
                              : null);
                    })
                .toList());
    return !linksChannels()
        ? plain
        : plain.withSharedErrors(
            new SharedErrors(
                links.patterns.stream()
                    .map(p -> withLinesSign(Gaps.zeroed(p.shape), height))
                    .toArray(double[][]::new),
                links.patterns.stream().map(p -> Gaps.zeroed(p.amplitude)).toArray(double[][]::new),
                links.channels));
  }

  private static double[] withLinesSign(double[] shape, int height) {
    return Vectors.of(shape.length, i -> i < height ? shape[i] : -shape[i]);
  }

  private static double variance(List<Pattern> patterns, int line, int x) {
    double variance = 0;
    for (Pattern pattern : patterns) {
      double size = pattern.shape[line] * pattern.amplitude[x];
      variance += size * size;
    }
    return variance;
  }

  public boolean isKnown() {
    return known;
  }

  /** The number of channels. */
  public int height() {
    return height;
  }

  /** The number of lines. */
  public int lines() {
    return own.length;
  }

  /** σ: the standard deviation of the noise that a line does not share with all others. */
  public double[] own(int line) {
    return own[line];
  }

  /** The standard deviation of each of a line's pixels. */
  public double[] total(int line) {
    if (stored != null) {
      return stored[line];
    }
    if (links.factors.isEmpty() && links.patterns.isEmpty()) {
      return own[line];
    }
    double[] multiple = Vectors.of(own[line].length, x -> 1);
    links.factors.forEach(
        factor ->
            Vectors.add(multiple, factor.pattern[line] * factor.pattern[line], factor.variance));
    return Vectors.of(
        multiple.length,
        x ->
            links.patterns.isEmpty()
                ? own[line][x] * Math.sqrt(multiple[x])
                : Math.sqrt(
                    own[line][x] * own[line][x] * multiple[x] + variance(links.patterns, line, x)));
  }

  /** The standard deviation at [channel][delay], as the root mean square over the quadratures. */
  public double[][] byChannel() {
    return Parallel.rows(
        height,
        y -> {
          double[] first = total(y);
          double[] second = total(y + own.length - height);
          return Vectors.of(
              first.length, x -> Math.sqrt((first[x] * first[x] + second[x] * second[x]) / 2));
        });
  }

  public List<Factor> factors() {
    return links.factors;
  }

  public List<Pattern> patterns() {
    return links.patterns;
  }

  /** Whether anything is known of how the channels' errors go together. */
  public boolean linksChannels() {
    return !Double.isNaN(links.channels);
  }

  /** Over how many channels ε is alike; 1 where that is not known. */
  public double correlationChannels() {
    return linksChannels() ? links.channels : 1;
  }

  public DelayCorrelation alongDelay() {
    return links.alongDelay;
  }

  /** The same errors, with ε alike over so many channels. */
  public ErrorModel alikeOver(double channels) {
    return new ErrorModel(
        own,
        stored,
        height,
        new Links(links.factors, links.patterns, channels, links.alongDelay),
        known);
  }

  /** Noise that is white along delay, and as strong as this is at low frequencies. */
  public ErrorModel asWhite() {
    if (links.alongDelay.isWhite()) {
      return this;
    }
    ErrorModel slow =
        scale(Vectors.of(own.length, i -> Math.sqrt(links.alongDelay.longRunVariance())));
    return new ErrorModel(
        slow.own,
        slow.stored,
        height,
        new Links(slow.factors(), slow.patterns(), links.channels, DelayCorrelation.WHITE),
        known);
  }

  /** The errors of some delays and channels. Those that were neighbours are taken to stay so. */
  public ErrorModel select(int[] columns, int[] rows) {
    int[] lines =
        IntStream.range(0, own.length / height * rows.length)
            .map(i -> i / rows.length * height + rows[i % rows.length])
            .toArray();
    UnaryOperator<double[][]> pick =
        all -> Dense.of(lines.length, i -> Vectors.select(all[lines[i]], columns));
    return new ErrorModel(
        pick.apply(own),
        stored == null ? null : pick.apply(stored),
        rows.length,
        new Links(
            links.factors.stream()
                .map(
                    f ->
                        new Factor(
                            Vectors.select(f.pattern, lines), Vectors.select(f.variance, columns)))
                .toList(),
            links.patterns.stream()
                .map(
                    p ->
                        new Pattern(
                            Vectors.select(p.shape, lines), Vectors.select(p.amplitude, columns)))
                .toList(),
            links.channels,
            links.alongDelay),
        known);
  }

  /** The errors of pixels that were multiplied by one factor for each line. */
  public ErrorModel scale(double[] factors) {
    if (!known) {
      return this;
    }
    double[] signs = Arrays.stream(factors).map(Math::signum).toArray();
    UnaryOperator<double[][]> times =
        all -> Dense.of(all.length, i -> Vectors.scaled(Math.abs(factors[i]), all[i]));
    return new ErrorModel(
        times.apply(own),
        stored == null ? null : times.apply(stored),
        height,
        new Links(
            links.factors.stream()
                .map(f -> new Factor(Vectors.product(f.pattern, signs), f.variance))
                .toList(),
            links.patterns.stream()
                .map(p -> new Pattern(Vectors.product(p.shape, factors), p.amplitude))
                .toList(),
            links.channels,
            links.alongDelay),
        true);
  }

  /** The errors of the means over runs of neighbouring delays and channels, less any NaN. */
  public ErrorModel bin(List<int[]> columns, List<int[]> rows) {
    if (!known || (columns.size() == own[0].length && rows.size() == height)) {
      return select(
          columns.stream().mapToInt(bin -> bin[0]).toArray(),
          rows.stream().mapToInt(bin -> bin[0]).toArray());
    }
    return ErrorBins.of(this, columns, rows);
  }

  /** Lines with these errors, turned into lines of independent unit errors. NaN stays NaN. */
  public double[][] whiten(double[][] lines) {
    double[][] columns = Vectors.transposed(lines);
    double[][] white = new Whitening(this, columns).apply(columns, 0);
    return Dense.of(
        lines.length,
        i -> Vectors.of(columns.length, x -> Double.isNaN(lines[i][x]) ? Double.NaN : white[x][i]));
  }
}
