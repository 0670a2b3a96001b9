package pumpprobe.fiji;

import static java.util.Objects.requireNonNull;

import ij.gui.GenericDialog;
import java.awt.Dimension;
import java.awt.Panel;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.Icon;
import javax.swing.ImageIcon;
import javax.swing.JLabel;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.commands.OpenData;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.options.DialogWords;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.options.OptionText;
import pumpprobe.fiji.view.MapFigure;
import pumpprobe.spectra.Metadata;

/** Shows a file's map with the axes that were guessed, for the user to confirm or to correct. */
final class OpenPreview {
  static final String COMMAND = "Open Pump-Probe Data";
  private static final String GUESSED = "Guessed ";
  private static final String OVERRIDES = " overrides the file's own ";
  private static final Dimension SIZE = new Dimension(600, 360);

  private final OptionSet options = new OptionSet(OpenData.class);
  private final JLabel picture = new JLabel("", SwingConstants.CENTER);
  private final LatestRun runs = new LatestRun();

  private OpenPreview() {}

  /** The finished command. */
  static PumpProbeCommand open(Map<String, String> texts) {
    PumpProbeCommand command = (PumpProbeCommand) new OptionSet(OpenData.class).create(texts, null);
    command.run();
    return command;
  }

  /**
   * The options with every guess settled. There is no question if nothing was guessed, and nothing
   * contradicts the file, as a unit may that is left from the last one.
   */
  static Map<String, String> confirmed(Map<String, String> texts) {
    PumpProbeCommand opened = open(texts);
    Map<String, String> guesses =
        OptionText.parse(
            opened.report().stream()
                .flatMap(
                    line ->
                        line.startsWith(GUESSED)
                            ? Stream.of(line.substring(GUESSED.length(), line.indexOf(". Give")))
                            : line.contains(OVERRIDES)
                                ? Stream.of(line.substring(0, line.indexOf(OVERRIDES)))
                                : Stream.empty())
                .collect(Collectors.joining(" ")));
    return guesses.isEmpty() ? texts : new OpenPreview().ask(texts, guesses, opened);
  }

  private Map<String, String> ask(
      Map<String, String> texts, Map<String, String> guesses, PumpProbeCommand opened) {
    GenericDialog dialog =
        new GenericDialog(
            "Are these the axes of " + requireNonNull(opened.result()).getTitle() + "?");
    picture.putClientProperty("html.disable", true);
    picture.setPreferredSize(SIZE);
    picture.setIcon(drawn(opened));
    Panel frame = new Panel();
    frame.add(picture);
    dialog.addPanel(frame);
    dialog.addMessage(
        Stream.concat(
                Stream.of("What the file does not say is guessed.")
                    .filter(
                        line ->
                            opened.report().stream().anyMatch(said -> said.startsWith(GUESSED))),
                opened.report().stream()
                    .filter(line -> line.startsWith(Metadata.WARNING) || line.contains(OVERRIDES))
                    .limit(3)
                    .map(line -> line.replaceFirst(" It is taken as .*", "")))
            .map(line -> DialogWords.of(line, options).replaceAll("(.{70,95}) ", "$1\n"))
            .collect(Collectors.joining("\n")));
    OptionPanel fields = new OptionPanel(dialog, 2);
    options.own().stream()
        .filter(option -> guesses.containsKey(option.key()))
        .forEach(option -> fields.add(option, requireNonNull(guesses.get(option.key()))));
    dialog.addPanel(fields.panel);
    Supplier<Map<String, String>> chosen =
        () -> {
          Map<String, String> all = new LinkedHashMap<>(texts);
          all.putAll(fields.read());
          // The file's µm are converted only as long as the unit is left to it.
          if (opened.report().stream()
              .anyMatch(line -> line.startsWith("The spectral values are multiplied"))) {
            all.remove("spectral_unit", guesses.get("spectral_unit"));
          }
          return all;
        };
    fields.onChange(
        () -> {
          Map<String, String> now = chosen.get();
          runs.start(
              () -> {},
              progress -> drawn(open(now)),
              icon -> show(icon, ""),
              cause -> show(null, DialogWords.of(cause, options)));
        });
    dialog.setOKLabel("Open");
    dialog.showDialog();
    runs.cancel();
    if (dialog.wasCanceled()) {
      throw new CancellationException();
    }
    return chosen.get();
  }

  private void show(@Nullable Icon icon, String text) {
    picture.setIcon(icon);
    picture.setText(text);
  }

  private static Icon drawn(PumpProbeCommand opened) {
    return new ImageIcon(
        MapFigure.of(MapImages.toMap(requireNonNull(opened.result())))
            .picture(SIZE.width, SIZE.height, 13));
  }
}
