package pumpprobe.fiji.image;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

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

  /** The newest open image with a title, since plots may share theirs; or the one with an ID. */
  public static Optional<ImagePlus> find(String title) {
    return Arrays.stream(Objects.requireNonNullElse(WindowManager.getIDList(), new int[0]))
        .sorted()
        .mapToObj(WindowManager::getImage)
        .filter(image -> image != null && image.getTitle().equals(title))
        .findFirst()
        .or(
            () ->
                Optional.ofNullable(
                    title.matches("-\\d{1,9}")
                        ? WindowManager.getImage(Integer.parseInt(title))
                        : WindowManager.getImage(title)));
  }
}
