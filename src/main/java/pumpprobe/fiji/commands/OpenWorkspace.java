package pumpprobe.fiji.commands;

import ij.ImagePlus;
import ij.WindowManager;
import java.awt.GraphicsEnvironment;
import java.io.File;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.workspace.Workspace;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/** The command Pump-Probe Workspace. */
@Plugin(
    type = Command.class,
    label = "Pump-Probe Workspace",
    description =
        "Opens the whole analysis in one window, on the active map or on a file. It has no dialog.",
    visible = false,
    headless = true)
public final class OpenWorkspace extends PumpProbeCommand {
  @Parameter(
      label = "File",
      description =
          "A data file or a saved analysis. Empty: the active map, or else the window asks.",
      required = false,
      persist = false)
  private @Nullable File path;

  @Override
  void execute(Progress progress) {
    if (GraphicsEnvironment.isHeadless()) {
      report().add("Pump-Probe Workspace needs a display, and is skipped.");
      return;
    }
    Workspace.open(new WorkspaceSteps(), path, path == null ? activeMap() : null);
  }

  /** The active image if it is meant as a map. One whose axes are stale is refused. */
  private static @Nullable ImagePlus activeMap() {
    ImagePlus image = WindowManager.getCurrentImage();
    if (image == null) {
      return null;
    }
    try {
      SpectralMap map = MapImages.toMap(image);
      return map.metadata().has(Metadata.X_TITLE)
          ? null
          : MapImages.hasAxes(image) ? image : MapImages.toImage(map, image.getTitle());
    } catch (PumpProbeException noMap) {
      if (MapImages.hasAxes(image)) {
        throw noMap;
      }
      return null;
    }
  }
}
