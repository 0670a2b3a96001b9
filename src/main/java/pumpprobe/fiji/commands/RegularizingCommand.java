package pumpprobe.fiji.commands;

import java.io.File;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import pumpprobe.deconvolution.Deconvolution;
import pumpprobe.deconvolution.Deconvolved;
import pumpprobe.deconvolution.Tuning;
import pumpprobe.internal.Check;
import pumpprobe.pulse.Instrument;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.tikhonov.Penalty;
import pumpprobe.tikhonov.Regularization;
import pumpprobe.tikhonov.Selection;

/** The options that the deconvolution and its two stages share. */
public abstract class RegularizingCommand extends InstrumentCommand {

  @Parameter(
      label = "Penalty",
      description =
          "What each column's and row's problem penalizes: values, or first or second differences.",
      choices = {"I", "D1", "D2"},
      required = false,
      persist = false)
  private String penalty = "D2";

  @Parameter(
      label = "Choice of lambda",
      description = "The rule for each column's and row's lambda.",
      choices = {"gcv", "ncp", "lcurve", "discrepancy", "fixed"},
      required = false,
      persist = false)
  private String selection = "gcv";

  @Parameter(
      label = "Fixed lambda",
      description = "The value for selection=fixed.",
      required = false,
      persist = false)
  private @Nullable Double lambda;

  @Parameter(
      label = "Noise (signal units)",
      description = "A pixel's standard deviation, for selection=discrepancy. Empty: estimated.",
      required = false,
      persist = false)
  private @Nullable Double noise;

  @Parameter(
      label = "Strength (x chosen lambda)",
      description =
          "Multiplies every chosen lambda: below 1 is sharper and noisier, above 1 smoother.",
      required = false,
      persist = false)
  private Double strength = 1.0;

  @Parameter(
      label = "Weight by noise",
      description =
          "Weights each column's and row's pixels by their noise; false takes all alike, as the"
              + " paper does.",
      required = false,
      persist = false)
  private Boolean weighted = true;

  @Parameter(
      label = "Show residual",
      description = "Also make the image of the signal less the refit.",
      required = false,
      persist = false)
  private Boolean residual = false;

  @Parameter(
      label = "Show refit",
      description = "Also make the signal that the result would give.",
      required = false,
      persist = false)
  private Boolean refit = false;

  @Parameter(
      label = "Save lambdas (.csv)",
      description = "Where to write the chosen lambdas and the time resolution.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  RegularizingCommand() {}

  final Deconvolution deconvolution(Metadata metadata, @Nullable Double start) {
    Instrument chosen = instrument(metadata);
    Deconvolution deconvolution = new Deconvolution(chosen, start);
    return chosen instanceof Irf && describesWidth()
        ? deconvolution.withFwhmError(0)
        : deconvolution;
  }

  final Tuning tuning() {
    Selection rule = Labelled.parse(Selection.class, "selection", selection);
    if (rule == Selection.FIXED && lambda == null) {
      throw new PumpProbeException("selection=fixed needs lambda.");
    }
    refuse(rule != Selection.FIXED && lambda != null, "lambda", "without selection=fixed");
    refuse(
        rule != Selection.DISCREPANCY && noise != null, "noise", "without selection=discrepancy");
    return new Tuning(
        new Regularization(
            Labelled.parse(Penalty.class, "penalty", penalty),
            rule,
            Check.positive("strength", strength) * Objects.requireNonNullElse(lambda, 1.0)),
        noise,
        weighted);
  }

  /** Adds the table, the report and the images that were asked for. */
  final void addDetails(Deconvolved outcome, BiConsumer<SpectralMap, String> addImage) {
    report().addAll(outcome.report());
    if (outcome.lambdas().size() > 0 || table != null) {
      addTable("Lambdas", outcome.lambdas(), table);
    }
    if (refit) {
      addImage.accept(outcome.refit(), titled("refit"));
    }
    if (residual) {
      addImage.accept(outcome.residual(), titled("residual"));
    }
  }
}
