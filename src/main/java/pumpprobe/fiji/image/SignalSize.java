package pumpprobe.fiji.image;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Plane;

/**
 * How large a plane's signal is, for the end of a colour scale. It is read from the channels whose
 * traces change by more than their noise, so channels that are dead, stuck or far offset do not set
 * it however many they are, and neither do spikes.
 */
final class SignalSize {
  private static final int MOST_CHANNELS = 300;

  /** A shorter trace cannot tell signal from noise. */
  private static final int FEWEST_DELAYS = 8;

  /** A trace that changes by less than this share of its level shows only 32-bit rounding. */
  private static final double STUCK_SWING = 1e-6;

  /** Filtered white noise swings by about 3 of its standard deviations. */
  private static final double CLEAR_SWING = 5;

  /** Noise with a correlation of 0.9 along delay swings by up to this many of its steps. */
  private static final double CERTAIN_SWING = 15;

  /** A channel this much noisier than the quiet ones has next to no light. */
  private static final double DARK_NOISE = 10;

  /** A level this far above both the signal's swing and the usual level is an offset. */
  private static final double OFFSET_LEVEL = 3;

  /**
   * One trace, without its spikes.
   *
   * @param level its largest absolute value
   * @param swing its range
   * @param noise the standard deviation that its steps suggest
   */
  private record Channel(int row, double level, double swing, double noise) {}

  private SignalSize() {}

  static double of(Plane plane) {
    int stride = 1 + plane.height() / MOST_CHANNELS;
    List<Channel> all =
        IntStream.iterate(0, y -> y < plane.height(), y -> y + stride)
            .filter(y -> 8 * Gaps.present(plane.row(y)).length >= Math.min(plane.width(), 64))
            .mapToObj(y -> channel(plane, y))
            .toList();
    List<Channel> moving = all.stream().filter(c -> c.swing > STUCK_SWING * c.level).toList();
    double quiet = quantile(moving, Channel::noise, 0.1);
    List<Channel> lit =
        moving.isEmpty() ? all : moving.stream().filter(c -> !isDark(plane, c, quiet)).toList();
    List<Channel> clear = lit.stream().filter(c -> c.swing > CLEAR_SWING * c.noise).toList();
    double size;
    if (plane.width() >= FEWEST_DELAYS && clear.size() > lit.size() / 30) {
      double highest =
          OFFSET_LEVEL
              * Math.max(
                  quantile(clear, Channel::swing, 0.99), quantile(clear, Channel::level, 0.5));
      List<Channel> signal = clear.stream().filter(c -> c.level <= highest).toList();
      // A band that has not begun to decay has no swing, but is signal too.
      double steady =
          quantile(lit.stream().filter(c -> c.level <= highest).toList(), Channel::level, 0.7);
      size = Math.max(quantile(signal, Channel::level, 0.99), steady);
    } else {
      size = quantile(lit, Channel::level, 0.7);
    }
    return size > 0 ? size : Math.max(1e-30, plane.present().map(Math::abs).max().orElse(1));
  }

  private static Channel channel(Plane plane, int y) {
    double[] trace = plane.row(y);
    double[] values = Vectors.select(trace, Gaps.present(trace));
    int n = values.length;
    double[] sorted = n < FEWEST_DELAYS ? values.clone() : withoutSpikes(values);
    Arrays.sort(sorted);
    // Spikes that come in pairs pass the filter.
    int cut = sorted.length / 50;
    double low = sorted[cut];
    double high = sorted[sorted.length - 1 - cut];
    double noise = n < 2 ? 0 : Robust.scale(Vectors.of(n - 1, x -> values[x + 1] - values[x]));
    return new Channel(y, Math.max(high, -low), high - low, noise / Math.sqrt(2));
  }

  /** The median of every three neighbours. */
  private static double[] withoutSpikes(double[] v) {
    return Vectors.of(
        v.length - 2,
        x -> Math.max(Math.min(v[x], v[x + 1]), Math.min(Math.max(v[x], v[x + 1]), v[x + 2])));
  }

  /** A strong, fast beat also has large steps, but unlike noise it has them in the next channel. */
  private static boolean isDark(Plane plane, Channel channel, double quiet) {
    if (!(channel.noise > DARK_NOISE * quiet) || channel.swing > CERTAIN_SWING * channel.noise) {
      return false;
    }
    int y = channel.row;
    int next = y + 1 < plane.height() ? y + 1 : y - 1;
    double[] apart = Vectors.of(plane.width(), x -> plane.get(x, y) - plane.get(x, next));
    double unshared = Robust.scale(Vectors.of(apart.length - 1, x -> apart[x + 1] - apart[x]));
    return !(unshared < 0.5 * channel.noise);
  }

  private static double quantile(
      List<Channel> channels, ToDoubleFunction<Channel> value, double fraction) {
    return Robust.quantile(channels.stream().mapToDouble(value).toArray(), fraction);
  }
}
