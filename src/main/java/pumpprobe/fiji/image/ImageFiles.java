package pumpprobe.fiji.image;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.io.TiffEncoder;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import pumpprobe.io.MapReader;
import pumpprobe.io.MapWriter;
import pumpprobe.io.OpenOptions;
import pumpprobe.io.Opened;
import pumpprobe.io.SafeFile;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.PumpProbeException;

/** Maps in all formats, TIFF included, and pictures as PNG. */
public final class ImageFiles {
  private ImageFiles() {}

  /**
   * Opens a map. A TIFF holds its own axes, so only its signal and spectral unit can be overridden.
   */
  public static Opened open(Path path, OpenOptions options) {
    if (!MapReader.isTiff(path)) {
      return MapReader.open(path, options);
    }
    Opened first =
        new Opened(
            Source.read(path, () -> options.applyToStored(MapImages.toMap(openTiff(path)))),
            List.of("Opened " + path.getFileName() + " (TIFF)"));
    Path second = options.dispersive();
    return second == null ? first : MapReader.joined(first, open(second, new OpenOptions()));
  }

  private static ImagePlus openTiff(Path path) {
    File file = path.toAbsolutePath().toFile();
    try {
      FileInfo[] planes =
          new ij.io.TiffDecoder(file.getParent() + File.separator, file.getName()).getTiffInfo();
      if (planes == null || planes.length == 0) {
        throw new IOException("it has no image");
      }
      FileInfo first = planes[0];
      double pixels = (double) first.width * first.height * Math.max(planes.length, first.nImages);
      Limits.checkPixels(pixels);
      // ImageJ would fill what a truncated file lacks with zeros.
      if (pixels <= 0
          || (first.compression <= FileInfo.COMPRESSION_NONE
              && first.getOffset() + pixels * first.getBytesPerPixel() > file.length())) {
        throw new IOException("it is truncated");
      }
      ImagePlus image =
          planes.length > 1
              ? new Opener().openTiffStack(planes)
              : new ij.io.FileOpener(first).openImage();
      if (image == null) {
        throw new IOException("ImageJ cannot decode it");
      }
      return image;
    } catch (IOException
        | IndexOutOfBoundsException
        | NegativeArraySizeException
        | ArithmeticException
        | OutOfMemoryError e) {
      throw new PumpProbeException("The TIFF is damaged: " + e.getMessage() + ".", e);
    }
  }

  /** Whether a name asks for TIFF. */
  public static boolean isTiffName(Path path) {
    return Set.of("tif", "tiff").contains(MapWriter.extension(path));
  }

  /**
   * Saves an image with all its planes, properties and overlay. A failure leaves the old file
   * whole.
   */
  public static void saveTiff(ImagePlus image, Path path) {
    SafeFile.write(
        path,
        out -> {
          // FileSaver's own methods report a failure in a dialog, or leave out the properties.
          ImagePlus whole = image.getStack().isVirtual() ? image.duplicate() : image;
          FileSaver saver = new FileSaver(whole);
          FileInfo contents = whole.getFileInfo();
          contents.description = saver.getDescriptionString();
          contents.info = whole.getInfoProperty();
          contents.sliceLabels = whole.getStack().getSliceLabels();
          contents.properties = whole.getPropertiesAsArray();
          Overlay overlay = whole.getOverlay();
          if (overlay != null && overlay.size() > 0) {
            contents.overlay =
                Stream.of(overlay.toArray())
                    .map(ij.io.RoiEncoder::saveAsByteArray)
                    .toArray(byte[][]::new);
          }
          if (whole.isComposite()) {
            saver.saveDisplayRangesAndLuts(whole, contents);
          }
          new TiffEncoder(contents).write(out);
        });
  }

  /** Saves a picture as PNG at 300 dots an inch. */
  public static void savePng(BufferedImage picture, Path path) {

    SafeFile.write(
        path,
        out -> {
          javax.imageio.ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
          IIOMetadata metadata =
              writer.getDefaultImageMetadata(
                  javax.imageio.ImageTypeSpecifier.createFromRenderedImage(picture), null);
          IIOMetadataNode density = new IIOMetadataNode("pHYs");
          density.setAttribute("pixelsPerUnitXAxis", "11811");
          density.setAttribute("pixelsPerUnitYAxis", "11811");
          density.setAttribute("unitSpecifier", "meter");
          IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
          root.appendChild(density);
          metadata.mergeTree(root.getNodeName(), root);
          try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.write(new javax.imageio.IIOImage(picture, null, metadata));
          } finally {
            writer.dispose();
          }
        });
  }
}
