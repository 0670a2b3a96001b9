package pumpprobe.globalfit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pumpprobe.calibration.Calibration;
import pumpprobe.calibration.Onsets;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/** Gives a signal the time zero that it lacks, or says what follows from its lack. */
public final class Timing {
  private Timing() {}

  static boolean isTimed(SpectralMap map) {
    return map.hasTimeZero()
        || map.metadata().has(Metadata.CHIRP_CORRECTED)
        || map.metadata().kind() == SignalKind.RESPONSE;
  }

  /** Whether a map is a signal under an IRF, and not under a probe's field. */
  static boolean isBlurred(Metadata facts) {
    return facts.kind() != SignalKind.RESPONSE
        && facts.kind() != SignalKind.DIAGNOSTIC
        && (facts.has(Metadata.IRF_FWHM) || !facts.has(Metadata.PROBE_FWHM));
  }

  /**
   * The map with a time zero, if it has one or shows one.
   *
   * @param fwhmFs the IRF's, if it is known
   * @param warnings gets those of the calibration
   */
  static SpectralMap found(
      Runs.Source source,
      @Nullable Double fwhmFs,
      boolean shape,
      List<String> warnings,
      Progress progress) {
    SpectralMap map = source.map();
    if (isTimed(map)) {
      return map;
    }
    Double width =
        (fwhmFs != null || StoredCalibration.isEstimated(map.metadata()))
            ? fwhmFs
            : map.metadata().number(Metadata.IRF_FWHM);
    Optional<Calibration> calibration =
        Calibration.ifPossible(
            map.withSlices(
                List.of(new Slice("", map.slice(source.slice()).plane(source.dispersive()), null))),
            new Calibration.Request(false, null, width, shape, false),
            progress);
    calibration.stream()
        .flatMap(found -> found.report().stream())
        .filter(line -> line.startsWith(Metadata.WARNING))
        .forEach(warnings::add);
    return calibration
        .map(
            found ->
                map.withMetadata(found.storedIn(map))
                    .withTimeZero(
                        Arrays.stream(map.spectral().toArray()).map(found.curve()::at).toArray()))
        .orElse(map);
  }

  /** The map for a window of delays: with a time zero, unless the window's start is given. */
  public static SpectralMap forWindow(
      Runs.Source source, @Nullable Double fromFs, List<String> report, Progress progress) {
    SpectralMap map = source.map();
    if (isTimed(map) || !isBlurred(map.metadata()) || map.metadata().has(Metadata.X_TITLE)) {
      return map;
    }
    if (fromFs != null) {
      report.addAll(doubts(map, fromFs));
      return map;
    }
    SpectralMap timed = found(source, null, true, report, progress);
    if (timed.hasTimeZero()) {
      report.add(
          "The map had no time zero. It was found near "
              + Times.format(Robust.median(timed.timeZeroFs()), 3)
              + ".");
    }
    return timed;
  }

  /** A warning if delays count from the file's zero, though the signal starts elsewhere. */
  static List<String> doubts(SpectralMap map, double fromFs) {
    if (isTimed(map) || !isBlurred(map.metadata())) {
      return List.of();
    }
    return Onsets.of(map).stream()
        .filter(
            onsets ->
                Arrays.stream(map.spectral().toArray())
                    .map(onsets.curve()::at)
                    .anyMatch(
                        onset ->
                            Math.abs(onset) > Math.max(4 * onsets.sigmaFs(), Math.abs(fromFs) / 2)))
        .filter(onsets -> FurtherMap.startsDark(map, onsets))
        .map(
            onsets ->
                Metadata.WARNING
                    + " the map has no time zero, so from and the amplitudes count from its delay"
                    + " 0, but the signal starts near "
                    + Times.format(onsets.curve().at(map.spectral().get(map.height() / 2)), 2)
                    + ". Run Find Time Zero first.")
        .toList();
  }
}
