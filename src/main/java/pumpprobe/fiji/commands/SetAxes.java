package pumpprobe.fiji.commands;

import static java.util.Objects.requireNonNull;

import ij.ImagePlus;
import java.io.File;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Vectors;
import pumpprobe.io.TableFile;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/** The command Set Pump-Probe Axes. */
@Plugin(
    type = Command.class,
    label = "Set Pump-Probe Axes",
    description =
        "Makes a map of any image, or corrects one. What is left empty is taken from the image,"
            + " trusting that it fits.",
    visible = false,
    headless = true)
public final class SetAxes extends MapCommand {
  @Parameter(
      label = "Delay file",
      description = "The delay of each column, one a line.",
      required = false,
      persist = false)
  private @Nullable File delayFile;

  @Parameter(
      label = "Delay file's unit",
      description = "The unit of delay_file.",
      choices = {"fs", "ps", "ns", "us", "ms", "s"},
      required = false,
      persist = false)
  private String delayUnit = "fs";

  @Parameter(
      label = "Spectral file",
      description = "The spectral value of each row, one a line.",
      required = false,
      persist = false)
  private @Nullable File spectralFile;

  @Parameter(
      label = "Spectral unit",
      description = "The unit that the spectral values are in; they are not converted.",
      choices = {"auto", "nm", "cm-1", "eV", "pixel"},
      required = false,
      persist = false)
  private String spectralUnit = AUTO;

  @Parameter(
      label = "Signal",
      description = "What the pixels measure.",
      choices = {"auto", "dA", "dT/T", "heterodyne", "response", "counts"},
      required = false,
      persist = false)
  private String signal = AUTO;

  @Parameter(
      label = "Signal unit",
      description =
          "Such as OD, mOD or counts. It names the values and changes none. Empty: as it is.",
      required = false,
      persist = false)
  private @Nullable String signalUnit;

  @Override
  void execute(Progress progress) {
    ImagePlus image = image();
    SpectralMap old =
        delayFile != null && (spectralFile != null || !MapImages.hasAxes(image))
            ? null
            : MapImages.hasAxes(image) ? MapImages.trustingAxes(image) : map();
    double[] delays =
        delayFile == null
            ? requireNonNull(old).delaysFs().toArray()
            : Arrays.stream(TableFile.readVector(delayFile.toPath()))
                .map(Labelled.parse(DelayUnit.class, "delay_unit", delayUnit)::toFs)
                .toArray();
    double[] spectral =
        spectralFile != null
            ? TableFile.readVector(spectralFile.toPath())
            : old != null ? old.spectral().toArray() : Vectors.of(image.getHeight(), y -> y);
    Metadata metadata =
        old != null
            ? old.metadata()
            : MapImages.storedMetadata(image)
                .orElse(
                    Metadata.of(
                        SpectralUnit.PIXEL,
                        image.getNChannels() == 2 ? SignalKind.HETERODYNE : SignalKind.DELTA_A));
    metadata =
        metadata
            .withUnit(
                Objects.requireNonNullElse(
                    orAuto(SpectralUnit.class, "spectral_unit", spectralUnit), metadata.unit()))
            .withKind(
                Objects.requireNonNullElse(
                    orAuto(SignalKind.class, "signal", signal), metadata.kind()));
    metadata = signalUnit == null ? metadata : metadata.withFact(Metadata.SIGNAL_UNIT, signalUnit);
    SpectralMap map = SpectralMap.ofMonotonic(delays, spectral, MapImages.slices(image), metadata);
    setResult(
        old != null && old.hasTimeZero() && delayFile == null && spectralFile == null
            ? map.withTimeZero(old.timeZeroFs())
            : map,
        titled("map"));
  }
}
