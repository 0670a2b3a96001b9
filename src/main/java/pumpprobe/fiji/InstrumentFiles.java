package pumpprobe.fiji;

import org.scijava.io.AbstractIOPlugin;
import org.scijava.plugin.Attr;
import java.io.File;
import org.scijava.io.location.FileLocation;
import ij.IJ;
import java.io.IOException;
import org.scijava.io.IOPlugin;
import ij.ImagePlus;
import org.scijava.io.location.Location;
import java.util.Map;
import pumpprobe.io.MapWriter;
import pumpprobe.fiji.commands.OpenData;
import pumpprobe.fiji.options.Option;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.image.OverlayGuard;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.spectra.PumpProbeException;
import java.util.Set;
import static java.util.Objects.requireNonNull;

/**
 * Opens instrument files from File > Open and from a drop. Fiji finds this as an {@code IOPlugin},
 * and plain ImageJ through {@code HandleExtraFileTypes}. It serves the plugin and may change.
 */
@Plugin(type = IOPlugin.class, attrs = @Attr(name = "eager"))
public final class InstrumentFiles extends AbstractIOPlugin<ImagePlus> {
  /** Only extensions that nothing else claims. */
  private static final Set<String> EXTENSIONS = Set.of("ufs", "ascii", "sia");

  /** SciJava makes one. */
  public InstrumentFiles() {}

  /** Whether a file's name is an instrument's. */
  public static boolean isOne(File file) {
    return file.isFile() && EXTENSIONS.contains(MapWriter.extension(file.toPath()));
  }

  /** The map in a file, with what was guessed in the Log. */
  public static ImagePlus read(File file) {
    PumpProbeCommand command = (PumpProbeCommand) new OptionSet(OpenData.class).create(Map.of("path", Option.format(file)), null);
    command.run();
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
    } catch (PumpProbeException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
