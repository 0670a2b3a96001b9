package pumpprobe.fiji;

import static java.util.Objects.requireNonNull;

import ij.IJ;
import ij.ImagePlus;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.scijava.io.AbstractIOPlugin;
import org.scijava.io.IOPlugin;
import org.scijava.io.location.FileLocation;
import org.scijava.io.location.Location;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.image.OverlayGuard;
import pumpprobe.fiji.options.Option;
import pumpprobe.io.MapWriter;
import pumpprobe.spectra.PumpProbeException;

/**
 * Opens instrument files from File > Open and from a drop. Fiji finds this as an {@code IOPlugin},
 * and plain ImageJ through {@code HandleExtraFileTypes}. It serves the plugin and may change.
 */
@Plugin(type = IOPlugin.class, attrs = @Attr(name = "eager"))
public final class InstrumentFiles extends AbstractIOPlugin<ImagePlus> {
  /** Only extensions that nothing else claims. */
  private static final Set<String> EXTENSIONS = Set.of("ufs", "ascii", "sia", "wt5");

  /** SciJava makes one. */
  public InstrumentFiles() {}

  /** Whether a file's name is an instrument's. */
  public static boolean isOne(File file) {
    return file.isFile() && EXTENSIONS.contains(MapWriter.extension(file.toPath()));
  }

  /** The map in a file. A person confirms what was guessed, and may cancel. */
  public static ImagePlus read(File file) {
    Map<String, String> options = Map.of("path", Option.format(file));
    PumpProbeCommand command =
        OpenPreview.open(
            (IJ.getInstance() == null || IJ.isMacro() || GraphicsEnvironment.isHeadless())
                ? options
                : OpenPreview.confirmed(options));
    command.report().forEach(IJ::log);
    OverlayGuard.install();
    return requireNonNull(command.result());
  }

  @Override
  public Class<ImagePlus> getDataType() {
    return ImagePlus.class;
  }

  @Override
  public boolean supportsOpen(Location source) {
    return source instanceof FileLocation location && isOne(location.getFile());
  }

  @Override
  public ImagePlus open(Location source) throws IOException {
    try {
      return read(((FileLocation) source).getFile());
    } catch (PumpProbeException | CancellationException e) {
      throw new IOException(Objects.requireNonNullElse(e.getMessage(), "Cancelled."), e);
    }
  }
}
