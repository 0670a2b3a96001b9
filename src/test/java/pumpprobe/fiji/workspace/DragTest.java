package pumpprobe.fiji.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.Point;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Map;
import org.junit.jupiter.api.Test;
import pumpprobe.fiji.commands.FindTimeZero;
import pumpprobe.fiji.figure.Frame;
import pumpprobe.fiji.figure.Scale;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Maps;

/** A box of 100 by 100 dots, over 0 to 1000 fs and 400 to 700 nm. */
class DragTest {
  private static final Frame.Box BOX =
      new Frame.Box(
          new Rectangle2D.Double(0, 0, 100, 100), Scale.linear(0, 1000), Scale.linear(400, 700));

  @Test
  void aRectangleBecomesTheAxesValues() {
    assertEquals(
        "100..300 x 520..640", new Drag(BOX, new Point(30, 20), new Point(10, 60)).region());
    assertEquals(
        Map.of("delay_to", "500", "spectral_from", "550"),
        new Drag(BOX, new Point(-5, -5), new Point(50, 50)).crop());
  }

  @Test
  void aHandleMovesNoPartOfAWideSpectrumMuchFurtherThanItself() {
    SpectralMap map =
        Maps.of(Axis.linear(0, 1000, 11), Axis.linear(400, 1200, 201), (t, w) -> 0)
            .withTimeZero(Vectors.of(201, y -> 200));
    Frame.Box box =
        new Frame.Box(
            new Rectangle2D.Double(0, 0, 100, 1000),
            Scale.linear(0, 1000),
            Scale.linear(400, 1200));
    for (Point2D handle : new Drag(box, new Point(), new Point()).handles(map)) {
      Point from = new Point(20, (int) handle.getY());
      double[] moved =
          MapImages.toMap(
                  Calls.run(
                          FindTimeZero.class,
                          MapImages.toImage(map, "map"),
                          "source",
                          "points",
                          "order",
                          3,
                          "points",
                          new Drag(box, from, new Point(30, from.y)).timeZero(map).get("points"))
                      .result())
              .timeZeroFs();
      assertEquals(110, Robust.peak(Vectors.of(moved.length, y -> moved[y] - 200)), 15);
    }
  }

  @Test
  void aHandleMovesAloneAndTheCurveAsAWhole() {
    SpectralMap map =
        Maps.of(Axis.linear(0, 1000, 11), Axis.linear(400, 700, 101), (t, w) -> 0)
            .withTimeZero(Vectors.of(101, y -> 200));
    assertEquals(
        "403 200; 442 200; 559 300; 682 200",
        new Drag(BOX, new Point(20, 47), new Point(30, 47)).timeZero(map).get("points"));
    assertEquals(
        "403 100; 442 100; 559 100; 682 100",
        new Drag(BOX, new Point(80, 50), new Point(70, 50)).timeZero(map).get("points"));
  }
}
