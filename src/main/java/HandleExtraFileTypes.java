import ij.IJ;
import ij.ImagePlus;
import ij.plugin.PlugIn;
import java.io.File;
import java.util.concurrent.CancellationException;
import pumpprobe.fiji.InstrumentFiles;
import pumpprobe.spectra.PumpProbeException;

/**
 * Plain ImageJ asks a class of this name about every file that it does not know. This one has a jar
 * of its own, which Fiji does not get, and which ranks below any such class in the plugins folder.
 */
@SuppressWarnings("DefaultPackage") // ImageJ looks for it there.
public final class HandleExtraFileTypes extends ImagePlus implements PlugIn {
  /** ImageJ makes one for each file. */
  public HandleExtraFileTypes() {}

  /** A width of 0 leaves the file to ImageJ, and −1 says that it has been dealt with. */
  @Override
  public void run(String path) {
    File file = new File(path);
    if (path.matches("(?is).*\\.(ufs|ascii|sia|wt5)") && file.isFile()) {
      try {
        ImagePlus map = InstrumentFiles.read(file);
        setImage(map);
        setTitle(map.getTitle());
        setProperties(map.getPropertiesAsArray());
        setLut(map.getProcessor().getLut());
        setOverlay(map.getOverlay());
      } catch (CancellationException e) {
        width = -1;
      } catch (PumpProbeException e) {
        width = -1;
        IJ.error("Open Pump-Probe Data", e.getMessage());
      }
    }
  }
}
