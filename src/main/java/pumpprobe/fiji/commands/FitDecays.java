package pumpprobe.fiji.commands;

import java.io.File;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.options.Option;
import pumpprobe.fiji.view.Chart;
import pumpprobe.internal.Format;
import pumpprobe.kinetics.GlobalFit;
import pumpprobe.kinetics.Window;
import pumpprobe.spectra.Progress;

/** The command Global Fit. */
@Plugin(
    type = Command.class,
    label = "Global Fit",
    description =
        "Fits exponential decays that all channels share, and gives their spectra. The result is"
            + " the residual.",
    headless = true)
public final class FitDecays extends PlaneCommand {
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
      label = "From (fs after time zero)",
      description = "The first delay. Empty: after pulse overlap.",
      required = false,
      persist = false)
  private @Nullable Double from;

  @Parameter(
      label = "To (fs after time zero)",
      description = "The last delay.",
      required = false,
      persist = false)
  private @Nullable Double to;

  @Parameter(
      label = "Save lifetimes (.csv)",
      description = "Where to write the lifetimes and their standard errors.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Parameter(
      label = "Save spectra (.csv)",
      description = "Where to write the decay- and evolution-associated spectra.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File spectraTable;

  @Override
  void execute(Progress progress) {
    Window window = window(from, to);
    double[] start = Option.numbers("lifetimes", lifetimes);
    GlobalFit fit =
        GlobalFit.of(
            window,
            Objects.requireNonNullElse(components, start.length > 0 ? start.length : 3),
            start,
            offset,
            progress);
    report().addAll(fit.report());
    addTable("Lifetimes", fit.lifetimes(), table);
    addTable("Associated spectra", fit.spectra(), spectraTable);
    double[] found = fit.lifetimes().numbers("lifetime_fs");
    UnaryOperator<String> legend =
        name -> {
          double lifetime = found[Integer.parseInt(name.substring(4)) - 1];
          return Double.isInfinite(lifetime)
              ? "constant"
              : lifetime < 1000
                  ? Format.rounded(lifetime, 3) + " fs"
                  : Format.rounded(lifetime / 1000, 3) + " ps";
        };
    String spectral = window.map().metadata().unit().title();
    plots()
        .add(
            new Chart("Decay-associated spectra", spectral, "DAS of " + valueTitle(window.map()))
                .columns(fit.spectra(), "das_", legend)
                .plot());
    plots()
        .add(
            new Chart(
                    "Evolution-associated spectra", spectral, "EAS of " + valueTitle(window.map()))
                .columns(fit.spectra(), "eas_", legend)
                .plot());
    setResult(fit.residual(), titled("fit residual"));
  }
}
