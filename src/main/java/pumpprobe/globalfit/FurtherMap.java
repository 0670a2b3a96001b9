package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import pumpprobe.calibration.Onsets;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/** Lines a further map up with the first map of a fit. */
final class FurtherMap {
  private FurtherMap() {}

  /** The map, on the first one's channels if they are to share their spectra. */
  static SpectralMap matched(SpectralMap map, SpectralMap first, boolean sharedSpectra) {
    if (map.metadata().unit() != first.metadata().unit()) {
      throw new PumpProbeException(
          "its spectral axis is in "
              + map.metadata().unit().label()
              + ", but the first map's is in "
              + first.metadata().unit().label()
              + ". Run Convert Spectral Axis on one of them.");
    }
    if (!sharedSpectra || map.spectral().equals(first.spectral())) {
      return map;
    }
    Axis own = map.spectral();
    Axis wanted = first.spectral();
    double[] places =
        Vectors.of(
            wanted.size(),
            y -> {
              double value = wanted.get(y);
              double slack = own.size() > 1 ? own.stepAt(value) / 2 : 0;
              return value < own.first() - slack || value > own.last() + slack
                  ? Double.NaN
                  : Math.max(0, Math.min(own.size() - 1, own.indexOf(value)));
            });
    if (Gaps.present(places).length == 0) {
      throw new PumpProbeException(
          "it shares no channel with the first map, so it cannot share its spectra. Set"
              + " shared_spectra=false.");
    }
    UnaryOperator<Plane> moved =
        plane -> {
          double[][] columns = Dense.of(plane.width(), plane::column);
          return Plane.of(
              plane.width(),
              places.length,
              (x, y) -> Double.isNaN(places[y]) ? Double.NaN : Gaps.at(columns[x], places[y]));
        };
    double[] zeros = map.timeZeroFs();
    return new SpectralMap(
            map.delaysFs(),
            wanted,
            map.slices().stream()
                .map(slice -> Slice.of(slice.label(), slice.planes().stream().map(moved).toList()))
                .toList(),
            map.metadata())
        .withTimeZero(
            map.hasTimeZero()
                ? Vectors.of(wanted.size(), y -> Gaps.at(zeros, own.indexOf(wanted.get(y))))
                : null);
  }

  /**
   * Roughly how much later than these time zeros the map rises; 0 if it shows no rise, or if its
   * steps are too coarse to tell.
   */
  static double shiftFs(SpectralMap map, double[] zerosFs, Run first) {
    return Onsets.of(map)
        .filter(
            onsets -> startsDark(map, onsets) || map.delaysFs().first() < Robust.median(zerosFs))
        .map(
            onsets -> {
              // An onset comes a little before time zero, and alike in both maps.
              double lead =
                  Onsets.of(first.map())
                      .map(own -> lag(own, first.map(), first.map().timeZeroFs()))
                      .orElse(0.0);
              double shift = lag(onsets, map, zerosFs) - lead;
              return Math.abs(shift) < onsets.stepFs() ? 0 : shift;
            })
        .orElse(0.0);
  }

  private static double lag(Onsets onsets, SpectralMap map, double[] zerosFs) {
    return Robust.median(
        Vectors.of(map.height(), y -> onsets.curve().at(map.spectral().get(y)) - zerosFs[y]));
  }

  /** A scan that starts after the pump has the whole signal before what looks like an onset. */
  static boolean startsDark(SpectralMap map, Onsets onsets) {
    Plane plane = map.slice(0).absorptive();
    double[] before =
        Vectors.of(
            map.height(),
            y ->
                Math.abs(
                    Robust.mean(
                        Arrays.copyOf(
                            plane.row(y),
                            1
                                + Math.max(
                                    0,
                                    map.delaysFs()
                                            .interval(onsets.curve().at(map.spectral().get(y)))
                                        - 1)))));
    return Robust.mean(before)
        < Robust.mean(Vectors.of(map.height(), y -> Robust.peak(plane.row(y)))) / 4;
  }
}
