package pumpprobe.kinetics;

import org.jspecify.annotations.Nullable;
import pumpprobe.globalfit.DelayWindow;
import pumpprobe.spectra.SpectralMap;

/** One plane of a map between two delays, which count from each channel's time zero. */
public final class Window {
  final DelayWindow pixels;

  /**
   * Selects the pixels.
   *
   * @param slice the slice's index, from 0
   * @param fromFs null starts after pulse overlap, as far as the map knows of it, or else at 0
   * @param toFs null runs to the end
   */
  public Window(
      SpectralMap map,
      int slice,
      boolean dispersive,
      @Nullable Double fromFs,
      @Nullable Double toFs) {
    pixels = new DelayWindow(map, slice, dispersive, fromFs, toFs);
  }

  /** The map that this is a part of. */
  public SpectralMap map() {
    return pixels.map;
  }
}
