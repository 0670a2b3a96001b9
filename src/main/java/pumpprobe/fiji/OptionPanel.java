package pumpprobe.fiji;

import static java.util.Objects.requireNonNull;

import ij.gui.GenericDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.FileDialog;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.File;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.options.Option;

/**
 * The fields of a dialog. ImageJ's own cannot be laid out in columns, which the longer dialogs need
 * to fit a laptop's screen. Every value is text, so a dialog and a macro are read by the same
 * rules.
 */
final class OptionPanel {
  private static final int MOST_IN_ONE_COLUMN = 11;
  private static final int MOST_IN_TWO_COLUMNS = 26;

  final Panel panel = new Panel(new GridBagLayout());
  private final GenericDialog dialog;
  private final int columns;
  private final Map<String, Component> fields = new LinkedHashMap<>();

  /** The cells used so far, row by row. */
  private int cells;

  OptionPanel(GenericDialog dialog, List<Option> options, Map<String, String> initial) {
    this(
        dialog,
        options.size() > MOST_IN_TWO_COLUMNS ? 3 : options.size() > MOST_IN_ONE_COLUMN ? 2 : 1);
    // Paths take a whole row, so those that are not needed come last.
    options.stream()
        .sorted(
            Comparator.comparing(
                option ->
                    option.isPath()
                        && !option.item().isRequired()
                        && (columns < 3 || option.hasStyle("save"))))
        .forEach(option -> add(option, initial.getOrDefault(option.key(), option.fallback())));
  }

  /** A panel with no fields yet. */
  OptionPanel(GenericDialog dialog, int columns) {
    this.dialog = dialog;
    this.columns = columns;
  }

  /** Starts a group of fields, on a new row. */
  void addHeading(String text) {
    cells += Math.floorMod(-cells, columns);
    GridBagConstraints cell = new GridBagConstraints();
    cell.gridx = 0;
    cell.gridy = cells / columns;
    cell.gridwidth = GridBagConstraints.REMAINDER;
    cell.anchor = GridBagConstraints.WEST;
    Label heading = new Label(text);
    heading.setFont(dialog.getFont() == null ? null : dialog.getFont().deriveFont(Font.BOLD));
    panel.add(heading, cell);
    cells += columns;
  }

  void add(Option option, String value) {
    if (option.isFlag()) {
      place(
          option.key(), "", new Checkbox(option.label(), Boolean.parseBoolean(value)), null, false);
    } else if (!option.choices().isEmpty()) {
      Choice choice = new Choice();
      option.choices().forEach(choice::add);
      choice.select(value);
      place(option.key(), option.label(), choice, null, false);
    } else if (option.namesFile()) {
      // The longest dialogs would not fit a laptop with a row for each path.
      boolean wide = columns < 3 || option.item().isRequired();
      TextField field = new TextField(value, wide ? 34 : 10);
      Button browse = new Button(wide ? "Browse" : "...");
      browse.addActionListener(event -> browse(option, field));
      place(option.key(), option.label(), field, browse, wide);
    } else if (Set.of("images", "with", "panels", "steps", "spectra", "regions", "points")
            .contains(option.key())
        && option.item().getType() == String.class) {
      addText(option.key(), option.label(), value);
    } else {
      place(
          option.key(),
          option.label(),
          new TextField(value, option.item().getType() == String.class ? 16 : 10),
          null,
          false);
    }
  }

  /** Adds a field for long text, on a row of its own. */
  void addText(String key, String label, String value) {
    place(key, label, new TextField(value, 34), null, true);
  }

  private void place(
      String key, String label, Component field, @Nullable Button button, boolean wide) {
    cells += wide ? Math.floorMod(-cells, columns) : 0;
    GridBagConstraints cell = new GridBagConstraints();
    cell.insets = new Insets(2, 4, 2, 0);
    cell.gridy = cells / columns;
    cell.gridx = 2 * (cells % columns);
    cell.anchor = GridBagConstraints.EAST;
    panel.add(new Label(label), cell);
    cell.gridx++;
    cell.gridwidth = wide ? 2 * columns - 1 : 1;
    cell.anchor = GridBagConstraints.WEST;
    cell.fill = wide ? GridBagConstraints.HORIZONTAL : GridBagConstraints.NONE;
    if (button != null && !wide) {
      Panel both = new Panel(new BorderLayout());
      both.add(field);
      both.add(button, BorderLayout.EAST);
      panel.add(both, cell);
    } else {
      panel.add(field, cell);
    }
    if (button != null && wide) {
      cell.gridx = 2 * columns;
      cell.gridwidth = 1;
      panel.add(button, cell);
    }
    cells += wide ? columns : 1;
    field.setName(key);
    // The dialog answers Enter and Esc.
    field.addKeyListener(dialog);
    fields.put(key, field);
  }

  private void browse(Option option, TextField field) {
    if (option.hasStyle("directory")) {
      javax.swing.JFileChooser chooser =
          new javax.swing.JFileChooser(ij.io.OpenDialog.getDefaultDirectory());
      chooser.setFileSelectionMode(javax.swing.JFileChooser.DIRECTORIES_ONLY);
      if (chooser.showOpenDialog(dialog) == javax.swing.JFileChooser.APPROVE_OPTION) {
        field.setText(chooser.getSelectedFile().getPath());
      }
      return;
    }
    FileDialog chooser =
        new FileDialog(
            dialog, option.label(), option.hasStyle("save") ? FileDialog.SAVE : FileDialog.LOAD);
    chooser.setDirectory(ij.io.OpenDialog.getDefaultDirectory());
    chooser.setVisible(true);
    for (File file : chooser.getFiles()) {
      field.setText(file.getPath());
      ij.io.OpenDialog.setDefaultDirectory(file.getParent());
    }
  }

  /** What the fields hold. Windows' "Copy as path" adds quotes, which are dropped. */
  Map<String, String> read() {
    Map<String, String> texts = new LinkedHashMap<>();
    fields.forEach(
        (key, field) ->
            texts.put(
                key,
                field instanceof Checkbox box
                    ? String.valueOf(box.getState())
                    : field instanceof Choice choice
                        ? choice.getSelectedItem()
                        : ((TextField) field)
                            .getText()
                            .strip()
                            .replaceAll("^\"([^\"]*)\"$", "$1")));
    return texts;
  }

  /** Puts the caret in the first text field once the dialog is up; ImageJ would focus OK. */
  void focusFirstText() {
    fields.values().stream()
        .filter(TextField.class::isInstance)
        .findFirst()
        .ifPresent(
            field ->
                dialog.addWindowFocusListener(
                    new WindowAdapter() {
                      @Override
                      public void windowGainedFocus(WindowEvent event) {
                        dialog.removeWindowFocusListener(this);
                        EventQueue.invokeLater(field::requestFocusInWindow);
                      }
                    }));
  }

  /** Sets a field, if there is one for this key. */
  void reset(String key, String text) {
    if (fields.get(key) instanceof Checkbox box) {
      box.setState(Boolean.parseBoolean(text));
    } else if (fields.containsKey(key)) {
      setText(key, text);
    }
  }

  void setText(String key, String text) {
    Component field = requireNonNull(fields.get(key));
    if (field instanceof Choice choice) {
      choice.select(text);
    } else {
      ((TextField) field).setText(text);
    }
  }

  /** Tells the listener the key of each field that gets the caret. */
  void onFocus(Consumer<String> listener) {
    fields.forEach(
        (key, field) ->
            field.addFocusListener(
                new FocusAdapter() {
                  @Override
                  public void focusGained(FocusEvent event) {
                    listener.accept(key);
                  }
                }));
  }

  /** Calls the listener whenever a field changes. */
  void onChange(Runnable listener) {
    for (Component field : fields.values()) {
      if (field instanceof TextField text) {
        text.addTextListener(event -> listener.run());
      } else {
        ((java.awt.ItemSelectable) field).addItemListener(event -> listener.run());
      }
    }
  }
}
