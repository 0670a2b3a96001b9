package pumpprobe.fiji.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.Point;
import java.awt.geom.Rectangle2D;
import java.util.Map;
import org.junit.jupiter.api.Test;
import pumpprobe.fiji.figure.Frame;
import pumpprobe.fiji.figure.Scale;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;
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
  void aHandleMovesAloneAndTheCurveAsAWhole() {
    SpectralMap map =
        Maps.of(Axis.linear(0, 1000, 11), Axis.linear(400, 700, 101), (t, w) -> 0)
            .withTimeZero(Vectors.of(101, y -> 200));
    assertEquals(
        "412 200; 505 300; 595 200; 688 200",
        new Drag(BOX, new Point(20, 65), new Point(30, 65)).timeZero(map).get("points"));
    assertEquals(
        "412 100; 505 100; 595 100; 688 100",
        new Drag(BOX, new Point(80, 50), new Point(70, 50)).timeZero(map).get("points"));
  }
}
