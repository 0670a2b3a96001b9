package pumpprobe.fiji.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Format;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;

/** A spectrum and a kinetic trace through a signal, its response and a fit, drawn together. */
public final class Cuts {
  private static final String SIGNAL = "signal";
  private static final String FIT = "fit";

  /** One map's part in the plots, with all that a cut needs worked out beforehand. */
  private record Layer(
      String name, SpectralMap map, Plane plane, double sign, double[] zeros, Footprints delays) {
    Layer(String name, SpectralMap map, Plane plane, double sign, double[] zeros) {
      this(name, map, plane, sign, zeros, new Footprints(map.delaysFs()));
    }

    double[] spectrum(Plane of, double delayFs) {
      return Vectors.of(
          map.height(), y -> delays.interpolate(x -> of.get(x, y), delayFs + zeros[y]));
    }
  }

  private final List<Layer> layers = new ArrayList<>();
  private final String valueTitle;

  /** Cuts through either map or both; they have the same channels. */
  public Cuts(
      @Nullable SpectralMap signal, @Nullable SpectralMap response, int slice, boolean dispersive) {
    if (signal != null) {
      layers.add(
          new Layer(SIGNAL, signal, signal.slice(slice).plane(dispersive), 1, signal.timeZeroFs()));
    }
    if (response != null) {
      // A response has the sign of ΔA; it is turned over to lie on a signal in ΔT/T.
      boolean turned = signal != null && signal.metadata().kind() == SignalKind.DELTA_T;
      layers.add(
          new Layer(
              turned ? "−response" : "response",
              response,
              response.slice(slice).plane(dispersive),
              turned ? -1 : 1,
              response.timeZeroFs()));
    }
    valueTitle = layers.get(0).map.metadata().valueTitle();
  }

  private Cuts(Cuts other) {
    layers.addAll(other.layers);
    valueTitle = other.valueTitle;
  }

  /** The same with a fit of the first map. It keeps that map's time zero, so that it lies on it. */
  public Cuts withFit(SpectralMap fitted) {
    Cuts cuts = new Cuts(this);
    cuts.layers.add(
        new Layer(
            FIT,
            fitted,
            fitted.slice(0).absorptive(),
            1,
            Vectors.of(
                fitted.height(), y -> layers.get(0).zeros[rowAt(fitted.spectral().get(y))])));
    return cuts;
  }

  private SpectralMap first() {
    return layers.get(0).map;
  }

  /** The channel that is nearest to a spectral value. */
  public int rowAt(double spectral) {
    return first().spectral().nearest(spectral);
  }

  /** The traces of a channel, with delays counted from its time zero, up to a last delay. */
  public Chart trace(String title, int row, double lastFs) {
    double spectral = first().spectral().get(row);
    Chart chart =
        new Chart(
            title,
            Chart.delayTitle(first())
                + " at "
                + Format.brief(spectral)
                + " "
                + first().metadata().unit().label(),
            valueTitle);
    for (Layer layer : layers) {
      int y = layer.map.spectral().nearest(spectral);
      if (rowAt(layer.map.spectral().get(y)) == row) {
        double zero = layer.zeros[y];
        int[] columns = layer.map.delaysFs().indicesBetween(-lastFs / 2 + zero, lastFs + zero);
        add(
            chart,
            layer,
            Vectors.of(columns.length, i -> layer.map.delaysFs().get(columns[i]) - zero),
            plane -> Vectors.select(plane.row(y), columns));
      }
    }
    return chart;
  }

  /** The spectra at a delay after each channel's time zero. */
  public Chart spectrum(String title, double delayFs) {
    Chart chart =
        new Chart(
            title,
            first().metadata().unit().title() + " at " + Times.format(delayFs, 4),
            valueTitle);
    layers.forEach(
        layer ->
            add(
                chart,
                layer,
                layer.map.spectral().toArray(),
                plane -> layer.spectrum(plane, delayFs)));
    return chart;
  }

  /**
   * A spectrum at a delay after time zero, interpolated in each channel; NaN beyond the delays and
   * in a gap between them.
   */
  public static double[] spectrumAt(SpectralMap map, Plane plane, double delayFs) {
    return new Layer("", map, plane, 1, map.timeZeroFs()).spectrum(plane, delayFs);
  }

  private static void add(Chart chart, Layer layer, double[] along, Function<Plane, double[]> cut) {
    double[] values = Vectors.scaled(layer.sign, cut.apply(layer.plane));
    if (layer.name.equals(SIGNAL)) {
      chart.points(layer.name, along, values);
    } else {
      Plane error = layer.plane.standardError();
      chart
          .colour(layer.name.equals(FIT) ? 2 : 1)
          .line(layer.name, along, values, error == null ? null : cut.apply(error));
    }
  }
}
