package pumpprobe.fiji.workspace;

import static java.util.Objects.requireNonNull;

import java.awt.BasicStroke;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.Box;
import javax.swing.ButtonGroup;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import javax.swing.JToggleButton;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.figure.Frame;
import pumpprobe.fiji.figure.Ranges;
import pumpprobe.fiji.figure.Scale;
import pumpprobe.fiji.view.Cuts;
import pumpprobe.fiji.view.MapFigure;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;

/** The map with the spectrum and the trace under the cursor, and the tools that draw on it. */
final class MapTab {
  private static final Color MARK = new Color(30, 30, 30, 150);

  final JPanel panel = new JPanel(new BorderLayout());
  private final Pipeline pipeline;
  private final MapCanvas canvas = new MapCanvas(this::mark);
  private final DrawingPanel spectrum = new DrawingPanel("spectrum");
  private final DrawingPanel trace = new DrawingPanel("trace");
  private final JComboBox<String> view =
      Widgets.named(new JComboBox<>(new String[] {"Signal", "Response", "Fit residual"}), "view");
  private final JComboBox<String> plane = Widgets.named(new JComboBox<>(), "plane");
  private final JLabel readout = Widgets.named(Widgets.label(" "), "readout");
  private final JLabel hint = Widgets.label(Tool.ZOOM.hint);
  private Tool tool = Tool.ZOOM;
  private Ranges zoom = Ranges.NONE;
  private List<Outcome> shown = List.of();
  private @Nullable MapFigure figure;
  private @Nullable Cuts cuts;
  private @Nullable Drag drag;

  /** The cursor, as the delay after time zero and the spectral value. */
  private @Nullable Point2D cursor;

  private boolean pinned;

  MapTab(Pipeline pipeline) {
    this.pipeline = pipeline;
    JPanel bar = Widgets.row(Widgets.label("Show"), view, plane, Widgets.label("    Drag to"));
    ButtonGroup tools = new ButtonGroup();
    for (Tool each : Tool.values()) {
      JToggleButton button =
          Widgets.named(new JToggleButton(each.title, each == tool), "tool." + each.title);
      button.setMargin(new Insets(1, 6, 1, 6));
      button.setToolTipText(each.hint);
      button.addActionListener(event -> choose(each));
      tools.add(button);
      bar.add(button);
    }
    bar.add(Box.createHorizontalStrut(10));
    bar.add(readout);
    view.addActionListener(event -> rebuild());
    plane.addActionListener(event -> rebuild());
    plane.setVisible(false);
    JPanel plots = new JPanel(new GridLayout(2, 1));
    plots.add(spectrum);
    plots.add(trace);
    plots.setPreferredSize(new Dimension(400, 100));
    canvas.panel.setPreferredSize(new Dimension(500, 100));
    JSplitPane split = new JSplitPane(JSplitPane.HORIZONTAL_SPLIT, true, canvas.panel, plots);
    split.setResizeWeight(0.55);
    split.setDividerSize(4);
    hint.setForeground(Widgets.QUIET);
    panel.add(bar, BorderLayout.NORTH);
    panel.add(split);
    panel.add(Widgets.row(hint), BorderLayout.SOUTH);
    Mouse mouse = new Mouse();
    canvas.panel.addMouseListener(mouse);
    canvas.panel.addMouseMotionListener(mouse);
    pipeline.onChange(this::refresh);
    rebuild();
  }

  private void choose(Tool other) {
    tool = other;
    hint.setText(other.hint);
    if (other != Tool.ZOOM) {
      // The steps' options count in the signal's delays.
      view.setSelectedIndex(0);
    }
    canvas.panel.repaint();
  }

  private void refresh() {
    List<Outcome> results = pipeline.results();
    if (results.equals(shown)) {
      return;
    }
    if (!results.isEmpty() && (shown.isEmpty() || !results.get(0).equals(shown.get(0)))) {
      cursor = null;
      pinned = false;
      zoom = Ranges.NONE;
      shown = results;
      view.setSelectedIndex(0);
    }
    shown = results;
    Outcome prepared = pipeline.prepared();
    List<String> planes =
        prepared == null ? List.of() : planeNames(requireNonNull(prepared.main().map()));
    if (planes.size() != plane.getItemCount()) {
      plane.setModel(new DefaultComboBoxModel<>(planes.toArray(String[]::new)));
      plane.setVisible(planes.size() > 1);
    }
    rebuild();
  }

  private static List<String> planeNames(SpectralMap map) {
    return IntStream.rangeClosed(1, map.slices().size())
        .boxed()
        .flatMap(
            z ->
                (map.isComplex() ? Stream.of("absorptive", "dispersive") : Stream.of(""))
                    .map(
                        part ->
                            ((map.slices().size() > 1 ? "slice " + z : "") + " " + part).strip()))
        .toList();
  }

  private @Nullable Outcome result(Stage stage) {
    return shown.stream().filter(outcome -> outcome.stage == stage).findFirst().orElse(null);
  }

  private void rebuild() {
    Outcome prepared = pipeline.prepared();
    Outcome response = result(Stage.DECONVOLVE);
    Outcome fit = result(Stage.GLOBAL_FIT);
    Outcome wanted = Arrays.asList(prepared, response, fit).get(view.getSelectedIndex());
    if (prepared == null || wanted == null) {
      figure = null;
      canvas.clear(
          prepared == null
              ? "No map is open. Open a file, or drop one here."
              : "The step that makes this map has not run.");
      spectrum.clear("");
      trace.clear("");
      readout.setText(" ");
      return;
    }
    SpectralMap signal = requireNonNull(prepared.main().map());
    int index = Math.max(0, plane.getSelectedIndex());
    int slice = signal.isComplex() ? index / 2 : index;
    boolean dispersive = signal.isComplex() && index % 2 == 1;
    boolean isResponse = signal.metadata().kind() == SignalKind.RESPONSE;
    Cuts both =
        new Cuts(
            isResponse ? null : signal,
            isResponse ? signal : response == null ? null : response.main().map(),
            slice,
            dispersive);
    cuts =
        (fit != null && fit.fitted != null && index == fittedPlane(fit, signal))
            ? both.withFit(fit.fitted)
            : both;
    MapFigure whole = (MapFigure) requireNonNull(wanted.main().drawing());
    if (index > 0 && wanted.stage != Stage.GLOBAL_FIT) {
      whole =
          MapFigure.of(whole.map(), whole.map().slice(slice).plane(dispersive), whole.valueTitle())
              .withOverlayOf(wanted.image());
    }
    try {
      figure = whole.within(zoom, null, "");
    } catch (PumpProbeException outside) {
      // A crop has taken away what the zoom showed.
      zoom = Ranges.NONE;
      figure = whole;
    }
    canvas.show(figure);
    follow((cursor == null || !pinned) ? strongest(whole) : cursor);
  }

  private static int fittedPlane(Outcome fit, SpectralMap signal) {
    int slice = (int) Double.parseDouble(fit.options.getOrDefault("slice", "1")) - 1;
    return signal.isComplex() ? 2 * slice + (fit.options.containsKey("channel") ? 1 : 0) : slice;
  }

  /** A place to start from: the channel that changes most for its noise, soon after time zero. */
  private static Point2D strongest(MapFigure figure) {
    SpectralMap map = figure.map();
    int every = 1 + map.height() / 64;
    int row =
        every
            * Vectors.indexOfLargest(
                Gaps.zeroed(
                    Vectors.of(
                        (map.height() - 1) / every + 1,
                        k -> contrast(figure.plane().row(k * every)))));
    return new Point2D.Double(
        figure.delays().valueAt(0.5) - map.timeZeroFs()[row], map.spectral().get(row));
  }

  private static double contrast(double[] trace) {
    return Robust.range(trace)
        / (1e-300 + Robust.scale(Vectors.of(trace.length - 1, x -> trace[x + 1] - trace[x])));
  }

  private void follow(Point2D place) {
    cursor = place;
    if (figure == null || cuts == null) {
      return;
    }
    SpectralMap map = figure.map();
    int row = map.spectral().nearest(place.getY());
    double zero = map.timeZeroFs()[row];
    int column = map.delaysFs().nearest(place.getX() + zero);
    double delay = map.delaysFs().get(column) - zero;
    Scale delays = figure.delays();
    spectrum.show(
        cuts.spectrum("", delay)
            .drawing(
                new Ranges(null, null, null, zoom.spectralFrom(), zoom.spectralTo(), null, null),
                ""));
    trace.show(
        cuts.trace("", cuts.rowAt(map.spectral().get(row)), Double.POSITIVE_INFINITY)
            .drawing(
                new Ranges(
                    delays.from() - zero,
                    delays.to() - zero,
                    delays.linearUntil(),
                    null,
                    null,
                    null,
                    null),
                ""));
    readout.setText(
        Times.format(delay, 4)
            + (map.hasTimeZero() ? " after time zero, " : ", ")
            + Format.rounded(map.spectral().get(row), 5)
            + " "
            + map.metadata().unit().label()
            + ": "
            + Format.rounded(figure.plane().get(column, row), 4));
    canvas.panel.repaint();
  }

  private void mark(Graphics2D pen, Frame.Box box) {
    if (figure == null) {
      return;
    }
    SpectralMap map = figure.map();
    pen.clip(box.area());
    pen.setColor(MARK);
    pen.setStroke(
        new BasicStroke(
            1,
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_MITER,
            1,
            pinned ? null : new float[] {3, 3},
            0));
    if (cursor != null) {
      double x = box.x(cursor.getX() + map.timeZeroFs()[map.spectral().nearest(cursor.getY())]);
      pen.draw(new Line2D.Double(x, box.area().getY(), x, box.area().getMaxY()));
      pen.draw(
          new Line2D.Double(
              box.area().getX(), box.y(cursor.getY()), box.area().getMaxX(), box.y(cursor.getY())));
    }
    pen.setStroke(new BasicStroke(1.5f));
    if (tool == Tool.TIME_ZERO && view.getSelectedIndex() == 0) {
      for (Point2D handle :
          Objects.requireNonNullElse(drag, new Drag(box, new Point(), new Point())).handles(map)) {
        Shape knob = new Ellipse2D.Double(handle.getX() - 5, handle.getY() - 5, 10, 10);
        pen.setColor(Color.WHITE);
        pen.fill(knob);
        pen.setColor(Widgets.SOUND);
        pen.draw(knob);
      }
    } else if (drag != null) {
      pen.draw(drag.rectangle());
    }
  }

  private void finish(Drag done, SpectralMap map) {
    Analysis analysis = pipeline.analysis();
    Tool used = view.getSelectedIndex() == 0 ? tool : Tool.ZOOM;
    if (used == Tool.TIME_ZERO) {
      pipeline.change(analysis.with(Stage.TIME_ZERO, done.timeZero(map)));
    } else if (!done.hasArea()) {
      return;
    } else if (used == Tool.CROP) {
      pipeline.change(analysis.afresh(Stage.CROP).with(Stage.CROP, done.crop()));
    } else if (used == Tool.MASK) {
      String before = analysis.afresh(Stage.MASK).optionsOf(Stage.MASK).get("regions");
      pipeline.change(
          analysis.with(
              Stage.MASK,
              Map.of("regions", (before == null ? "" : before + "; ") + done.region())));
    } else {
      Rectangle drawn = done.rectangle();
      Frame.Box box = done.box();
      zoom =
          new Ranges(
              box.valueAtX(drawn.x),
              box.valueAtX(drawn.getMaxX()),
              null,
              box.valueAtY(drawn.getMaxY()),
              box.valueAtY(drawn.y),
              null,
              null);
      rebuild();
    }
  }

  private final class Mouse extends MouseAdapter {
    private void point(Point at) {
      Frame.Box box = canvas.box();
      if (box != null && figure != null && box.area().contains(at)) {
        double spectral = box.valueAtY(at.y);
        SpectralMap map = figure.map();
        follow(
            new Point2D.Double(
                box.valueAtX(at.x) - map.timeZeroFs()[map.spectral().nearest(spectral)], spectral));
      }
    }

    @Override
    public void mouseMoved(MouseEvent event) {
      if (!pinned) {
        point(event.getPoint());
      }
    }

    @Override
    public void mousePressed(MouseEvent event) {
      Frame.Box box = canvas.box();
      canvas.panel.requestFocusInWindow();
      drag =
          (box == null || !SwingUtilities.isLeftMouseButton(event))
              ? null
              : new Drag(box, event.getPoint(), event.getPoint());
    }

    @Override
    public void mouseDragged(MouseEvent event) {
      if (drag != null) {
        drag = new Drag(drag.box(), drag.from(), event.getPoint());
        canvas.panel.repaint();
      }
    }

    @Override
    public void mouseReleased(MouseEvent event) {
      Drag done = drag;
      drag = null;
      if (done == null || figure == null) {
        return;
      }
      if (done.isMeant()) {
        finish(done, figure.map());
      } else if (event.getClickCount() == 2) {
        pinned = !pinned;
        zoom = Ranges.NONE;
        rebuild();
      } else {
        pinned = !pinned;
        point(event.getPoint());
      }
      canvas.panel.repaint();
    }
  }
}
