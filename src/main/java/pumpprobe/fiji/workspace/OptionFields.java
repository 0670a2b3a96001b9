package pumpprobe.fiji.workspace;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Insets;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import javax.swing.BorderFactory;
import javax.swing.BoxLayout;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import pumpprobe.fiji.options.Option;

/** Fields for some of a command's options. Typed text counts at Enter, or when the caret leaves. */
final class OptionFields {
  private static final int LABEL_WIDTH = 158;
  private static final int HEIGHT = 21;

  final JPanel panel = new JPanel();
  private final Map<Option, JComponent> fields = new LinkedHashMap<>();
  private final BiConsumer<String, String> changed;
  private Map<String, String> values = Map.of();
  private boolean showing;

  /**
   * @param changed gets a key and its new text, which is empty for the default
   */
  OptionFields(
      String owner,
      List<Option> options,
      int width,
      Prompts prompts,
      BiConsumer<String, String> changed) {
    this.changed = changed;
    panel.setLayout(new BoxLayout(panel, BoxLayout.Y_AXIS));
    for (Option option : options) {
      JComponent field = Widgets.named(field(option), owner + "." + option.key());
      field.setToolTipText(Widgets.tip(option.description()));
      fields.put(option, field);
      JPanel row = new JPanel(new BorderLayout(2, 0));
      row.setPreferredSize(new Dimension(width, HEIGHT + 1));
      row.setBorder(BorderFactory.createEmptyBorder(0, 0, 1, 0));
      row.add(field);
      if (!option.isFlag()) {
        JLabel label = Widgets.label(option.label());
        label.setFont(Widgets.SMALL);
        if (label.getPreferredSize().width > LABEL_WIDTH) {
          label.setText(
              option
                  .label()
                  .replaceFirst(" \\((?!fs|cm-1)[^)]*\\)|, if known| after time zero", ""));
        }
        label.setLabelFor(field);
        label.setToolTipText(Widgets.tip(option.label() + ": " + option.description()));
        label.setPreferredSize(new Dimension(LABEL_WIDTH, HEIGHT));
        row.add(label, BorderLayout.WEST);
      }
      if (option.namesFile() || option.listsMaps()) {
        JButton browse =
            Widgets.button(
                "…",
                option.listsMaps() ? "Add a file" : "Choose the file",
                () ->
                    prompts
                        .choose(option.label(), option.hasStyle("save"))
                        .ifPresent(file -> commit(option, chosen(option, file))));
        browse.setMargin(new Insets(0, 3, 0, 3));
        row.add(browse, BorderLayout.EAST);
      }
      panel.add(row);
    }
    fields.keySet().forEach(this::refresh);
  }

  /** An option's text with a file that the user chose, which joins a list. */
  private String chosen(Option option, File file) {
    String old = values.getOrDefault(option.key(), "");
    return ((option.listsMaps() && !old.isEmpty()) ? old + "; " : "") + Option.format(file);
  }

  private JComponent field(Option option) {
    if (option.isFlag()) {
      JCheckBox box = new JCheckBox(option.label());
      box.addActionListener(event -> commit(option, String.valueOf(box.isSelected())));
      return box;
    }
    if (!option.choices().isEmpty()) {
      JComboBox<String> choice = new JComboBox<>(option.choices().toArray(String[]::new));
      choice.addActionListener(event -> commit(option, String.valueOf(choice.getSelectedItem())));
      return choice;
    }
    JTextField text = new JTextField();
    // Windows' "Copy as path" adds quotes.
    Runnable typed =
        () ->
            commit(
                option,
                option.namesFile()
                    ? text.getText().strip().replaceAll("^\"(.*)\"$", "$1")
                    : text.getText().strip());
    text.addActionListener(event -> typed.run());
    text.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusLost(FocusEvent event) {
            if (!event.isTemporary()) {
              MouseHold.whenFree(typed);
            }
          }
        });
    return text;
  }

  private void commit(Option option, String text) {
    String given = text.equals(option.fallback()) ? "" : text;
    if (!showing && !given.equals(values.getOrDefault(option.key(), ""))) {
      // A question that follows would take the focus, and commit the same text again.
      showing = true;
      try {
        changed.accept(option.key(), given);
      } finally {
        showing = false;
      }
      refresh(option);
    }
  }

  /**
   * Shows new values. A field whose value stays is left alone, since someone may be typing in it.
   */
  void show(Map<String, String> others) {
    Map<String, String> old = values;
    values = others;
    fields.keySet().stream()
        .filter(option -> !Objects.equals(old.get(option.key()), others.get(option.key())))
        .forEach(this::refresh);
  }

  /** Hides all fields but some. */
  void showOnly(Predicate<Option> wanted) {
    fields.forEach((option, field) -> field.getParent().setVisible(wanted.test(option)));
  }

  private void refresh(Option option) {
    String text = values.getOrDefault(option.key(), option.fallback());
    JComponent field = fields.get(option);
    boolean before = showing;
    showing = true;
    if (field instanceof JCheckBox box) {
      box.setSelected(Boolean.parseBoolean(text));
    } else if (field instanceof JComboBox<?> choice) {
      choice.setSelectedItem(text);
    } else if (field instanceof JTextField typed) {
      Widgets.update(typed, text);
    }
    showing = before;
  }
}
