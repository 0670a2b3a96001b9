package pumpprobe.fiji.workspace;

import static java.util.Objects.requireNonNull;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Insets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.BoxLayout;
import javax.swing.JCheckBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JToggleButton;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.options.DialogWords;
import pumpprobe.fiji.options.Option;
import pumpprobe.fiji.options.OptionSet;

/** One step at the side of the window: its switch, its settings and its verdict. */
final class StepCard {
  static final int WIDTH = 350;
  private static final int MOST_WARNINGS = 4;
  private static final int INNER = WIDTH - 12;

  final JPanel panel = new JPanel(new BorderLayout());
  private final Stage stage;
  private final Pipeline pipeline;
  private final OptionSet options;
  private final JCheckBox on;
  private final JToggleButton more;
  private final JLabel status;
  private final OptionFields prominent;
  private final OptionFields others;
  private final JTextArea hidden;
  private final JTextArea summary;
  private final JTextArea trouble;

  StepCard(Stage stage, Pipeline pipeline, Prompts prompts, Consumer<String> otherFile) {
    this.stage = stage;
    this.pipeline = pipeline;
    options = pipeline.runner.options(stage.command);
    on = Widgets.named(new JCheckBox(stage.title), stage.key());
    on.setFont(Widgets.FONT.deriveFont(Font.BOLD));
    on.setMargin(new Insets(0, 0, 0, 0));
    on.setToolTipText(Widgets.tip(options.label() + ": " + options.description()));
    on.addActionListener(
        event ->
            pipeline.change(
                pipeline.analysis().switched(stage, on.isSelected() || stage == Stage.OPEN)));
    more = Widgets.named(new JToggleButton("All settings"), stage.key() + ".more");
    more.setFont(Widgets.SMALL);
    more.setMargin(new Insets(-2, 3, -2, 3));
    status = Widgets.named(Widgets.label(""), stage.key() + ".status");
    BiConsumer<String, String> changed =
        (key, text) -> {
          if (stage == Stage.OPEN && key.equals("path")) {
            otherFile.accept(text);
          } else {
            change(key, text);
          }
        };
    Map<Boolean, List<Option>> split =
        options.own().stream()
            .collect(Collectors.partitioningBy(option -> stage.prominent().contains(option.key())));
    prominent =
        new OptionFields(stage.key(), requireNonNull(split.get(true)), INNER, prompts, changed);
    others =
        new OptionFields(stage.key(), requireNonNull(split.get(false)), INNER, prompts, changed);
    hidden = verdict("hidden");
    hidden.setForeground(Color.BLACK);
    summary = verdict("summary");
    trouble = verdict("trouble");
    more.addActionListener(event -> refresh());

    JPanel header = new JPanel(new BorderLayout(6, 0));
    status.setHorizontalAlignment(SwingConstants.RIGHT);
    header.add(on, BorderLayout.WEST);
    header.add(status);
    header.add(more, BorderLayout.EAST);
    JPanel body = new JPanel();
    body.setLayout(new BoxLayout(body, BoxLayout.Y_AXIS));
    Stream.of(prominent.panel, hidden, summary, trouble, others.panel).forEach(body::add);
    panel.add(header, BorderLayout.NORTH);
    panel.add(body);
    panel.setBorder(
        BorderFactory.createCompoundBorder(
            BorderFactory.createMatteBorder(0, 0, 1, 0, Color.LIGHT_GRAY),
            BorderFactory.createEmptyBorder(1, 6, 2, 6)));
    pipeline.onChange(this::refresh);
    refresh();
  }

  private void change(String key, String text) {
    // A curve that was dragged goes with its source.
    boolean dragged =
        key.equals("source") && pipeline.analysis().optionsOf(stage).containsKey("points");
    pipeline.change(
        pipeline
            .analysis()
            .with(
                stage,
                dragged
                    ? Map.of(key, text, "points", "", "order", "", "find_width", "")
                    : Map.of(key, text)));
  }

  private JTextArea verdict(String name) {
    JTextArea text = Widgets.text(stage.key() + "." + name);
    text.setFont(Widgets.SMALL);
    text.setOpaque(false);
    text.setForeground(Widgets.QUIET);
    return text;
  }

  private void refresh() {
    Analysis analysis = pipeline.analysis();
    boolean wanted = analysis.on().contains(stage) || stage == Stage.OPEN;
    on.setSelected(wanted);
    on.setEnabled(stage == Stage.OPEN || !analysis.on().isEmpty());
    more.setEnabled(on.isEnabled());
    prominent.show(analysis.optionsOf(stage));
    others.show(analysis.optionsOf(stage));
    boolean settable = stage != Stage.OPEN || analysis.image() == null;
    prominent.panel.setVisible(settable && (wanted || more.isSelected()));
    others.panel.setVisible(settable);
    Map<String, String> given = analysis.optionsOf(stage);
    say(
        hidden,
        options.own().stream()
            .filter(
                option ->
                    wanted
                        && !more.isSelected()
                        && given.containsKey(option.key())
                        && !stage.prominent().contains(option.key()))
            .map(option -> option.label() + ": " + given.get(option.key()))
            .toList());
    Outcome outcome = pipeline.outcome(stage);
    showVerdict(outcome);
    // What a refusal or a doubt about the file asks for is at hand.
    String asked =
        (outcome != null && (outcome.failure != null || stage == Stage.OPEN))
            ? trouble.getText()
            : "";
    others.showOnly(option -> more.isSelected() || asked.contains(DialogWords.label(option)));
  }

  private void showVerdict(@Nullable Outcome outcome) {
    say(summary, outcome == null ? List.of() : stage.headlines(outcome.report));
    if (outcome == null) {
      Pipeline.State state = pipeline.state(stage);
      setStatus(
          state == Pipeline.State.OFF
              ? ""
              : state == Pipeline.State.BLOCKED ? "not run" : state.name().toLowerCase(Locale.ROOT),
          Widgets.QUIET);
      say(trouble, List.of());
    } else if (outcome.failure != null) {
      setStatus(
          outcome.isSkipped() ? "skipped" : "failed",
          outcome.isSkipped() ? Widgets.WARNED : Widgets.FAILED);
      say(
          trouble,
          List.of(
              outcome.failure
                  + (outcome.isSkipped() ? " The later steps go on without this one." : "")));
    } else {
      int count = outcome.warnings().size();
      setStatus(
          count == 0 ? "done" : count == 1 ? "1 warning" : count + " warnings",
          count == 0 ? Widgets.SOUND : Widgets.WARNED);
      say(
          trouble,
          count <= MOST_WARNINGS
              ? outcome.warnings()
              : Stream.concat(
                      outcome.warnings().stream().limit(MOST_WARNINGS - 1),
                      Stream.of("The tab Log has all " + count + " warnings."))
                  .toList());
    }
  }

  private void setStatus(String text, Color colour) {
    status.setText(text);
    status.setForeground(colour);
    trouble.setForeground(colour);
  }

  private void say(JTextArea text, List<String> lines) {
    text.setVisible(!lines.isEmpty());
    Widgets.update(
        text,
        lines.stream()
            .map(
                line ->
                    DialogWords.of(line, options)
                        .replace("+-", "±")
                        .replaceAll("( = \\S+) (?=\")", "$1, "))
            .collect(Collectors.joining("\n")));
    // Wrapped text knows its height only once it has a width.
    text.setPreferredSize(null);
    text.setSize(INNER, Short.MAX_VALUE);
    text.setPreferredSize(new Dimension(INNER, text.getPreferredSize().height));
    text.revalidate();
  }
}
