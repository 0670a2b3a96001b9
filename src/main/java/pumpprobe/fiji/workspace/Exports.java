package pumpprobe.fiji.workspace;

import static java.util.Objects.requireNonNull;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.io.OpenDialog;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.figure.Page;
import pumpprobe.fiji.image.ImageFiles;
import pumpprobe.fiji.image.ImageWindows;
import pumpprobe.fiji.image.ShownTables;
import pumpprobe.fiji.options.DialogWords;
import pumpprobe.fiji.options.Option;
import pumpprobe.fiji.view.Drawings;
import pumpprobe.io.MapWriter;
import pumpprobe.io.SafeFile;
import pumpprobe.io.TableFile;
import pumpprobe.spectra.Table;

/** Takes results out of the workspace: into files, or into ImageJ's windows. */
final class Exports {
  private static final List<String> PICTURES = List.of("pdf", "svg", "png");
  private static final String PANEL_WIDTH_MM = "120";

  private final Pipeline pipeline;
  private final Prompts prompts;
  final Recording recording;
  private final Consumer<String> status;

  Exports(Pipeline pipeline, Prompts prompts, Consumer<String> status) {
    this.pipeline = pipeline;
    this.prompts = prompts;
    this.status = status;
    recording = new Recording(pipeline);
  }

  /**
   * A name beside the data, without an extension. The chooser would take brackets for a pattern.
   */
  File proposed(String suffix) {
    Analysis analysis = pipeline.analysis();
    String name =
        (analysis.name().replaceFirst("\\.\\w{2,5}$", "") + " " + suffix)
            .replaceAll("[\\\\/:*?\"<>|\\[\\]\\p{Cntrl}]", "_");
    return new File(
        analysis.file().map(File::getParent).orElse(OpenDialog.getDefaultDirectory()), name);
  }

  void saveFigure() {
    prompts.finishTyping();
    int rereads = pipeline.rereads();
    prompts
        .chooseToSave("Save the figure", proposed("figure"), PICTURES)
        .ifPresent(
            file -> pipeline.whenSettled(() -> saveFigure(file, pipeline.rereads() > rereads)));
  }

  private void saveFigure(File file, boolean unseen) {
    List<Item> panels = Panels.of(pipeline).chosen();
    String missing = Panels.of(pipeline).missing(pipeline);
    if (unseen) {
      prompts.tell(pipeline.notice() + "Look at the new results first. Nothing was saved.");
    } else if (panels.isEmpty()) {
      prompts.tell("There is nothing to draw, so nothing was saved.");
    } else if (missing.isEmpty()
        || prompts
            .ask(
                "Panels are missing",
                "The figure would lack these, whose step has no result: " + missing + ".",
                "Save without them",
                "Cancel")
            .startsWith("Save")) {
      run(Panels.COMMAND, pipeline.analysis().figure(), panels, file);
    }
  }

  void save(Item item) {
    prompts.finishTyping();
    Table table =
        (item.image() != null && item.image().getProperty(Plot.PROPERTY_KEY) instanceof Plot plot)
            ? Drawings.chartOf(plot).table()
            : item.table();
    List<String> types = new ArrayList<>(item.drawing() == null ? List.of() : PICTURES);
    types.addAll(
        table != null
            ? List.of("csv", "nc")
            : item.map() != null
                ? List.of("tif", "csv", "nc", "ascii", "ufs")
                : item.drawing() == null ? List.of("tif") : List.of());
    prompts
        .chooseToSave(
            "Save " + item.name(),
            proposed(item.name().replace(" (table)", "").toLowerCase(Locale.ROOT)),
            types)
        .ifPresent(file -> save(item, table, file));
  }

  private void save(Item item, @Nullable Table table, File file) {
    pipeline.recheck();
    if (pipeline.results().stream().noneMatch(outcome -> outcome.items.contains(item))) {
      prompts.tell(
          "A setting or a file has changed, so this result is out of date. Nothing was saved.");
    } else if (PICTURES.contains(MapWriter.extension(file.toPath()))) {
      run(Panels.COMMAND, Map.of("width_mm", PANEL_WIDTH_MM), List.of(item), file);
    } else if (table != null) {
      write(file, path -> TableFile.save(path, table));
    } else if (item.map() == null) {
      write(file, path -> ImageFiles.saveTiff(requireNonNull(item.image()), path));
    } else {
      run("SaveData", Map.of(), List.of(item), file);
    }
  }

  void saveText(String what, String extension, String text) {
    prompts
        .chooseToSave("Save the " + what, proposed(what), List.of(extension))
        .ifPresent(file -> write(file, path -> SafeFile.writeText(path, out -> out.write(text))));
  }

  private void write(File file, Consumer<Path> writer) {
    Job.start(
        pipeline.runner,
        progress -> {
          writer.accept(file.toPath());
          return "Saved " + file;
        },
        status,
        prompts::tell);
  }

  private void run(String command, Map<String, String> settings, List<Item> items, File file) {
    Map<String, String> options = withPath(settings, file);
    List<Outcome> outcomes = pipeline.results();
    status.accept("Saving…");
    Job.start(
        pipeline.runner,
        progress -> pipeline.runner.run(command, options, Panels.images(items), progress),
        made -> {
          recording.record(macro -> macro.of(command, options, items, outcomes));
          status.accept(String.join(" ", made.report()));
        },
        cause -> {
          status.accept("Nothing was saved.");
          prompts.tell(DialogWords.of(cause, pipeline.runner.options(command)));
        });
  }

  private static Map<String, String> withPath(Map<String, String> settings, File file) {
    Map<String, String> options = new TreeMap<>(settings);
    options.put("path", Option.format(file));
    return options;
  }

  /** The macro for all that has run, and for the figure. */
  String macro() {
    MacroText macro = new MacroText(pipeline.runner);
    List<Outcome> outcomes = pipeline.results();
    List<Item> panels = Panels.of(pipeline).chosen();
    return outcomes.stream().map(macro::of).collect(Collectors.joining())
        + (panels.isEmpty()
            ? ""
            : macro.of(
                Panels.COMMAND,
                withPath(pipeline.analysis().figure(), new File(proposed("figure") + ".pdf")),
                panels,
                outcomes));
  }

  /** Opens a copy, so that nothing done to it changes the workspace. */
  void send(Item item) {
    String source = " of " + pipeline.analysis().name();
    ImagePlus image = item.image();
    if (image == null) {
      ShownTables.of(requireNonNull(item.table()))
          .show(item.name().replace(" (table)", "") + source);
    } else if (image.getProperty(Plot.PROPERTY_KEY) instanceof Plot plot) {
      Drawings.chartOf(plot).plot().show().getImagePlus().setTitle(image.getTitle() + source);
    } else {
      ImageWindows.show(
          Page.of(image)
              .map(page -> page.image(image.getTitle()))
              .orElseGet(() -> ImageWindows.copy(image)));
    }
  }
}
