package pumpprobe.fiji.commands;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import pumpprobe.builder.EnergyScale;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.fiji.image.ImageWarnings;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.image.ShownTables;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.options.OptionText;
import pumpprobe.io.TableFile;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/**
 * What all commands share. A command shows nothing itself, so a script can run it anywhere:
 *
 * <pre>{@code
 * Module done = commands.run(Deconvolve.class, false, "image", signal, "fwhm", 120.0).get();
 * ImagePlus response = (ImagePlus) done.getOutput("result");
 * }</pre>
 *
 * <p>Parameters are named as the macro options are, in camel case. The outputs are {@code result},
 * the main image; {@code images} and {@code plots}, lists of further ones; {@code tables}, by title
 * with the main one first; {@code arrays}, the same tables as maps from a column's name to an
 * array; and {@code report}, the lines for the log. Its lines that start with {@code Warning:} are
 * also stored with every image that the command makes.
 */
public abstract class PumpProbeCommand implements Command {
  static final String AUTO = "auto";

  @Parameter(type = ItemIO.OUTPUT, required = false, persist = false)
  private @Nullable ImagePlus result;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  private List<ImagePlus> images = new ArrayList<>();

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  private List<Plot> plots = new ArrayList<>();

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  private Map<String, ResultsTable> tables = new LinkedHashMap<>();

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  private List<String> report = new ArrayList<>();

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  private Map<String, Map<String, Object>> arrays = new LinkedHashMap<>();

  private final Map<String, Table> exact = new LinkedHashMap<>();
  private String step = "";

  PumpProbeCommand() {}

  /** The command with a class name that {@code plugins.config} lists. */
  public static Class<? extends Command> named(String simpleName) {
    try {
      return Class.forName(PumpProbeCommand.class.getPackageName() + "." + simpleName)
          .asSubclass(Command.class);
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException("There is no command " + simpleName, e);
    }
  }

  /** Checks the options and does the work. Bad input is a {@link PumpProbeException}. */
  @Override
  public final void run() {
    // An Esc that was meant for something earlier does not count.
    IJ.resetEscape();
    run(
        fraction -> {
          if (IJ.escapePressed()) {
            throw new CancellationException("Cancelled with Esc.");
          }
          IJ.showProgress(Math.min(0.99, fraction));
        });
  }

  final void run(Progress progress) {
    OptionSet options = new OptionSet(getClass());
    Map<String, String> texts = options.check(this);
    WrittenFiles written =
        new WrittenFiles(
            options.own().stream()
                .filter(option -> option.hasStyle("save"))
                .map(option -> texts.getOrDefault(option.key(), ""))
                .filter(text -> !text.isEmpty())
                .map(Path::of)
                .toList());
    options.own().stream()
        .filter(
            option -> option.hasStyle("save") || option.fallback().equals(texts.get(option.key())))
        .forEach(option -> texts.remove(option.key()));
    step = (options.label() + " " + OptionText.format(texts)).strip();
    try {
      execute(progress);
    } catch (PumpProbeException e) {
      throw EnergyScale.explain(e, report);
    } finally {
      written.conclude(report);
    }
    // Only now is the report whole, in whatever order the command made its outputs.
    Stream.concat(Stream.ofNullable(result), images.stream())
        .forEach(image -> ImageWarnings.add(image, report));
  }

  abstract void execute(Progress progress);

  /**
   * Warns if a model's site energies do not look like cm⁻¹. Call it before the model is used: an
   * error that follows then names that cause too.
   */
  final void questionUnit(ExcitonModel model) {
    report.addAll(EnergyScale.question(model));
  }

  /** Values with which to fill the dialog, taken from the image. */
  public Map<String, String> suggestions() {
    return Map.of();
  }

  /** The main image, or null. */
  public final @Nullable ImagePlus result() {
    return result;
  }

  /** The further images. */
  public final List<ImagePlus> images() {
    return images;
  }

  public final List<Plot> plots() {
    return plots;
  }

  /** The tables by title, the main one first. */
  public final Map<String, ResultsTable> tables() {
    return tables;
  }

  /** The tables as they are saved. */
  final Map<String, Table> exactTables() {
    return exact;
  }

  /** The lines for the log. */
  public final List<String> report() {
    return report;
  }

  /** Makes a map the main image, with this command added to its steps. */
  final ImagePlus setResult(SpectralMap map, String title) {
    return setResult(MapImages.toImage(map.withStep(step), title));
  }

  final ImagePlus setResult(ImagePlus image) {
    result = image;
    return image;
  }

  final void addImage(SpectralMap map, String title) {
    images.add(MapImages.toImage(map.withStep(step), title));
  }

  /** Adds a table, and saves it if a file is given. */
  final void addTable(String title, Table table, @Nullable File file) {
    if (file != null) {
      TableFile.save(file.toPath(), table);
    }
    tables.put(title, ShownTables.of(table));
    arrays.put(title, ShownTables.columns(table));
    exact.put(title, table);
  }

  /** The constant with a label, or null for {@code auto}. */
  static <E extends Enum<E> & Labelled> @Nullable E orAuto(
      Class<E> type, String key, String label) {
    return label.equals(AUTO) ? null : Labelled.parse(type, key, label);
  }

  static @Nullable Path pathOf(@Nullable File file) {
    return file == null ? null : file.toPath();
  }

  /** Refuses an option that was given but would have no effect. */
  static void refuse(boolean given, String key, String reason) {
    if (given) {
      throw new PumpProbeException(key + " has no effect " + reason + ".");
    }
  }
}
