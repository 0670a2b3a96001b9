package pumpprobe.fiji.view;

import pumpprobe.internal.Times;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Format;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;

/** A spectrum and a kinetic trace through a signal and its response, drawn together. */
public final class Cuts {
  private final @Nullable SpectralMap signal;
  private final @Nullable SpectralMap response;
  private final int slice;
  private final boolean dispersive;

  /** Cuts through either map or both; they have the same channels. */
  public Cuts(
      @Nullable SpectralMap signal, @Nullable SpectralMap response, int slice, boolean dispersive) {
    this.signal = signal;
    this.response = response;
    this.slice = slice;
    this.dispersive = dispersive;
  }

  private SpectralMap either() {
    return requireNonNull(signal != null ? signal : response);
  }

  private String valueTitle() {
    return signal == null || response == null
        ? either().metadata().valueTitle()
        : signal.metadata().valueTitle() + " and response";
  }

  /** The traces of a channel, with delays counted from its time zero, up to a last delay. */
  public Chart trace(String title, int row, double lastFs) {
    Chart chart =
        new Chart(
            title,
            "Delay (fs) at "
                + Format.brief(either().spectral().get(row))
                + " "
                + either().metadata().unit().label(),
            valueTitle());
    add(
        chart,
        (map, plane) -> {
          double zero = map.timeZeroFs()[row];
          int[] columns = map.delaysFs().indicesBetween(-lastFs / 2 + zero, lastFs + zero);
          return new double[][] {
            Arrays.stream(columns).mapToDouble(x -> map.delaysFs().get(x) - zero).toArray(),
            Vectors.select(plane.row(row), columns)
          };
        });
    return chart;
  }

  /** The spectra at a delay after each channel's time zero. */
  public Chart spectrum(String title, double delayFs) {
    Chart chart =
        new Chart(
            title,
            either().metadata().unit().title() + " at " + Times.format(delayFs, 5),
            valueTitle());
    add(
        chart,
        (map, plane) -> new double[][] {map.spectral().toArray(), spectrumAt(map, plane, delayFs)});
    return chart;
  }

  /**
   * A spectrum at a delay after time zero, interpolated in each channel; NaN beyond the delays and
   * in a gap between them.
   */
  public static double[] spectrumAt(SpectralMap map, Plane plane, double delayFs) {
    double[] zero = map.timeZeroFs();
    Footprints delays = new Footprints(map.delaysFs());
    return Vectors.of(
        map.height(), y -> delays.interpolate(x -> plane.get(x, y), delayFs + zero[y]));
  }

  private void add(Chart chart, BiFunction<SpectralMap, Plane, double[][]> cut) {
    if (signal != null) {
      double[][] curve = cut.apply(signal, signal.slice(slice).plane(dispersive));
      chart.points("signal", curve[0], curve[1]);
    }
    if (response != null) {
      // A response has the sign of ΔA; it is turned over to lie on a signal in ΔT/T.
      double sign = signal != null && signal.metadata().kind() == SignalKind.DELTA_T ? -1 : 1;
      Plane plane = response.slice(slice).plane(dispersive);
      Plane error = plane.standardError();
      double[][] curve = cut.apply(response, plane);
      chart.line(
          sign < 0 ? "-response" : "response",
          curve[0],
          Vectors.scaled(sign, curve[1]),
          error == null ? null : cut.apply(response, error)[1]);
    }
  }
}
