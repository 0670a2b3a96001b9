package pumpprobe.fiji.commands;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.image.ImageFiles;
import pumpprobe.fiji.image.ImageWindows;
import pumpprobe.fiji.options.Option;
import pumpprobe.fiji.view.KineticViews;
import pumpprobe.fiji.view.SchemeDiagram;
import pumpprobe.globalfit.Constraints;
import pumpprobe.globalfit.Decays;
import pumpprobe.globalfit.FitFile;
import pumpprobe.globalfit.FitSettings;
import pumpprobe.globalfit.KineticFit;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.io.OpenOptions;
import pumpprobe.io.Opened;
import pumpprobe.io.TableFile;
import pumpprobe.scheme.SchemeFile;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/** The command Global Fit. */
@Plugin(
    type = Command.class,
    label = "Global Fit",
    description =
        "Fits decays, a kinetic scheme and damped oscillations that all channels share, through the"
            + " IRF, and gives their spectra. The result is the residual.",
    visible = false,
    headless = true)
public final class FitDecays extends RiseCommand {
  private static final String PARALLEL = "parallel";
  private static final String SEQUENTIAL = "sequential";

  @Parameter(
      label = "Decays",
      description = "How many lifetimes to fit, up to 8. Empty: as many as lifetimes has, or 3.",
      required = false,
      persist = false)
  private @Nullable Integer components;

  @Parameter(
      label = "Starting lifetimes (fs)",
      description = "One for each decay. Empty: they are searched for.",
      required = false,
      persist = false)
  private @Nullable String lifetimes;

  @Parameter(
      label = "Add a constant",
      description = "Adds a term that does not decay.",
      required = false,
      persist = false)
  private Boolean offset = false;

  @Parameter(
      label = "Scheme",
      description = "parallel, sequential, or a JSON file such as Make Kinetic Scheme writes.",
      required = false,
      persist = false)
  private String scheme = PARALLEL;

  @Parameter(
      label = "Oscillations (cm-1)",
      description = "The starting frequencies of damped modes, as Beat Map proposes them.",
      required = false,
      persist = false)
  private @Nullable String oscillations;

  @Parameter(
      label = "Their dampings (fs)",
      description =
          "One for each; negative for a mode that rings before time zero. Empty: they are searched"
              + " for.",
      required = false,
      persist = false)
  private @Nullable String dampings;

  @Parameter(
      label = "Fixed",
      description =
          "What is held: numbers of starting lifetimes or of steps, names from the parameter table,"
              + " or name=value. A name's start, such as damping, means all that have it.",
      required = false,
      persist = false)
  private String fixed = "";

  @Parameter(
      label = "Bounds",
      description = "Ranges such as lifetime_1_fs=50..200. They also set a held parameter free.",
      required = false,
      persist = false)
  private String bounds = "";

  @Parameter(
      label = "Further images",
      description =
          "Titles of open images, or files, separated by ;. They share the lifetimes. One without a"
              + " time zero takes this image's, with a shift.",
      required = false,
      persist = false)
  private String with = "";

  @Parameter(
      label = "They share the spectra",
      description = "Gives all images the same spectra, with a scale for each.",
      required = false,
      persist = false)
  private Boolean sharedSpectra = false;

  @Parameter(
      label = "Weighting",
      description = "By each pixel's noise, or all alike.",
      choices = {"noise", "equal"},
      required = false,
      persist = false)
  private String weighting = "noise";

  @Parameter(
      label = "Weights",
      description =
          "Factors on the residual in spectral ranges, such as ..550=0.1 720..=0.1. With 0 a range"
              + " is left out.",
      required = false,
      persist = false)
  private String weights = "";

  @Parameter(
      label = "Fit the pump's intensity",
      description = "Divides each delay by the factor that its whole spectrum shows.",
      required = false,
      persist = false)
  private Boolean pumpIntensity = false;

  @Parameter(
      label = "Back sweep period (fs)",
      description = "A synchroscan streak camera's period. Empty: no back sweep.",
      required = false,
      persist = false)
  private @Nullable Double backSweep;

  @Parameter(
      label = "Iterations",
      description = "The most steps that the fit may take.",
      required = false,
      persist = false)
  private Integer iterations = FitSettings.ITERATIONS;

  @Parameter(
      label = "Save lifetimes (.csv)",
      description = "Where to write the lifetimes, their standard errors and 95% intervals.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Parameter(
      label = "Save spectra (.csv)",
      description = "Where to write the spectra of the decays, species, modes and artefact.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File spectraTable;

  @Parameter(
      label = "Save parameters (.csv)",
      description = "Where to write the columns name, value and standard_error.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File parameterTable;

  @Parameter(
      label = "Save intervals (.csv)",
      description = "Where to write the same with low_95 and high_95.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File intervalTable;

  @Parameter(
      label = "Save concentrations (.csv)",
      description = "Where to write each species' population against delay.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File concentrationTable;

  @Parameter(
      label = "Save fitted scheme (.json)",
      description = "Where to write the scheme with the values that were found.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File fittedScheme;

  @Parameter(
      label = "Save everything (.nc)",
      description =
          "Where to write the data, the fit, the residual, the spectra and the parameters as"
              + " netCDF-4, for xarray.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File dataset;

  @Parameter(
      label = "Show the fitted map",
      description = "Also makes an image of the fit.",
      required = false,
      persist = false)
  private Boolean showFit = false;

  private @Nullable KineticFit found;

  /** The last run's fit, for the commands that run this one. */
  @Nullable KineticFit found() {
    return found;
  }

  /** The file that the option names, or null for a plain scheme. */
  static @Nullable Path schemeFile(String scheme) {
    if (scheme.isEmpty()
        || scheme.equalsIgnoreCase(PARALLEL)
        || scheme.equalsIgnoreCase(SEQUENTIAL)) {
      return null;
    }
    if (!new File(scheme).isFile()) {
      throw new PumpProbeException(
          "scheme must be parallel, sequential or a file, but there is no file '" + scheme + "'.");
    }
    return Path.of(scheme);
  }

  private FitSettings settings() {
    double[] start = Option.times("lifetimes", lifetimes);
    Path file = schemeFile(scheme);
    refuse(
        file != null && (components != null || start.length > 0 || offset),
        "components, lifetimes or offset",
        "with a scheme's file, which has its own steps");
    return new FitSettings(
        new Decays(
            Objects.requireNonNullElse(components, start.length > 0 ? start.length : 3),
            start,
            offset,
            scheme.equalsIgnoreCase(SEQUENTIAL),
            file == null ? null : SchemeFile.read(file),
            backSweep),
        new FitSettings.Modes(
            Option.numbers("oscillations", oscillations), Option.times("dampings", dampings)),
        artefact(),
        new FitSettings.Weighting(weighting.equals("noise"), weights, pumpIntensity),
        new Constraints(fixed, bounds),
        iterations);
  }

  /** An open image comes before a file of the same name. */
  private static boolean isFile(String entry) {
    return ImageWindows.find(entry).isEmpty() && new File(entry).exists();
  }

  private static String nameOf(String entry) {
    return isFile(entry) ? new File(entry).getName() : entry;
  }

  /** Whether two maps differ by no more than a background in each channel, and a mask. */
  private static boolean isSameScan(SpectralMap first, SpectralMap other) {
    if (first.width() != other.width() || first.height() != other.height()) {
      return false;
    }
    Plane own = first.slice(0).absorptive();
    Plane theirs = other.slice(0).absorptive();
    return IntStream.range(0, first.height())
        .allMatch(
            y ->
                !(Robust.range(Vectors.of(first.width(), x -> own.get(x, y) - theirs.get(x, y)))
                    > 1e-6 * Robust.peak(theirs.row(y))));
  }

  private SpectralMap furtherMap(String entry) {
    if (isFile(entry)) {
      return furtherFile(entry);
    }
    if (ImageWindows.find(entry).isEmpty() && entry.matches(".*[/\\\\].*")) {
      throw new PumpProbeException(
          "with: there is no file '" + entry + "', and no open image of that title.");
    }
    return openMap("with", entry);
  }

  private SpectralMap furtherFile(String entry) {
    Opened opened = ImageFiles.open(Path.of(entry), new OpenOptions());
    if (isSameScan(map(), opened.map())) {
      throw new PumpProbeException(
          "with: "
              + entry
              + " is the scan of the active image, which is the first map already. Its pixels would"
              + " count double.");
    }
    report().addAll(opened.report());
    if (opened.report().size() > 1) {
      report()
          .add(
              "To give options for "
                  + new File(entry).getName()
                  + ", open it first and name its title in with.");
    }
    return opened.map();
  }

  @Override
  void execute(Progress progress) {
    FitSettings settings = settings();
    if (dataset != null) {
      FitFile.checkName(dataset.toPath());
    }
    List<String> titles = Option.entries(with);
    refuse(sharedSpectra && titles.isEmpty(), "shared_spectra", "without further images in with");
    if (titles.contains(image().getTitle()) || Set.copyOf(titles).size() < titles.size()) {
      throw new PumpProbeException(
          "with names an image twice, or the active one, which is the first map already. Its pixels"
              + " would count double.");
    }
    List<SpectralMap> further = titles.stream().map(this::furtherMap).toList();
    KineticFit fit =
        KineticFit.of(
            runs(further, sharedSpectra, backSweep != null, progress.part(0, 0.25)),
            settings,
            progress.part(0.25, 1));
    found = fit;
    report().addAll(fit.report());
    addTable("Lifetimes", fit.lifetimes(), table);
    addTable("Associated spectra", fit.stacked(KineticFit.OfMap::spectra), spectraTable);
    addTable("Fit parameters", fit.intervals(), intervalTable);
    if (parameterTable != null) {
      TableFile.save(parameterTable.toPath(), fit.parameters());
    }
    boolean target = !scheme.equalsIgnoreCase(PARALLEL) && !scheme.isEmpty();
    if (target || concentrationTable != null) {
      addTable("Concentrations", fit.stacked(KineticFit.OfMap::concentrations), concentrationTable);
    }
    if (dataset != null) {
      FitFile.save(dataset.toPath(), fit);
    }
    if (fittedScheme != null) {
      SchemeFile.save(fittedScheme.toPath(), fit.scheme());
    }
    for (int m = 0; m < fit.maps().size(); m++) {
      KineticFit.OfMap map = fit.maps().get(m);
      String name = m == 0 ? titled("") : nameOf(titles.get(m - 1)) + " ";
      KineticViews views =
          new KineticViews(fit, m, valueTitle(m == 0 ? map() : further.get(m - 1)));
      views.charts(m == 0 || !sharedSpectra, target).forEach(chart -> plots().add(chart.plot()));
      if (showFit) {
        addImage(map.fitted(), name + "fit");
      }
      if (m == 0) {
        setResult(map.residual(), name + "fit residual");
      } else {
        addImage(map.residual(), name + "fit residual");
      }
    }
    if (settings.decays().scheme() != null) {
      images()
          .add(
              new SchemeDiagram(
                      fit.scheme(),
                      step -> Double.isInfinite(fit.get("step_" + (step + 1) + "_fs").error()))
                  .image(titled("scheme")));
    }
  }
}
