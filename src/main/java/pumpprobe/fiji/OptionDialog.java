package pumpprobe.fiji;

import ij.ImagePlus;
import ij.gui.GenericDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.Font;
import java.awt.TextField;
import java.io.File;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.commands.Previewable;
import pumpprobe.fiji.options.Option;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.options.OptionText;

/**
 * A command's dialog. Every field is text, so that a dialog and a macro are read by the same rules.
 */
final class OptionDialog {
  private static final String MORE = "more options";
  private static final int ROWS_IN_ONE_COLUMN = 11;

  private final OptionSet options;
  private final @Nullable ImagePlus image;
  private final GenericDialog dialog;
  private final Map<String, Supplier<String>> readers = new LinkedHashMap<>();

  OptionDialog(OptionSet options, @Nullable ImagePlus image) {
    this.options = options;
    this.image = image;
    dialog = new GenericDialog(options.label());
  }

  /** Shows the dialog with these values in place of the defaults, and returns what was entered. */
  Map<String, String> show(Map<String, String> initial) {
    dialog.addMessage(options.description().replaceAll("(.{70,100}) ", "$1\n"));
    List<Option> shown =
        Stream.concat(
                options.own().stream(),
                options.forwarded().stream()
                    .filter(
                        option ->
                            Set.of("method", "instrument", "fwhm", "carrier", "delay_unit")
                                .contains(option.key())))
            .toList();
    boolean twoColumns = shown.size() > ROWS_IN_ONE_COLUMN;
    boolean rowHasRoom = false;
    // Paths are wide, so in two columns they are gathered at the end, unless they are needed.
    for (Option option :
        shown.stream()
            .sorted(Comparator.comparing(o -> twoColumns && o.isPath() && !o.item().isRequired()))
            .toList()) {
      boolean narrow = twoColumns && !option.isPath();
      if (narrow && rowHasRoom) {
        dialog.addToSameRow();
      }
      rowHasRoom = narrow && !rowHasRoom;
      add(option, initial.getOrDefault(option.key(), option.fallback()), twoColumns);
    }
    if (!options.forwarded().isEmpty()) {
      dialog.addStringField(
          "More options (key=value, see Help)", initial.getOrDefault(MORE, ""), 20);
      readers.put(MORE, last(dialog.getStringFields(), TextField.class)::getText);
    }
    Preview preview =
        image != null && options.create(Map.of(), image) instanceof Previewable
            ? new Preview(options, image, dialog, this::read)
            : null;
    dialog.addMessage(
        "Empty fields are chosen automatically, or not used. Help explains each one.",
        new Font(Font.SANS_SERIF, Font.PLAIN, 11),
        Color.DARK_GRAY);
    dialog.addHelp(options.html());
    dialog.showDialog();
    if (preview != null) {
      preview.close();
    }
    if (dialog.wasCanceled()) {
      throw new CancellationException();
    }
    return read();
  }

  private Map<String, String> read() {
    Map<String, String> texts = new LinkedHashMap<>();
    readers.forEach((key, reader) -> texts.put(key, reader.get().strip()));
    return texts;
  }

  /** The entered values, with the free field's taken apart. */
  static Map<String, String> resolve(Map<String, String> entered) {
    Map<String, String> texts = new LinkedHashMap<>(entered);
    texts.putAll(OptionText.parse(Objects.requireNonNullElse(texts.remove(MORE), "")));
    return texts;
  }

  private void add(Option option, String value, boolean twoColumns) {
    String label = option.label();
    if (option.isFlag() && !twoColumns) {
      dialog.addCheckbox(label, Boolean.parseBoolean(value));
      Checkbox box = last(dialog.getCheckboxes(), Checkbox.class);
      readers.put(option.key(), () -> String.valueOf(box.getState()));
    } else if (option.isFlag()) {
      // ImageJ cannot line up a checkbox with the fields of a second column.
      dialog.addChoice(
          label, new String[] {"no", "yes"}, Boolean.parseBoolean(value) ? "yes" : "no");
      Choice choice = last(dialog.getChoices(), Choice.class);
      readers.put(option.key(), () -> String.valueOf(choice.getSelectedIndex() == 1));
    } else if (!option.choices().isEmpty()) {
      dialog.addChoice(label, option.choices().toArray(String[]::new), value);
      readers.put(option.key(), last(dialog.getChoices(), Choice.class)::getSelectedItem);
    } else {
      if (option.hasStyle("directory")) {
        dialog.addDirectoryField(label, value, 30);
      } else if (option.isPath()) {
        dialog.addFileField(label, value, 30);
      } else {
        dialog.addStringField(label, value, option.item().getType() == String.class ? 16 : 9);
      }
      TextField field = last(dialog.getStringFields(), TextField.class);
      field.setName(option.key());
      if (option.hasStyle("save")) {
        browseToSave(field, label);
      }
      readers.put(
          option.key(),
          () ->
              option.isPath()
                  ? Option.format(new File(field.getText().strip().replaceAll("^\"|\"$", "")))
                  : field.getText());
    }
  }

  /** ImageJ's button offers only files that exist; this makes it ask for a new name. */
  private void browseToSave(TextField field, String label) {
    for (Component component : field.getParent().getComponents()) {
      if (component instanceof Button button) {
        Stream.of(button.getActionListeners()).forEach(button::removeActionListener);
        button.addActionListener(
            event -> {
              java.awt.FileDialog chooser =
                  new java.awt.FileDialog(dialog, label, java.awt.FileDialog.SAVE);
              chooser.setVisible(true);
              Stream.of(chooser.getFiles())
                  .findFirst()
                  .ifPresent(file -> field.setText(file.getPath()));
            });
      }
    }
  }

  private static <T> T last(List<?> components, Class<T> type) {
    return type.cast(components.get(components.size() - 1));
  }
}
