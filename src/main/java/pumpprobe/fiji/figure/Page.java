package pumpprobe.fiji.figure;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.jfree.graphics2d.svg.SVGGraphics2D;
import org.jfree.graphics2d.svg.ViewBox;
import pumpprobe.fiji.image.ImageFiles;
import pumpprobe.internal.Format;
import pumpprobe.io.MapWriter;
import pumpprobe.io.SafeFile;
import pumpprobe.spectra.PumpProbeException;

/**
 * A drawing at its size in print, in dots at 300 an inch.
 *
 * @param em the font's size in those dots
 */
public record Page(Drawing drawing, int width, int height, double em) {
  /** Dots in a millimetre. */
  public static final double DOTS_A_MM = 300 / 25.4;

  /** Dots in a typographer's point. */
  public static final double DOTS_A_POINT = 300 / 72.0;

  private static final String PROPERTY = "PumpProbe.page";

  /** The page as an image, which remembers it so that it can be saved as vectors later. */
  public ImagePlus image(String title) {
    ImagePlus image = new ImagePlus(title, drawing.picture(width, height, em));
    image.setProperty(PROPERTY, this);
    return image;
  }

  /** The page that an image was made from, if it still has that size. */
  public static Optional<Page> of(ImagePlus image) {
    return image.getProperty(PROPERTY) instanceof Page page
            && page.width == image.getWidth()
            && page.height == image.getHeight()
        ? Optional.of(page)
        : Optional.empty();
  }

  /** Refuses a name whose extension is no figure's. */
  public static void checkName(Path path) {
    if (!Set.of("png", "svg", "pdf").contains(MapWriter.extension(path))) {
      throw new PumpProbeException(
          "A figure's name must end in .png, .svg or .pdf: " + path.getFileName());
    }
  }

  /** Saves the page in the format that the extension names. Text stays text in SVG and PDF. */
  public void save(Path path) {
    checkName(path);
    switch (MapWriter.extension(path)) {
      case "svg" -> SafeFile.writeText(path, out -> out.write(svg()));
      case "pdf" -> pdf(path);
      default -> ImageFiles.savePng(drawing.picture(width, height, em), path);
    }
  }

  private String svg() {
    SVGGraphics2D pen = new SVGGraphics2D(width, height);
    pen.setFontMapper(family -> "Liberation Sans, Arial, Helvetica, sans-serif");
    pen.setDefsKeyPrefix("figure");
    drawing.onWhite(pen, width, height, em);
    // XML has no way to hold a control character.
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        + pen.getSVGElement(null, false, new ViewBox(0, 0, width, height), null, null)
            .replaceFirst(
                "<svg ",
                "<svg width=\"" + millimetres(width) + "\" height=\"" + millimetres(height) + "\" ")
            .replaceAll("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F]", " ");
  }

  private static String millimetres(int dots) {
    return Format.rounded(dots / DOTS_A_MM, 4) + "mm";
  }

  private void pdf(Path path) {
    try {
      SafeFile.write(path, out -> PdfPage.write(this, out));
    } catch (NoClassDefFoundError e) {
      throw new PumpProbeException(
          "A PDF needs the library OpenPDF, which is not in the folder jars. Install the plugin as"
              + " its README says, or save as .svg.",
          e);
    }
  }
}
