package pumpprobe.fiji;

import ij.gui.GenericDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Image;
import java.awt.Panel;
import java.awt.TextArea;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import javax.swing.ImageIcon;
import javax.swing.JLabel;
import pumpprobe.fiji.commands.MakeModel;
import pumpprobe.fiji.figure.Ranges;
import pumpprobe.fiji.options.Option;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.view.Drawings;
import pumpprobe.spectra.Progress;

/** The dialog of Make Exciton Model: the entries, and beside them the spectrum that they give. */
final class ModelDialog {
  /** By the option that they stand above. */
  private static final Map<String, String> HEADINGS =
      Map.of(
          "energies", "Values (empty: those of the model or the structure)",
          "energy_error", "Uncertainties (optional)");

  /** Lists that grow with the sites, and so get a whole row. */
  private static final Set<String> WIDE = Set.of("energies", "couplings", "dipoles", "modes");

  private static final Dimension PICTURE = new Dimension(520, 270);

  private static final Color WARNING = new Color(0xa00000);

  private record Sketch(Image picture, List<String> report, Map<String, String> values) {}

  private final OptionSet options;
  private final GenericDialog dialog;
  private final OptionPanel entries;
  private final OptionPanel files;
  private final JLabel picture = new JLabel("No spectrum", JLabel.CENTER);
  private final TextArea messages = prose(4, TextArea.SCROLLBARS_VERTICAL_ONLY);
  private final TextArea hint = prose(3, TextArea.SCROLLBARS_NONE);
  private final Button fill = new Button("Fill in the fields with the values that are plotted");
  private final LatestRun runs = new LatestRun();
  private Map<String, String> values = Map.of();

  ModelDialog(OptionSet options, Map<String, String> initial) {
    this.options = options;
    dialog = new GenericDialog(options.label());
    entries = new OptionPanel(dialog, 2);
    files = new OptionPanel(dialog, 1);
    for (Option option : options.own()) {
      String value = initial.getOrDefault(option.key(), option.fallback());
      if (HEADINGS.containsKey(option.key())) {
        entries.addHeading(HEADINGS.get(option.key()));
      }
      if (WIDE.contains(option.key())) {
        entries.addText(option.key(), option.label(), value);
      } else {
        (option.hasStyle("save") ? files : entries).add(option, value);
      }
    }
    picture.setPreferredSize(PICTURE);
    picture.setOpaque(true);
    picture.setBackground(Color.WHITE);
    messages.setName("messages");
    fill.setName("fill");
    fill.addKeyListener(dialog);
    fill.addActionListener(event -> values.forEach(entries::setText));
    entries.onChange(this::restart);
    entries.onFocus(this::explain);
    files.onFocus(this::explain);
  }

  private static TextArea prose(int rows, int scrollbars) {
    TextArea area = new TextArea("", rows, 40, scrollbars);
    area.setEditable(false);
    area.setFocusable(false);
    return area;
  }

  /** Returns what was entered. */
  Map<String, String> show() {
    Panel both = new Panel(new BorderLayout(12, 0));
    both.add(entries.panel, BorderLayout.WEST);
    both.add(stack(picture, messages, stack(fill, hint, files.panel)), BorderLayout.CENTER);
    dialog.addPanel(both);
    dialog.addHelp(options.html());
    entries.focusFirstText();
    restart();
    dialog.showDialog();
    runs.cancel();
    if (dialog.wasCanceled()) {
      throw new CancellationException();
    }
    Map<String, String> texts = entries.read();
    texts.putAll(files.read());
    return texts;
  }

  private static Panel stack(
      java.awt.Component top, java.awt.Component middle, java.awt.Component bottom) {
    Panel panel = new Panel(new BorderLayout(0, 4));
    panel.add(top, BorderLayout.NORTH);
    panel.add(middle, BorderLayout.CENTER);
    panel.add(bottom, BorderLayout.SOUTH);
    return panel;
  }

  private void explain(String key) {
    options.own().stream()
        .filter(option -> option.key().equals(key))
        .forEach(option -> hint.setText(option.label() + ": " + option.description()));
  }

  private void restart() {
    Map<String, String> texts = entries.read();
    fill.setEnabled(false);
    runs.start(
        () -> say("Computing..."),
        progress -> sketch(texts, progress),
        sketch -> {
          picture.setText("");
          picture.setIcon(new ImageIcon(sketch.picture));
          // The box is small, and a warning must not need scrolling.
          say(
              sketch.report.stream()
                  .sorted(Comparator.comparing(line -> !line.startsWith("Warning:")))
                  .collect(Collectors.joining("\n")));
          values = sketch.values;
          fill.setEnabled(true);
        },
        failure -> {
          // The last spectrum would pass for that of these entries.
          picture.setIcon(null);
          picture.setText("No spectrum");
          say(failure);
        });
  }

  private void say(String text) {
    messages.setForeground(text.startsWith("Warning:") ? WARNING : Color.BLACK);
    messages.setText(text);
    messages.setCaretPosition(0);
  }

  private Sketch sketch(Map<String, String> texts, Progress progress) {
    MakeModel command = (MakeModel) options.create(texts, null);
    Map<String, String> found = command.sketch(progress);
    return new Sketch(
        Drawings.chartOf(command.plots().get(0))
            .drawing(Ranges.NONE, "")
            .picture(PICTURE.width, PICTURE.height, 12),
        command.report(),
        found);
  }
}
