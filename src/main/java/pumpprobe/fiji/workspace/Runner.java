package pumpprobe.fiji.workspace;

import ij.ImagePlus;
import ij.gui.Plot;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/** Runs the menu's commands, which are known here only by their class names. */
public interface Runner {
  /**
   * What a command made.
   *
   * @param fitted the map that a global fit predicts
   */
  record Made(
      @Nullable ImagePlus result,
      List<ImagePlus> images,
      List<Plot> plots,
      Map<String, Table> tables,
      List<String> report,
      @Nullable SpectralMap fitted) {}

  /** A command's options. */
  OptionSet options(String command);

  /** Runs a command on the first of some images. A figure takes the others as its panels. */
  Made run(String command, Map<String, String> options, List<ImagePlus> images, Progress progress);

  /** A failure in the user's words. */
  String describe(Throwable failure);
}
