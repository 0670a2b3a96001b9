package pumpprobe.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.spectra.SpectralMap;

/** Tells whether a map's slices share one time zero, as a calibration of their mean assumes. */
final class SliceShifts {
  /** Onsets may differ by this many σ through their artefacts alone. */
  private static final double APART = 1.2;

  private static final int MOST_SLICES = 8;

  private SliceShifts() {}

  /** A warning if the onsets of a sample of the slices lie apart. */
  static Optional<String> of(SpectralMap map) {
    int all = map.slices().size();
    int count = Math.min(MOST_SLICES, all);
    List<Onsets> onsets =
        IntStream.range(0, all == 1 ? 0 : count)
            .mapToObj(i -> map.slices().get(i * (all - 1) / (count - 1)))
            .flatMap(slice -> Onsets.of(map.withSlices(List.of(slice))).stream())
            .toList();
    if (onsets.size() < 2) {
      return Optional.empty();
    }
    double[] spectral = map.spectral().toArray();
    Dispersion first = onsets.get(0).curve();
    double spread =
        Robust.range(
            onsets.stream()
                .mapToDouble(
                    own ->
                        Robust.median(
                            Arrays.stream(spectral)
                                .map(w -> own.curve().at(w) - first.at(w))
                                .toArray()))
                .toArray());
    double sigma = Robust.median(onsets.stream().mapToDouble(Onsets::sigmaFs).toArray());
    return spread > Math.max(APART * sigma, 1.5 * onsets.get(0).stepFs())
        ? Optional.of(
            "Warning: the slices rise up to "
                + Times.format(spread, 2)
                + " apart, so one time zero suits none of them and the IRF comes out too wide."
                + " Run Find Time Zero on each scan by itself.")
        : Optional.empty();
  }
}
