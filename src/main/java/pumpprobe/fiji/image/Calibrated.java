package pumpprobe.fiji.image;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.List;
import java.util.stream.Stream;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/** ImageJ's own calibration, which can describe only evenly spaced axes. */
final class Calibrated {
  private Calibrated() {}

  /**
   * Calibrates each axis that is even, and leaves the others in pixels rather than show wrong
   * values.
   */
  static void write(SpectralMap map, Calibration calibration) {
    Axis delays = map.delaysFs();
    Axis spectral = map.spectral();
    boolean evenX = delays.isEven() && delays.size() > 1 && !map.metadata().has(Metadata.X_TITLE);
    boolean evenY = spectral.isEven() && spectral.size() > 1;
    calibration.setXUnit(evenX ? "fs" : "pixel");
    calibration.setYUnit(evenY ? map.metadata().unit().label() : "pixel");
    if (evenX) {
      calibration.pixelWidth = (delays.last() - delays.first()) / (delays.size() - 1);
      calibration.xOrigin = -delays.first() / calibration.pixelWidth;
    }
    if (evenY) {
      calibration.pixelHeight = (spectral.last() - spectral.first()) / (spectral.size() - 1);
      calibration.yOrigin = -spectral.first() / calibration.pixelHeight;
    }
  }

  /** The map of an ordinary image. Two channels are taken as heterodyne, and one as ΔA. */
  static SpectralMap read(ImagePlus image, List<Slice> slices) {
    Calibration calibration = image.getCalibration();
    String xUnit = calibration.getXUnit().replace("µ", "u").replace("sec", "s");
    DelayUnit delayUnit =
        Stream.of(DelayUnit.values())
            .filter(unit -> unit.label().equals(xUnit))
            .findFirst()
            .orElseThrow(
                () ->
                    new PumpProbeException(
                        "'"
                            + image.getTitle()
                            + "' has no delay axis: its x unit is '"
                            + calibration.getXUnit()
                            + "'. Open it with Open Pump-Probe Data, calibrate x in fs or ps under"
                            + " Image > Properties, or run Set Pump-Probe Axes."));
    String yUnit = calibration.getYUnit().replaceAll("1/cm|cm\\^-1|cm⁻¹", "cm-1");
    SpectralUnit unit =
        Stream.of(SpectralUnit.values())
            .filter(candidate -> candidate.label().equalsIgnoreCase(yUnit))
            .findFirst()
            .orElse(SpectralUnit.PIXEL);
    double[] delays = Vectors.of(image.getWidth(), x -> delayUnit.toFs(calibration.getX(x)));
    double[] spectral =
        Vectors.of(
            image.getHeight(),
            y -> unit == SpectralUnit.PIXEL ? y : calibration.getY(y, image.getHeight()));
    SignalKind kind = image.getNChannels() == 2 ? SignalKind.HETERODYNE : SignalKind.DELTA_A;
    return SpectralMap.ofMonotonic(
        delays,
        spectral,
        slices,
        Metadata.of(unit, kind)
            .withStep(
                "Axes from the calibration of "
                    + image.getTitle()
                    + "; signal taken as "
                    + kind.label()));
  }
}
