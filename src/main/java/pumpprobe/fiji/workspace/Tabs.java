package pumpprobe.fiji.workspace;

import java.awt.BorderLayout;
import java.awt.Font;
import java.awt.Insets;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import pumpprobe.fiji.options.OptionText;

/** The map, a tab for each step that has results, the figure, the log and the macro. */
final class Tabs {
  final JTabbedPane pane = Widgets.named(new JTabbedPane(), "tabs");
  private final Pipeline pipeline;
  private final Exports exports;
  private final Map<Stage, ResultTab> results = new EnumMap<>(Stage.class);
  private final JTextArea log = Widgets.text("log");
  private final JTextArea macro = Widgets.text("macro");

  Tabs(Pipeline pipeline, Prompts prompts, Exports exports) {
    this.pipeline = pipeline;
    this.exports = exports;
    pane.setTabLayoutPolicy(JTabbedPane.SCROLL_TAB_LAYOUT);
    pane.addTab("Map", new MapTab(pipeline).panel);
    pane.addTab("Figure", new FigureTab(pipeline, prompts).panel);
    pane.addTab("Log", withSaving(log, "txt"));
    pane.addTab("Macro", withSaving(macro, "ijm"));
    macro.setFont(new Font(Font.MONOSPACED, Font.PLAIN, 12));
    pipeline.onChange(this::refresh);
  }

  private JPanel withSaving(JTextArea text, String extension) {
    JPanel panel = new JPanel(new BorderLayout());
    text.setMargin(new Insets(6, 8, 6, 8));
    panel.add(new JScrollPane(text));
    panel.add(
        Widgets.row(
            Widgets.button(
                "Save " + text.getName() + "…",
                "Saves this text",
                () -> exports.saveText(text.getName(), extension, text.getText()))),
        BorderLayout.SOUTH);
    return panel;
  }

  private void refresh() {
    List<Outcome> done = pipeline.results();
    int index = 1;
    for (Stage stage : Stage.values()) {
      // All steps that prepare the map share a tab.
      if (stage.prepares() && stage != Stage.OPEN) {
        continue;
      }
      List<Item> items =
          stage == Stage.OPEN
              ? prepared(done)
              : done.stream()
                  .filter(outcome -> outcome.stage == stage)
                  .flatMap(outcome -> outcome.items.stream())
                  .toList();
      ResultTab tab = results.get(stage);
      if (tab == null && !items.isEmpty()) {
        tab = new ResultTab(stage, exports);
        results.put(stage, tab);
        pane.insertTab(
            stage == Stage.OPEN ? "Prepared" : stage.title, null, tab.panel, null, index);
      }
      if (tab != null && pipeline.state(stage) == Pipeline.State.OFF) {
        pane.remove(tab.panel);
        results.remove(stage);
      } else if (tab != null) {
        tab.show(items);
        index++;
      }
    }
    Widgets.update(
        log,
        Stream.of(Stage.values())
            .flatMap(stage -> Stream.ofNullable(pipeline.outcome(stage)))
            .map(Tabs::entry)
            .collect(Collectors.joining("\n")));
    Widgets.update(macro, exports.macro());
  }

  private List<Item> prepared(List<Outcome> done) {
    return Stream.concat(
            Stream.ofNullable(pipeline.prepared()).map(Outcome::main),
            done.stream()
                .filter(outcome -> outcome.stage.prepares())
                .flatMap(outcome -> outcome.items.stream())
                .filter(item -> !item.name().equals(Item.SIGNAL)))
        .toList();
  }

  private static String entry(Outcome outcome) {
    return Stream.of(
            Stream.of(
                (outcome.stage.title.toUpperCase(Locale.ROOT)
                        + "  "
                        + OptionText.format(outcome.options))
                    .strip()),
            outcome.report.stream(),
            Stream.ofNullable(outcome.failure).map(cause -> "Failed: " + cause))
        .flatMap(Function.identity())
        .collect(Collectors.joining("\n", "", "\n"));
  }
}
