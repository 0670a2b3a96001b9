package pumpprobe.fiji;

import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.Label;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.Map;
import java.util.stream.Stream;
import pumpprobe.fiji.commands.Previewable;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.view.LivePlot;
import pumpprobe.internal.Format;

/** Reruns a command in the background whenever its dialog changes, and plots the outcome. */
final class Preview {
  private final OptionSet options;
  private final ImagePlus image;
  private final GenericDialog dialog;
  private final OptionPanel fields;
  private final Checkbox enabled = new Checkbox("Preview a trace");
  private final Label status = new Label(" ".repeat(110));
  private final LivePlot plot = new LivePlot();
  private final LatestRun runs = new LatestRun();

  Preview(OptionSet options, ImagePlus image, GenericDialog dialog, OptionPanel fields) {
    this.options = options;
    this.image = image;
    this.dialog = dialog;
    this.fields = fields;
    java.awt.Scrollbar slider =
        new java.awt.Scrollbar(java.awt.Scrollbar.HORIZONTAL, 0, 1, -20, 21);
    slider.setBlockIncrement(3);
    slider.setPreferredSize(new Dimension(220, 16));
    slider.addAdjustmentListener(
        event ->
            fields.setText("strength", Format.rounded(Math.pow(10, event.getValue() / 10.0), 2)));
    java.awt.Panel controls = new java.awt.Panel();
    Stream.of(enabled, new Label("sharper"), slider, new Label("smoother")).forEach(controls::add);
    dialog.addPanel(controls);
    java.awt.Panel line = new java.awt.Panel();
    line.add(status);
    dialog.addPanel(line);
    enabled.addItemListener(
        event -> {
          makeRoom();
          restart();
        });
    fields.onChange(this::restart);
  }

  /** Moves the dialog left if it would cover the plot. */
  private void makeRoom() {
    Rectangle screen = GUI.getMaxWindowBounds(dialog);
    int most = screen.x + screen.width - LivePlot.WIDTH - dialog.getWidth();
    dialog.setLocation(Math.max(screen.x, Math.min(dialog.getX(), most)), dialog.getY());
  }

  private void restart() {
    if (!enabled.getState()) {
      runs.cancel();
      status.setText("");
      return;
    }
    Map<String, String> texts = fields.read();
    runs.start(
        () -> status.setText("Computing..."),
        progress -> ((Previewable) options.create(texts, image)).preview(progress),
        chart -> {
          plot.show(chart, new Point(dialog.getX() + dialog.getWidth() + 5, dialog.getY()));
          status.setText("");
        },
        status::setText);
  }

  void close() {
    runs.cancel();
    EventQueue.invokeLater(plot::close);
  }
}
