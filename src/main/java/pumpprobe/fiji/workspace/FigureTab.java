package pumpprobe.fiji.workspace;

import static java.util.Objects.requireNonNull;

import ij.process.ImageProcessor;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.swing.BorderFactory;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.figure.Drawing;
import pumpprobe.fiji.figure.Frame;
import pumpprobe.fiji.options.DialogWords;
import pumpprobe.fiji.options.OptionSet;

/** The figure as it will be saved, with the choice of its panels and its settings. */
final class FigureTab {
  private static final int WIDTH = 280;
  private static final int PREVIEW_WIDTH = 1200;
  private static final Set<String> HIDDEN = Set.of("path", "panels", "width", "height");
  private static final List<String> FIRST =
      List.of("width_mm", "height_mm", "font_size", "columns");

  final JPanel panel = new JPanel(new BorderLayout());
  private final Pipeline pipeline;
  private final OptionSet options;
  private final JPanel boxes = new JPanel(new GridLayout(0, 1));
  private final OptionFields fields;
  private final DrawingPanel preview = new DrawingPanel("figure.preview");
  private List<Object> drawn = List.of();
  private @Nullable Panels listed;
  private @Nullable Job job;

  FigureTab(Pipeline pipeline, Prompts prompts) {
    this.pipeline = pipeline;
    options = pipeline.runner.options(Panels.COMMAND);
    fields =
        new OptionFields(
            "figure",
            options.own().stream()
                .filter(option -> !HIDDEN.contains(option.key()))
                .sorted(Comparator.comparing(option -> !FIRST.contains(option.key())))
                .toList(),
            WIDTH - 12,
            prompts,
            (key, text) ->
                pipeline.change(
                    pipeline
                        .analysis()
                        .withFigure(pipeline.analysis().panels(), Map.of(key, text))));
    fields.panel.setBorder(BorderFactory.createEmptyBorder(8, 6, 4, 6));
    panel.add(
        Widgets.column(
            List.of(
                Widgets.row(Widgets.label("Panels, in the order of ticking")), boxes, fields.panel),
            WIDTH),
        BorderLayout.WEST);
    panel.add(preview);
    panel.addHierarchyListener(event -> refresh());
    pipeline.onChange(this::refresh);
  }

  private void refresh() {
    Panels panels = Panels.of(pipeline);
    Map<String, String> settings = pipeline.analysis().figure();
    fields.show(settings);
    if (!panels.equals(listed)) {
      listed = panels;
      list(panels);
    }
    List<Object> wanted = List.of(panels.chosen(), settings);
    if (wanted.equals(drawn) || !panel.isShowing()) {
      return;
    }
    drawn = wanted;
    if (job != null) {
      job.cancel();
    }
    preview.clear(panels.chosen().isEmpty() ? "There is nothing to draw yet." : "Drawing…");
    if (!panels.chosen().isEmpty()) {
      job =
          Job.start(
              pipeline.runner,
              progress ->
                  shrunk(
                      pipeline.runner.run(
                          Panels.COMMAND, settings, Panels.images(panels.chosen()), progress)),
              preview::show,
              cause -> preview.clear(DialogWords.of(cause, options)));
    }
  }

  private void list(Panels panels) {
    boxes.removeAll();
    for (Item item : panels.offered()) {
      int place = panels.chosen().indexOf(item);
      JCheckBox box = Widgets.named(new JCheckBox(), "panel." + item.id());
      box.setText((place < 0 ? "" : "(" + (char) ('a' + place) + ") ") + item.name());
      box.setToolTipText(Widgets.tip(item.id()));
      box.setSelected(place >= 0);
      box.setEnabled(place < 0 || panels.chosen().size() > 1);
      box.setPreferredSize(new Dimension(WIDTH, 20));
      box.addActionListener(
          event -> {
            List<String> ids = new ArrayList<>(panels.chosen().stream().map(Item::id).toList());
            if (!ids.remove(item.id())) {
              ids.add(item.id());
            }
            pipeline.change(pipeline.analysis().withFigure(ids, Map.of()));
          });
      boxes.add(box);
    }
    boxes.revalidate();
    boxes.repaint();
  }

  /** The page as a drawing that keeps its proportions. */
  private static Drawing shrunk(Runner.Made made) {
    ImageProcessor page = requireNonNull(made.result()).getProcessor();
    page.setInterpolationMethod(ImageProcessor.BILINEAR);
    int width = Math.min(PREVIEW_WIDTH, page.getWidth());
    BufferedImage picture =
        page.resize(width, Math.max(1, width * page.getHeight() / page.getWidth()), true)
            .getBufferedImage();
    return (pen, area, em) -> {
      double scale =
          Math.min(
              (area.getWidth() - 16) / picture.getWidth(),
              (area.getHeight() - 16) / picture.getHeight());
      Rectangle2D sheet = new Rectangle2D.Double();
      sheet.setFrameFromCenter(
          area.getCenterX(),
          area.getCenterY(),
          area.getCenterX() + scale * picture.getWidth() / 2,
          area.getCenterY() + scale * picture.getHeight() / 2);
      pen.setColor(Color.GRAY);
      pen.fill(area);
      pen.setRenderingHint(
          RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
      Frame.fill(pen, sheet, picture);
    };
  }
}
