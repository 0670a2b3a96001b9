package pumpprobe.fiji.commands;

import static java.util.Objects.requireNonNull;

import ij.ImagePlus;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import pumpprobe.fiji.batch.Recipe;
import pumpprobe.fiji.batch.ResultFiles;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.options.Option;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.options.OptionText;
import pumpprobe.globalfit.FitValue;
import pumpprobe.io.ModelFile;
import pumpprobe.scheme.SchemeFile;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;

/**
 * What a batch does with one file. It runs the menu's own commands, so it gives the same numbers.
 */
final class BatchSteps implements Recipe {
  /** The options of the deconvolution that hold for the global fit too. */
  private static final List<String> OF_THE_RISE =
      List.of("fwhm", "pulse", "pulse_unit", "artefact");

  /** And those of Find Time Zero. */
  private static final List<String> OF_TIME_ZERO = List.of("order", "irf_shape");

  private final OptionSet batch = new OptionSet(Batch.class);
  private final Map<Class<? extends Command>, Map<String, String>> options = new LinkedHashMap<>();
  private final List<Path> sharedFiles = new ArrayList<>();
  private final @Nullable Path dispersive;
  private final String settings;

  /** Which steps are asked for. */
  record Switches(boolean background, boolean timeZero, boolean globalFit, boolean deconvolve) {}

  BatchSteps(
      Map<String, String> forwarded,
      @Nullable String model,
      Switches wanted,
      @Nullable Path dispersive) {
    this.dispersive = dispersive;
    // A script can pass anything, so the options are checked as a macro's are.
    batch.create(forwarded, null);
    plan(OpenData.class, forwarded, true, "");
    boolean fitted = wanted.globalFit || !batch.forwardedTo(FitDecays.class, forwarded).isEmpty();
    Map<String, String> timing = new LinkedHashMap<>(forwarded);
    if (fitted && !wanted.timeZero) {
      OF_TIME_ZERO.forEach(timing::remove);
    }
    plan(FindTimeZero.class, timing, wanted.timeZero, "time_zero=true");
    plan(SubtractBackground.class, forwarded, wanted.background, "background=true");
    plan(
        CropAndBin.class, forwarded, !batch.forwardedTo(CropAndBin.class, forwarded).isEmpty(), "");
    plan(FitDecays.class, forwarded, fitted, "");
    OF_TIME_ZERO.stream()
        .filter(key -> fitted && forwarded.containsKey(key))
        .forEach(key -> requireNonNull(options.get(FitDecays.class)).put(key, forwarded.get(key)));
    if (!wanted.deconvolve && (!fitted || model != null)) {
      throw new PumpProbeException(
          "deconvolve=false needs global_fit=true, and no model: tomography works on the"
              + " response.");
    }
    Map<String, String> left = new LinkedHashMap<>(forwarded);
    boolean field = forwarded.containsKey("carrier") || "field".equals(forwarded.get("instrument"));
    for (String key : fitted && !field ? OF_THE_RISE : List.<String>of()) {
      Optional.ofNullable(left.remove(key))
          .ifPresent(value -> requireNonNull(options.get(FitDecays.class)).put(key, value));
    }
    plan(
        Deconvolve.class,
        wanted.deconvolve ? forwarded : left,
        wanted.deconvolve,
        "deconvolve=true");
    Optional.ofNullable(FitDecays.schemeFile(forwarded.getOrDefault("scheme", "")))
        .ifPresent(
            scheme -> {
              SchemeFile.read(scheme);
              sharedFiles.add(scheme);
            });
    plan(ExcitonTomography.class, forwarded, model != null, "a model");
    Map<String, String> all = new TreeMap<>(forwarded);
    batch.forwarded().stream()
        .filter(option -> option.isPath() && forwarded.containsKey(option.key()))
        .forEach(option -> sharedFiles.add(Path.of(forwarded.get(option.key()))));
    sharedFiles.stream()
        .filter(file -> !Files.isRegularFile(file))
        .forEach(
            file -> {
              throw new PumpProbeException("The file " + file + " does not exist.");
            });
    if (model != null) {
      ModelFile.load(model);
      requireNonNull(options.get(ExcitonTomography.class)).put("model", model);
      all.put("model", model);
      Stream.of(new File(model))
          .filter(File::isFile)
          .forEach(file -> sharedFiles.add(file.toPath()));
    }
    all.putIfAbsent("method", "joint");
    all.put("background", String.valueOf(wanted.background));
    if (fitted) {
      all.put("global_fit", "true");
      all.put("deconvolve", String.valueOf(wanted.deconvolve));
    }
    all.put("time_zero", String.valueOf(wanted.timeZero));
    all.put("dispersive", dispersive == null ? "" : Option.format(dispersive.toFile()));
    settings = OptionText.format(all);
  }

  private void plan(
      Class<? extends Command> step,
      Map<String, String> forwarded,
      boolean wanted,
      String switchedOnBy) {
    Map<String, String> own = batch.forwardedTo(step, forwarded);
    PumpProbeCommand.refuse(
        !wanted && !own.isEmpty(), String.join(", ", own.keySet()), "without " + switchedOnBy);
    if (wanted) {
      options.put(step, own);
    }
  }

  @Override
  public String settings() {
    return settings;
  }

  /** Whether a file is an axis, a pulse or a model, and so no data. */
  boolean uses(Path file) {
    return sharedFiles.stream()
        .anyMatch(
            shared ->
                shared.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize()));
  }

  @Override
  public String describe(Throwable failure) {
    return Failures.describe(failure);
  }

  @Override
  public List<Path> sources(Path file) {
    return Stream.concat(
            Stream.concat(
                Stream.of(file),
                Stream.ofNullable(dispersive).map(folder -> folder.resolve(file.getFileName()))),
            sharedFiles.stream())
        .toList();
  }

  @Override
  public Outcome run(Path file, ResultFiles results, Progress progress) {
    Map<Class<? extends Command>, Map<String, String>> extras =
        Map.of(
            OpenData.class,
            Map.of(
                "path",
                Option.format(file.toFile()),
                "dispersive",
                dispersive == null
                    ? ""
                    : Option.format(dispersive.resolve(file.getFileName()).toFile())),
            FitDecays.class,
            Map.of(
                "table",
                Option.format(results.lifetimes().toFile()),
                "parameter_table",
                Option.format(results.parameters().toFile()),
                "spectra_table",
                Option.format(results.spectra().toFile())),
            ExcitonTomography.class,
            Map.of("table", Option.format(results.state().toFile())));
    List<String> report = new ArrayList<>();
    List<FitValue> lifetimes = List.of();
    ImagePlus image = null;
    int done = 0;
    for (Map.Entry<Class<? extends Command>, Map<String, String>> step : options.entrySet()) {
      Map<String, String> texts = new LinkedHashMap<>(step.getValue());
      texts.putAll(extras.getOrDefault(step.getKey(), Map.of()));
      PumpProbeCommand command =
          run(step.getKey(), texts, image, progress.step(done++, options.size()));
      command.report().stream().filter(line -> !line.startsWith("Saved ")).forEach(report::add);
      if (command instanceof FitDecays fit) {
        lifetimes =
            requireNonNull(fit.found()).estimates().stream().filter(FitValue::isLifetime).toList();
      } else {
        image = command.result();
      }
    }
    ImagePlus result = requireNonNull(image);
    if (options.containsKey(Deconvolve.class)) {
      results.saveResponse(result);
      run(
          MakeFigure.class,
          Map.of("path", Option.format(results.figure().toFile())),
          result,
          Progress.NONE);
    }
    // The input may have brought warnings of its own.
    MapImages.storedMetadata(result).stream()
        .flatMap(metadata -> metadata.warnings().stream())
        .filter(warning -> !report.contains(warning))
        .forEach(report::add);
    return new Outcome(report, lifetimes);
  }

  private static PumpProbeCommand run(
      Class<? extends Command> type,
      Map<String, String> texts,
      @Nullable ImagePlus image,
      Progress progress) {
    PumpProbeCommand command = (PumpProbeCommand) new OptionSet(type).create(texts, image);
    progress.report(0);
    command.run(progress);
    return command;
  }
}
