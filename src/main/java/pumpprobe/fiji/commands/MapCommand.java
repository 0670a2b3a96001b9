package pumpprobe.fiji.commands;

import ij.ImagePlus;
import ij.WindowManager;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import pumpprobe.fiji.image.ImageWindows;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/** A command that reads the active image, its parameter {@code image}, and leaves it unchanged. */
public abstract class MapCommand extends PumpProbeCommand {
  @Parameter(persist = false)
  private ImagePlus image;

  MapCommand() {}

  final ImagePlus image() {
    if (image == null) {
      throw new PumpProbeException("No image is given.");
    }
    return image;
  }

  final SpectralMap map() {
    return MapImages.toMap(image());
  }

  /** The image's title without a file's extension, and a word after it. */
  final String titled(String suffix) {
    return image().getTitle().replaceFirst("\\.[A-Za-z]{2,5}$", "") + " " + suffix;
  }

  /** The index, from 0, of a slice that is given from 1, or else of the one on display. */
  final int sliceIndex(@Nullable Integer slice) {
    return slice != null ? slice - 1 : (image().getCurrentSlice() - 1) / image().getNChannels();
  }

  /** The map in another open image. */
  static SpectralMap openMap(String key, String title) {
    return MapImages.toMap(openImage(key, title));
  }

  /** The open image with a title or an ID. */
  static ImagePlus openImage(String key, String title) {
    return ImageWindows.find(title)
        .orElseThrow(
            () ->
                new PumpProbeException(
                    key
                        + ": no open image has the title '"
                        + title
                        + "'. Open images: "
                        + String.join(", ", WindowManager.getImageTitles())
                        + "."));
  }
}
