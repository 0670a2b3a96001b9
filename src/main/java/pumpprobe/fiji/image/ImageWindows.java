package pumpprobe.fiji.image;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;

/** Images in ImageJ's windows. */
public final class ImageWindows {
  private static final int COMFORTABLE_SIZE = 336;

  private ImageWindows() {}

  /** Shows an image under a title of its own, and enlarges a small one. */
  public static void show(ImagePlus image) {
    image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
    image.show();
    ImageCanvas canvas = image.getCanvas();
    for (int step = 0;
        canvas != null
            && step < 12
            && Math.max(image.getWidth(), image.getHeight()) * canvas.getMagnification()
                < COMFORTABLE_SIZE;
        step++) {
      canvas.zoomIn(0, 0);
    }
  }

  /** A copy of the whole image with its axes, whatever is selected. */
  public static ImagePlus copy(ImagePlus image) {
    ImagePlus copy = image.duplicate();
    copy.setTitle(image.getTitle());
    copy.setProperties(image.getPropertiesAsArray());
    return copy;
  }
}
