package pumpprobe.fiji.workspace;

import ij.ImagePlus;
import ij.gui.Plot;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.figure.Drawing;
import pumpprobe.fiji.figure.Ranges;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.view.Drawings;
import pumpprobe.fiji.view.MapFigure;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/**
 * One map, plot, picture or table of a step.
 *
 * @param image null for a table
 * @param drawing null for a table, and for an image that only ImageJ can show
 * @param fromLast how many windows the menu's command opens after this one
 */
record Item(
    Stage stage,
    String name,
    @Nullable ImagePlus image,
    @Nullable Drawing drawing,
    @Nullable Table table,
    int fromLast) {
  /** The name of the prepared map. */
  static final String SIGNAL = "Map";

  /** Everything that a command made, the plots first. Maps lose their source's title. */
  static List<Item> of(Stage stage, Runner.Made made, String sourceTitle) {
    List<ImagePlus> shown =
        Stream.of(
                made.plots().stream().map(Plot::getImagePlus),
                made.images().stream(),
                Stream.ofNullable(made.result()))
            .flatMap(Function.identity())
            .toList();
    String prefix = Pattern.quote(sourceTitle.replaceFirst("\\.[A-Za-z]{2,5}$", "") + " ");
    List<Item> items = new ArrayList<>();
    for (int k = 0; k < shown.size(); k++) {
      String name = shown.get(k).getTitle().replaceFirst("^" + prefix + "(?=.)| plot$", "");
      items.add(
          new Item(
              stage,
              (stage.prepares() && k == shown.size() - 1)
                  ? SIGNAL
                  : name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1),
              shown.get(k),
              drawing(shown.get(k)),
              null,
              shown.size() - 1 - k));
    }
    made.tables()
        .forEach(
            (title, table) -> items.add(new Item(stage, title + " (table)", null, null, table, 0)));
    return items;
  }

  private static @Nullable Drawing drawing(ImagePlus image) {
    if (!MapImages.hasAxes(image)) {
      return Drawings.of(image, Ranges.NONE, "").orElse(null);
    }
    return MapFigure.of(MapImages.toMap(image)).withOverlayOf(image);
  }

  /** Its name among all steps' items. */
  String id() {
    return name.equals(SIGNAL) ? name : stage.title + ": " + name;
  }

  @Nullable SpectralMap map() {
    return drawing instanceof MapFigure figure ? figure.map() : null;
  }

  @Override
  public String toString() {
    return name;
  }
}
