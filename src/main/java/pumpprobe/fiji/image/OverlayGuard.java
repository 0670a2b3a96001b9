package pumpprobe.fiji.image;

import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;

/** Hides a map's overlay while ImageJ's own commands have moved the pixels from under it. */
public final class OverlayGuard implements ImageListener {
  private static final String NAME = "pumpprobe.overlayGuard";

  private OverlayGuard() {}

  /** Starts watching all images, once. */
  public static synchronized void install() {
    if (IJ.getProperty(NAME) == null) {
      IJ.setProperty(NAME, NAME);
      ImagePlus.addImageListener(new OverlayGuard());
    }
  }

  /** Hides or shows the overlay. One that the user has hidden stays hidden. */
  public static void check(ImagePlus image) {
    boolean ours = image.getProperty(NAME) != null;
    if (MapImages.hasAxes(image)
        && image.getOverlay() != null
        && (ours || !image.getHideOverlay())
        && MapImages.hasMoved(image) != ours) {
      image.setProperty(NAME, ours ? null : NAME);
      image.setHideOverlay(!ours);
    }
  }

  @Override
  public void imageOpened(ImagePlus image) {
    check(image);
  }

  @Override
  public void imageUpdated(ImagePlus image) {
    check(image);
  }

  @Override
  public void imageClosed(ImagePlus image) {}
}
