package pumpprobe.fiji.commands;

import ij.ImagePlus;
import ij.WindowManager;
import java.awt.GraphicsEnvironment;
import java.util.Arrays;
import java.util.List;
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
    visible = false,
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
    List<ImagePlus> fitting =
        Arrays.stream(Objects.requireNonNullElse(WindowManager.getIDList(), new int[0]))
            .sorted()
            .mapToObj(WindowManager::getImage)
            .filter(
                other ->
                    other.getHeight() == image.getHeight()
                        && other.getStackSize() == image.getStackSize())
            .filter(other -> isMadeFrom(image, other) || isMadeFrom(other, image))
            .toList();
    SpectralMap partner = fitting.isEmpty() ? null : MapImages.toMap(fitting.get(0));
    Explorer.open(image, map, partner);
  }

  /** A response knows its signal by the pixels, so a saved and renamed one is found too. */
  static boolean isMadeFrom(ImagePlus response, ImagePlus signal) {
    return response.getID() != signal.getID()
        && signal.getBitDepth() == 32
        && MapImages.storedMetadata(response)
            .filter(facts -> facts.kind() == SignalKind.RESPONSE)
            // The first release kept the signal's title.
            .filter(
                facts ->
                    Deconvolve.stamp(signal).equals(facts.facts().get(Deconvolve.SOURCE))
                        || signal.getTitle().equals(response.getProp("PumpProbe.source")))
            .isPresent();
  }
}
