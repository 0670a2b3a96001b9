package pumpprobe.measurement;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Instrument;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/**
 * A compact copy of the signal that a response came from. Deconvolution drops what is weak and
 * bends what is left, so only the signal can test a model with a known rate of false alarms.
 *
 * <p>It travels as a fact of the response, though not into text files: Base64 of a version, the
 * instrument, the axes and time zero, and each line as a scale and 16-bit values. A large signal is
 * thinned out, not binned, so that every value stays what was measured.
 *
 * @param signal NaN where it was not fitted
 */
public record SignalCopy(SpectralMap signal, Instrument instrument) {
  /** The name of the fact. */
  public static final String FACT = "signal_copy";

  private static final int VERSION = 1;
  private static final int MOST_CHANNELS = 256;
  private static final int MOST_DELAYS = 256;

  /** The text of one slice's pixels after the pulses' overlap; null if they cannot test a model. */
  public static @Nullable String encode(Measurement measurement, double startFs) {
    SpectralMap map = measurement.map();
    Instrument instrument = measurement.response().instrument();
    boolean gaussian =
        !(instrument instanceof Probe probe)
            || (probe.field() instanceof GaussianPulse
                && probe.field().equals(probe.localOscillator()));
    Metadata metadata = map.metadata();
    if (!gaussian
        || map.slices().size() > 1
        || metadata.unit() == SpectralUnit.PIXEL
        || metadata.kind() == SignalKind.POLARIZATION) {
      return null;
    }
    SliceTraces traces =
        measurement
            .between(
                Math.max(startFs, Measurement.START_PER_FWHM * instrument.fwhmFs()),
                Double.POSITIVE_INFINITY)
            .traces();
    int[] rows = thinned(traces.rowsWith(1), MOST_CHANNELS);
    int[] columns =
        thinned(
            IntStream.range(0, map.width())
                .filter(x -> Arrays.stream(rows).anyMatch(y -> !Double.isNaN(traces.lines()[y][x])))
                .toArray(),
            MOST_DELAYS);
    if (columns.length == 0) {
      return null;
    }
    double[][] lines = traces.select(rows).lines();
    ByteBuffer out =
        ByteBuffer.allocate(
            64 + 8 * columns.length + 16 * rows.length + lines.length * (8 + 2 * columns.length));
    out.putInt(VERSION)
        .putInt(columns.length)
        .putInt(rows.length)
        .putInt(lines.length)
        .putDouble(instrument.fwhmFs());
    GaussianPulse pulse = instrument instanceof Probe probe ? (GaussianPulse) probe.field() : null;
    out.putDouble(pulse == null ? 0 : pulse.carrier())
        .putDouble(pulse == null ? 0 : pulse.gddFs2());
    Stream.of(
            map.delaysFs().select(columns).toArray(),
            map.spectral().select(rows).toArray(),
            Vectors.select(map.timeZeroFs(), rows))
        .flatMapToDouble(Arrays::stream)
        .forEach(out::putDouble);
    for (double[] line : lines) {
      double[] values = Vectors.select(line, columns);
      double scale = Math.max(1e-300, Robust.peak(Gaps.zeroed(values))) / Short.MAX_VALUE;
      out.putDouble(scale);
      Arrays.stream(values)
          .forEach(
              value ->
                  out.putShort(
                      Double.isNaN(value) ? Short.MIN_VALUE : (short) Math.round(value / scale)));
    }
    return metadata.unit().label()
        + " "
        + metadata.kind().label()
        + " "
        + Base64.getEncoder().encodeToString(out.array());
  }

  private static int[] thinned(int[] indices, int most) {
    int stride = (indices.length + most - 1) / most;
    return IntStream.range(0, indices.length)
        .filter(i -> i % stride == 0)
        .map(i -> indices[i])
        .toArray();
  }

  /** The copy that a response carries, cut to the response's own range; empty if it has none. */
  public static Optional<SignalCopy> of(SpectralMap response) {
    String text = response.metadata().facts().get(FACT);
    try {
      return text == null ? Optional.empty() : decode(text.split(" ", -1), response);
    } catch (IllegalArgumentException | BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new PumpProbeException(
          "The signal that is stored with the response is damaged. Run Deconvolve Pump-Probe"
              + " again.",
          e);
    }
  }

  private static Optional<SignalCopy> decode(String[] words, SpectralMap response) {
    ByteBuffer in = ByteBuffer.wrap(Base64.getDecoder().decode(words[2]));
    if (in.getInt() != VERSION) {
      return Optional.empty();
    }
    int width = Check.between(FACT, in.getInt(), 1, MOST_DELAYS);
    int height = Check.between(FACT, in.getInt(), 1, MOST_CHANNELS);
    int count = Check.between(FACT, in.getInt(), height, 2 * height);
    double fwhm = in.getDouble();
    double carrier = in.getDouble();
    double gdd = in.getDouble();
    Axis delays = Axis.of(Vectors.of(width, x -> in.getDouble()));
    Axis spectral = Axis.of(Vectors.of(height, y -> in.getDouble()));
    double[] zeros = Vectors.of(height, y -> in.getDouble());
    double[][] lines =
        Dense.of(
            count,
            i -> {
              double scale = in.getDouble();
              return Vectors.of(
                  width,
                  x ->
                      in.getShort(in.position()) == Short.MIN_VALUE
                          ? Double.NaN * in.getShort()
                          : scale * in.getShort());
            });
    SpectralUnit unit = Labelled.parse(SpectralUnit.class, FACT, words[0]);
    // What the user has cropped away, or masked, should not count in the test either.
    Axis kept = response.delaysFs();
    Axis channels = response.spectral();
    double[] places =
        Vectors.of(
            height,
            y -> response.metadata().unit().fromWavenumber(unit.toWavenumber(spectral.get(y))));
    Plane shown = response.slice(0).absorptive();
    Slice slice =
        new SliceTraces(lines, null, height)
            .toSlice(
                "",
                (x, y) ->
                    covers(kept, delays.get(x) - zeros[y])
                            && covers(channels, places[y])
                            && !Double.isNaN(
                                shown.get(
                                    kept.nearest(delays.get(x) - zeros[y]),
                                    channels.nearest(places[y])))
                        ? 1
                        : Double.NaN);
    return Optional.of(
        new SignalCopy(
            new SpectralMap(
                    delays,
                    spectral,
                    List.of(slice),
                    Metadata.of(unit, Labelled.parse(SignalKind.class, FACT, words[1])))
                .withTimeZero(zeros),
            carrier > 0 ? Probe.of(new GaussianPulse(fwhm, carrier, gdd)) : Irf.gaussian(fwhm)));
  }

  private static boolean covers(Axis axis, double value) {
    return value >= axis.first() - axis.stepAt(axis.first()) / 2
        && value <= axis.last() + axis.stepAt(axis.last()) / 2;
  }
}
