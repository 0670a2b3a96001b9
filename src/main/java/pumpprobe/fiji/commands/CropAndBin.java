package pumpprobe.fiji.commands;

import ij.gui.Roi;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.internal.Format;
import pumpprobe.preparation.Regridding;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;

/** The command Crop and Bin Pump-Probe. */
@Plugin(
    type = Command.class,
    label = "Crop and Bin Pump-Probe",
    description =
        "Crops the map by axis values, then averages its pixels in bins. The axes follow.",
    visible = false,
    headless = true)
public final class CropAndBin extends MapCommand {
  @Parameter(
      label = "Delay from (fs)",
      description = "The first delay to keep, on the image's axis.",
      required = false,
      persist = false)
  private @Nullable Double delayFrom;

  @Parameter(
      label = "Delay to (fs)",
      description = "The last delay to keep.",
      required = false,
      persist = false)
  private @Nullable Double delayTo;

  @Parameter(
      label = "Spectral from (image's unit)",
      description = "The lowest spectral value to keep.",
      required = false,
      persist = false)
  private @Nullable Double spectralFrom;

  @Parameter(
      label = "Spectral to (image's unit)",
      description = "The highest spectral value to keep.",
      required = false,
      persist = false)
  private @Nullable Double spectralTo;

  @Parameter(
      label = "Delay bin width (fs)",
      description = "0 leaves the delays as they are.",
      required = false,
      persist = false)
  private Double delayBin = 0.0;

  @Parameter(
      label = "Spectral bin width (image's unit)",
      description = "0 leaves the channels as they are.",
      required = false,
      persist = false)
  private Double spectralBin = 0.0;

  /** A drawn rectangle gives the ranges. */
  @Override
  public Map<String, String> suggestions() {
    Roi roi = image().getRoi();
    if (roi == null || !roi.isArea()) {
      return Map.of();
    }
    SpectralMap map = map();
    java.awt.Rectangle box =
        roi.getBounds().intersection(new java.awt.Rectangle(map.width(), map.height()));
    return box.isEmpty()
        ? Map.of()
        : Map.of(
            "delay_from",
            edge(map.delaysFs(), box.x, -1),
            "delay_to",
            edge(map.delaysFs(), box.x + box.width - 1, 1),
            "spectral_from",
            edge(map.spectral(), box.y, -1),
            "spectral_to",
            edge(map.spectral(), box.y + box.height - 1, 1));
  }

  /** The roundest number from a sample to nearly half a step outside it. */
  private static String edge(Axis axis, int index, int side) {
    double value = axis.get(index);
    double reach = Math.abs(axis.valueAt(index + 0.4 * side) - value);
    return IntStream.rangeClosed(1, 17)
        .mapToObj(
            digits ->
                BigDecimal.valueOf(value)
                    .round(
                        new MathContext(
                            digits, side < 0 ? RoundingMode.FLOOR : RoundingMode.CEILING))
                    .doubleValue())
        .filter(rounded -> Math.abs(rounded - value) <= reach)
        .findFirst()
        .map(Format::exact)
        .orElse(Format.exact(value));
  }

  @Override
  void execute(Progress progress) {
    double far = Double.POSITIVE_INFINITY;
    SpectralMap cropped =
        Regridding.crop(
            map(),
            Objects.requireNonNullElse(delayFrom, -far),
            Objects.requireNonNullElse(delayTo, far),
            Objects.requireNonNullElse(spectralFrom, -far),
            Objects.requireNonNullElse(spectralTo, far));
    setResult(Regridding.bin(cropped, delayBin, spectralBin), titled("cropped"));
  }
}
