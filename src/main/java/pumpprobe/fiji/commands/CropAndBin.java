package pumpprobe.fiji.commands;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.preparation.Regridding;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;

/** The command Crop and Bin Pump-Probe. */
@Plugin(
    type = Command.class,
    label = "Crop and Bin Pump-Probe",
    description =
        "Crops the map by axis values, then averages its pixels in bins. The axes follow.",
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
