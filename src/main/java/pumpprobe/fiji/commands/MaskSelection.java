package pumpprobe.fiji.commands;

import ij.gui.Roi;
import java.awt.Point;
import java.util.BitSet;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/** The command Mask Pump-Probe Selection. */
@Plugin(
    type = Command.class,
    label = "Mask Pump-Probe Selection",
    description =
        "Marks the pixels of the image's selection as missing, in all channels and slices.",
    headless = true)
public final class MaskSelection extends MapCommand {
  @Override
  void execute(Progress progress) {
    SpectralMap map = map();
    Roi roi = image().getRoi();
    if (roi == null) {
      throw new PumpProbeException(
          "Nothing is selected. Outline what to mask with any selection tool first.");
    }
    BitSet masked = new BitSet();
    for (Point pixel : roi) {
      if (pixel.x >= 0 && pixel.y >= 0 && pixel.x < map.width() && pixel.y < map.height()) {
        masked.set(pixel.y * map.width() + pixel.x);
      }
    }
    Plane.Pixels factor = (x, y) -> masked.get(y * map.width() + x) ? Double.NaN : 1;
    setResult(map.mapPlanes(plane -> plane.times(factor)), titled("masked"));
    report().add("Masked " + masked.cardinality() + " pixels.");
  }
}
