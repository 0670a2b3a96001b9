package pumpprobe.fiji.commands;

import ij.ImagePlus;
import ij.WindowManager;
import java.awt.GraphicsEnvironment;
import java.util.Arrays;
import java.util.Objects;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.view.Explorer;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;

/** The command Explore Pump-Probe. */
@Plugin(
    type = Command.class,
    label = "Explore Pump-Probe",
    description =
        "Shows the true coordinates, the spectrum and the trace under the mouse, with signal and"
            + " response together.",
    headless = true)
public final class Explore extends MapCommand {
  @Override
  void execute(Progress progress) {
    SpectralMap map = map();
    if (map.metadata().has(Metadata.X_TITLE)) {
      throw new PumpProbeException("The image's x axis is not delay.");
    }
    if (GraphicsEnvironment.isHeadless()) {
      // A recorded macro may hold this command, and no result depends on it.
      report().add("Explore Pump-Probe needs a display, and is skipped.");
      return;
    }
    ImagePlus image = image();
    // The newest of the open images that this one was made from, or that was made from it.
    SpectralMap partner =
        Arrays.stream(Objects.requireNonNullElse(WindowManager.getIDList(), new int[0]))
            .sorted()
            .mapToObj(WindowManager::getImage)
            .filter(
                other ->
                    other.getTitle().equals(image.getProp(Deconvolve.SOURCE))
                        || image.getTitle().equals(other.getProp(Deconvolve.SOURCE)))
            .filter(
                other ->
                    other.getWidth() == image.getWidth()
                        && other.getHeight() == image.getHeight()
                        && other.getStackSize() == image.getStackSize())
            .map(MapImages::toMap)
            .filter(
                other ->
                    (other.metadata().kind() == SignalKind.RESPONSE)
                        != (map.metadata().kind() == SignalKind.RESPONSE))
            .findFirst()
            .orElse(null);
    Explorer.open(image, map, partner);
  }
}
