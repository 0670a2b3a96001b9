package pumpprobe.fiji.view;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.LUT;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import pumpprobe.exciton.Elements;
import pumpprobe.exciton.States;
import pumpprobe.fiji.figure.Page;
import pumpprobe.fiji.figure.Scale;
import pumpprobe.fiji.image.Colours;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.tikhonov.Samples;
import pumpprobe.tomography.DensityMatrices;

/** Pictures of density matrices along delay. */
public final class StateViews {
  private static final int MOST_CURVES = 13;

  private StateViews() {}

  /** The populations and the largest coherences, with 95% bands. */
  public static Chart chart(States states, States errors, boolean onSites) {
    Chart chart =
        Chart.alongDelay(
            "Populations and coherences",
            states.delaysFs(),
            "Density matrix, " + (onSites ? "site" : "exciton") + " basis (trace = 1)");
    int sites = states.basis().size();
    List<String> names = states.names();
    IntStream coherences =
        IntStream.range(sites, names.size())
            .filter(e -> Robust.peak(states.series(e)) >= 0)
            .boxed()
            .sorted(Comparator.comparingDouble(e -> -Robust.peak(states.series(e))))
            .limit(Math.max(0, MOST_CURVES - sites))
            .mapToInt(e -> e)
            .sorted();
    IntStream.concat(IntStream.range(0, sites), coherences)
        .forEach(
            e ->
                chart.line(
                    names.get(e), states.delaysFs().toArray(), states.series(e), errors.series(e)));
    return chart;
  }

  /**
   * One n × n frame for each delay: the real part in channel 1, the imaginary part in channel 2.
   */
  public static ImagePlus stack(States states, String title) {
    Elements basis = states.basis();
    int n = basis.size();
    ImageStack stack = new ImageStack(n, n);
    for (int t = 0; t < states.delaysFs().size(); t++) {
      Samples state = states.elements().get(t);
      double[][] re = basis.real(state.re());
      double[][] im = basis.imaginary(state.re());
      Vectors.add(re, -1, basis.imaginary(state.imOrZero()));
      Vectors.add(im, 1, basis.real(state.imOrZero()));
      String delay = ", " + Format.brief(states.delaysFs().get(t)) + " fs";
      stack.addSlice("real" + delay, MapImages.pixels(Plane.ofRows(re)));
      stack.addSlice("imaginary" + delay, MapImages.pixels(Plane.ofRows(im)));
    }
    ImagePlus plain = new ImagePlus(title, stack);
    plain.setDimensions(2, 1, states.delaysFs().size());
    CompositeImage image = new CompositeImage(plain, IJ.COLOR);
    image.setLuts(new LUT[] {Colours.table(1), Colours.table(1)});
    image.setOpenAsHyperStack(true);
    return image;
  }

  /** A dimer's Bloch vector from above and from the side, coloured by delay. */
  public static Page blochTrajectory(States states) {
    return Canvas.page(1900, 860, 30, canvas -> bloch(canvas, states));
  }

  private static void bloch(Canvas canvas, States states) {
    double em = canvas.em;
    double side = 700;

    List<double[]> vectors =
        states.elements().stream().map(state -> DensityMatrices.blochVector(state.re())).toList();
    Scale unit = Scale.linear(-1.05, 1.05);
    Axis delays = states.delaysFs();
    Scale time = Scale.linear(delays.first(), delays.last() + (delays.size() == 1 ? 1 : 0));
    DoubleFunction<Color> colour = Colours::sequential;
    Rectangle2D box = new Rectangle2D.Double();
    for (int view = 1; view <= 2; view++) {
      box = new Rectangle2D.Double(4.5 * em + (view - 1) * (side + 5 * em), 1.2 * em, side, side);
      canvas.stroke(Color.LIGHT_GRAY, 1);
      canvas.pen.draw(
          new Ellipse2D.Double(
              box.getX() + unit.fraction(-1) * side,
              box.getY() + unit.fraction(-1) * side,
              side / 1.05,
              side / 1.05));
      for (int t = 1; t < vectors.size(); t++) {
        double[] from = vectors.get(t - 1);
        double[] to = vectors.get(t);
        if (!Double.isNaN(Vectors.dot(from, to))) {
          canvas.stroke(colour.apply(time.fraction(delays.get(t))), 2);
          canvas.line(
              box.getX() + unit.fraction(from[0]) * side,
              box.getMaxY() - unit.fraction(from[view]) * side,
              box.getX() + unit.fraction(to[0]) * side,
              box.getMaxY() - unit.fraction(to[view]) * side);
        }
      }
      canvas.stroke(Color.BLACK, 1);
      canvas.pen.draw(box);
      canvas.horizontalTicks(box, unit, 5, 1, true);
      canvas.verticalTicks(box, unit, unit.ticks(5), -1);
      canvas.text("Bloch x = 2 re1_2", box.getCenterX(), box.getMaxY() + 2.6 * em, 0.5);
      canvas.verticalText(
          view == 1 ? "Bloch y = −2 im1_2" : "Bloch z = p1 − p2",
          box.getX() - 3.4 * em,
          box.getCenterY());
    }
    canvas.colourBar(box, time, "Delay (fs)", value -> colour.apply(time.fraction(value)));
  }
}
