package pumpprobe.fiji.commands;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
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

  /** The titles in a text, where semicolons separate them. */
  static List<String> titles(String text) {
    return Stream.of(text.split(";")).map(String::strip).filter(title -> !title.isEmpty()).toList();
  }

  /** The newest open image with a title, since plots may share theirs; or the one with an ID. */
  static ImagePlus openImage(String key, String title) {
    ImagePlus other =
        Arrays.stream(Objects.requireNonNullElse(WindowManager.getIDList(), new int[0]))
            .sorted()
            .mapToObj(WindowManager::getImage)
            .filter(image -> image != null && image.getTitle().equals(title))
            .findFirst()
            .orElseGet(
                () ->
                    title.matches("-\\d{1,9}")
                        ? WindowManager.getImage(Integer.parseInt(title))
                        : WindowManager.getImage(title));
    if (other == null) {
      throw new PumpProbeException(
          key
              + ": no open image has the title '"
              + title
              + "'. Open images: "
              + String.join(", ", WindowManager.getImageTitles())
              + ".");
    }
    return other;
  }
}
