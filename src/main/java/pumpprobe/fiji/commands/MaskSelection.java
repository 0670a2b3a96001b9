package pumpprobe.fiji.commands;

import ij.gui.Roi;
import java.awt.Point;
import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.options.Option;
import pumpprobe.internal.Times;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/** The command Mask Pump-Probe Selection. */
@Plugin(
    type = Command.class,
    label = "Mask Pump-Probe Selection",
    description =
        "Marks the pixels of some regions, or of the image's selection, as missing, in all channels"
            + " and slices.",
    visible = false,
    headless = true)
public final class MaskSelection extends MapCommand {
  private static final Pattern REGION =
      Pattern.compile(
          "("
              + Times.TIME
              + ")?\\.\\.("
              + Times.TIME
              + ")? +x +("
              + Times.NUMBER
              + ")?\\.\\.("
              + Times.NUMBER
              + ")?");

  @Parameter(
      label = "Regions",
      description =
          "Delays and spectral values, such as -100..2ps x 510..520; .. x 790.. An end may be left"
              + " out. Empty: the image's selection.",
      required = false,
      persist = false)
  private String regions = "";

  private static int[] within(Axis axis, @Nullable String from, @Nullable String to) {
    return axis.indicesBetween(
        from == null ? axis.first() : Times.parse("regions", from),
        to == null ? axis.last() : Times.parse("regions", to));
  }

  private BitSet ofRegions(SpectralMap map) {
    BitSet masked = new BitSet();
    for (String region : Option.entries(regions)) {
      Matcher ends = REGION.matcher(region);
      if (!ends.matches()) {
        throw new PumpProbeException(
            "regions must be written like -100..200 x 510..520, but has '" + region + "'.");
      }
      int[] columns = within(map.delaysFs(), ends.group(1), ends.group(2));
      int[] rows = within(map.spectral(), ends.group(3), ends.group(4));
      if (columns.length == 0 || rows.length == 0) {
        report()
            .add(
                Metadata.WARNING
                    + " no pixel lies in the region '"
                    + region
                    + "'. Check its order and units.");
      }
      Arrays.stream(rows)
          .forEach(y -> Arrays.stream(columns).forEach(x -> masked.set(y * map.width() + x)));
    }
    return masked;
  }

  private BitSet ofSelection(SpectralMap map) {
    Roi roi = image().getRoi();
    if (roi == null) {
      throw new PumpProbeException(
          "Nothing is selected. Outline what to mask with any selection tool first, or give"
              + " regions.");
    }
    BitSet masked = new BitSet();
    for (Point pixel : roi) {
      if (pixel.x >= 0 && pixel.y >= 0 && pixel.x < map.width() && pixel.y < map.height()) {
        masked.set(pixel.y * map.width() + pixel.x);
      }
    }
    return masked;
  }

  @Override
  void execute(Progress progress) {
    SpectralMap map = map();
    BitSet masked = regions.isBlank() ? ofSelection(map) : ofRegions(map);
    Plane.Pixels factor = (x, y) -> masked.get(y * map.width() + x) ? Double.NaN : 1;
    setResult(map.mapPlanes(plane -> plane.times(factor)), titled("masked"));
    report().add("Masked " + masked.cardinality() + " pixels.");
  }
}
