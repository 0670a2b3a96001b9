package pumpprobe.fiji.workspace;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.figure.Drawing;
import pumpprobe.fiji.figure.Frame;
import pumpprobe.fiji.view.MapFigure;

/** A map that is drawn once for each size, with quick marks over it. */
final class MapCanvas {
  final DrawingPanel panel = new DrawingPanel("map");
  private final BiConsumer<Graphics2D, Frame.Box> marks;
  private @Nullable BufferedImage picture;
  private Frame.@Nullable Box box;

  MapCanvas(BiConsumer<Graphics2D, Frame.Box> marks) {
    this.marks = marks;
  }

  /** Where the map's pixels lie, once it has been drawn. */
  Frame.@Nullable Box box() {
    return box;
  }

  void clear(String why) {
    box = null;
    panel.clear(why);
  }

  void show(MapFigure figure) {
    picture = null;
    panel.show((pen, area, em) -> draw(figure, pen, area, em));
  }

  private void draw(MapFigure figure, Graphics2D pen, Rectangle2D area, double em) {
    // A dense screen has several dots to a unit.
    double density = pen.getTransform().getScaleX();
    int width = Math.max(1, (int) (density * area.getWidth()));
    int height = Math.max(1, (int) (density * area.getHeight()));
    if (picture == null || picture.getWidth() != width || picture.getHeight() != height) {
      Drawing located =
          (inner, any, size) -> {
            inner.scale(density, density);
            box = figure.locate(inner, area, size);
          };
      picture = located.picture(width, height, em);
    }
    Frame.fill(pen, area, picture);
    if (box != null) {
      marks.accept(pen, box);
    }
  }
}
