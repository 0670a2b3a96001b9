package pumpprobe.fiji;

import ij.ImagePlus;
import ij.gui.GenericDialog;
import java.awt.Color;
import java.awt.Font;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import pumpprobe.fiji.commands.MakeModel;
import pumpprobe.fiji.commands.Previewable;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.options.OptionText;
import pumpprobe.spectra.PumpProbeException;

/** A command's dialog. */
final class OptionDialog {
  private static final String MORE = "more options";

  /** Of the options that a command passes on, these get a field; the rest share one. */
  private static final Set<String> PROMINENT =
      Set.of("method", "instrument", "fwhm", "carrier", "delay_unit");

  private OptionDialog() {}

  /**
   * Shows the dialog with these values in place of the defaults, and returns what was entered.
   *
   * @param suggested what its button Reset puts in their place
   */
  static Map<String, String> show(
      OptionSet options,
      @Nullable ImagePlus image,
      Map<String, String> initial,
      Map<String, String> suggested) {
    if (options.needsImage()
        && !options.label().endsWith("Figure")
        && image != null
        && image.getBitDepth() == 24) {
      // No entry would help, and the dialog keeps the user from selecting another window.
      throw new PumpProbeException(
          "'" + image.getTitle() + "' is a plot or a picture. Click the map's window first.");
    }
    Command command = options.create(Map.of(), image);
    if (command instanceof MakeModel) {
      return new ModelDialog(options, initial).show();
    }
    GenericDialog dialog = new GenericDialog(options.label());
    dialog.addMessage(options.description().replaceAll("(?<=[.;]) ", "\n"));
    OptionPanel fields =
        new OptionPanel(
            dialog,
            Stream.concat(
                    options.own().stream(),
                    options.forwarded().stream().filter(option -> PROMINENT.contains(option.key())))
                .toList(),
            initial);
    if (!options.forwarded().isEmpty()) {
      fields.addText(MORE, "More options (key=value)", initial.getOrDefault(MORE, ""));
    }
    dialog.addPanel(fields.panel);
    Preview preview =
        image != null && command instanceof Previewable
            ? new Preview(options, image, dialog, fields)
            : null;
    dialog.addMessage(
        "Empty fields are automatic or unused. Times may have a unit, as in 1.5 ps. Help explains"
            + " each field.",
        new Font(Font.SANS_SERIF, Font.PLAIN, 11),
        Color.DARK_GRAY);
    dialog.addToSameRow();
    dialog.addButton(
        "Reset",
        event -> {
          Stream.concat(options.own().stream(), options.forwarded().stream())
              .forEach(
                  option ->
                      fields.reset(
                          option.key(), suggested.getOrDefault(option.key(), option.fallback())));
          fields.reset(MORE, "");
        });
    dialog.addHelp(options.html());
    fields.focusFirstText();
    dialog.showDialog();
    if (preview != null) {
      preview.close();
    }
    if (dialog.wasCanceled()) {
      throw new CancellationException();
    }
    return fields.read();
  }

  /** The entered values, with the shared field taken apart. */
  static Map<String, String> resolve(Map<String, String> entered) {
    Map<String, String> texts = new LinkedHashMap<>(entered);
    texts.putAll(OptionText.parse(Objects.requireNonNullElse(texts.remove(MORE), "")));
    return texts;
  }
}
