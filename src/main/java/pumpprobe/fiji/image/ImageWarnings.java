package pumpprobe.fiji.image;

import ij.ImagePlus;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SpectralMap;

/** Keeps a command's warnings with the images that it made. */
public final class ImageWarnings {
  private ImageWarnings() {}

  /**
   * Adds the warnings of a report to a map's metadata. Any other image has only the text of Show
   * Info to hold them.
   */
  public static void add(ImagePlus image, List<String> report) {
    List<String> warnings =
        report.stream().filter(line -> line.startsWith(Metadata.WARNING)).distinct().toList();
    if (warnings.isEmpty()) {
      return;
    }
    if (MapImages.hasAxes(image)) {
      SpectralMap map = MapImages.trustingAxes(image);
      MapImages.describe(map.withMetadata(map.metadata().withWarnings(warnings)), image);
    } else {
      image.setProperty(
          "Info",
          Stream.concat(warnings.stream(), Stream.ofNullable(image.getInfoProperty()))
              .collect(Collectors.joining("\n")));
    }
  }
}
