package pumpprobe.io.format;

import java.util.stream.IntStream;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;

/** Warns of what suggests that a file was not read as it is meant. */
record Oddities(Hints hints, Overrides options) {
  /** A 16-bit counter that runs over falls by nearly 65536. */
  private static final double OVERFLOW = 50_000;

  void question(SpectralMap map, RawAxis spectral) {
    hints.strangeUnits.forEach(
        (role, name) -> {
          if ((role == AxisRole.DELAY ? options.delayUnit() : options.spectralUnit()) == null
              && (role != AxisRole.DELAY || hints.delayUnit == null)) {
            hints.warn(
                "the "
                    + role.label()
                    + " axis is in "
                    + Source.quote(name)
                    + ", which is no unit that can be read, so its unit is only guessed. Convert"
                    + " it, or give "
                    + role.label()
                    + "_unit.");
          }
        });
    if (options.spectralUnit() == null
        && hints.spectralUnit == null
        && hints.spectralFactor == 1
        && !Guesses.isSpectral(spectral)) {
      hints.warn(
          "the spectral axis starts at "
              + Format.brief(map.spectral().first())
              + ", which looks like a value of the signal. A matrix without axes needs delay_file"
              + " and spectral_file; if this is its axis, give spectral_unit.");
    }
    if (map.metadata().kind() == SignalKind.COUNTS && hints.header == null) {
      Plane plane = map.slice(0).absorptive();
      int[] wrapped =
          IntStream.range(0, map.height()).filter(y -> hasWrapped(plane.row(y))).toArray();
      if (wrapped.length > 0) {
        hints.warn(
            "the counts jump by about 65536 in "
                + wrapped.length
                + " channels from "
                + Format.brief(map.spectral().get(wrapped[0]))
                + " to "
                + Format.brief(map.spectral().get(wrapped[wrapped.length - 1]))
                + ", as where a 16-bit counter runs over. Mask those channels.");
      }
    }
  }

  private static boolean hasWrapped(double[] trace) {
    return Robust.peak(Gaps.zeroed(trace)) < 70_000
        && IntStream.range(1, trace.length).anyMatch(x -> trace[x - 1] - trace[x] > OVERFLOW)
        && IntStream.range(1, trace.length).anyMatch(x -> trace[x] - trace[x - 1] > OVERFLOW);
  }
}
