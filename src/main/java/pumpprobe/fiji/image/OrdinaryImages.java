package pumpprobe.fiji.image;

import ij.ImagePlus;
import ij.ImageStack;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/** Images that are no maps, passed through code that works on maps. */
public final class OrdinaryImages {
  private OrdinaryImages() {}

  /** The image over pixel indices, each of its planes a slice. */
  public static SpectralMap toMap(ImagePlus image) {
    return new SpectralMap(
        Axis.of(Vectors.of(image.getWidth(), x -> x)),
        Axis.of(Vectors.of(image.getHeight(), y -> y)),
        MapImages.planes(image).stream().map(plane -> new Slice("", plane, null)).toList(),
        Metadata.of(SpectralUnit.PIXEL, SignalKind.DIAGNOSTIC));
  }

  /** A 32-bit image of such a map, with the original's dimensions and spatial calibration. */
  public static ImagePlus like(ImagePlus original, SpectralMap map, String title) {
    ImageStack stack = new ImageStack(map.width(), map.height());
    for (Slice slice : map.slices()) {
      stack.addSlice(
          original.getStack().getSliceLabel(stack.size() + 1),
          MapImages.pixels(slice.absorptive()));
    }
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(original.getNChannels(), original.getNSlices(), original.getNFrames());
    image.setOpenAsHyperStack(original.isHyperStack());
    image.setCalibration(original.getCalibration());
    image.getCalibration().disableDensityCalibration();
    image.resetDisplayRange();
    return image;
  }
}
