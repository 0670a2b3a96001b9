package pumpprobe.fiji.commands;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.deconvolution.Deconvolution;
import pumpprobe.deconvolution.Deconvolved;
import pumpprobe.deconvolution.Diagnostics;
import pumpprobe.deconvolution.Method;
import pumpprobe.deconvolution.Separated;
import pumpprobe.deconvolution.Tuning;
import pumpprobe.fiji.figure.Scale;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.view.Chart;
import pumpprobe.fiji.view.Cuts;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Table;
import pumpprobe.tikhonov.Penalty;
import pumpprobe.tikhonov.Regularization;
import pumpprobe.tikhonov.Selection;

/** The command Deconvolve Pump-Probe. */
@Plugin(
    type = Command.class,
    label = "Deconvolve Pump-Probe",
    description =
        "Removes the probe's blur. Penalty, choice of lambda and weights apply to two-stage; joint"
            + " chooses its own.",
    visible = false,
    headless = true)
public final class Deconvolve extends RegularizingCommand implements Previewable {
  /** The fact by which a response knows its signal. */
  static final String SOURCE = "source_stamp";

  @Parameter(
      label = "Method",
      description =
          "One two-dimensional inversion, the paper's two stages, or plain division by the probe's"
              + " spectrum.",
      choices = {"joint", "two-stage", "naive"},
      required = false,
      persist = false)
  private String method = "joint";

  @Parameter(
      label = "Start (fs after time zero)",
      description =
          "The first delay that is fitted. Empty: joint fits through the rise if it has an IRF and"
              + " delays before time zero; otherwise 1.5 times fwhm.",
      required = false,
      persist = false)
  private @Nullable Double start;

  @Parameter(
      label = "Coherent artefact",
      description = "Whether a fit through the rise has terms for one. auto lets the data say.",
      choices = {"auto", "true", "false"},
      required = false,
      persist = false)
  private String artefact = AUTO;

  @Parameter(
      label = "Error of FWHM (fs)",
      description =
          "Its standard error, which goes into the response's. Empty: the estimate's own, or 0 for"
              + " a given fwhm.",
      required = false,
      persist = false)
  private @Nullable Double fwhmError;

  @Parameter(
      label = "Show artefact",
      description =
          "Also make an image of the coherent artefact that a fit through the rise takes out.",
      required = false,
      persist = false)
  private Boolean showArtefact = false;

  @Parameter(
      label = "Show uncertainty",
      description =
          "Also make an image of the standard errors. They travel with the response in any case.",
      required = false,
      persist = false)
  private Boolean uncertainty = false;

  @Parameter(
      label = "Show diagnostics",
      description =
          "Also make the residual, the refit, and one channel's lambda selection curve and Picard"
              + " plot.",
      required = false,
      persist = false)
  private Boolean diagnostics = false;

  @Parameter(
      label = "Channel to inspect",
      description =
          "The spectral value for the diagnostics and the preview. Empty: the channel with the best"
              + " signal.",
      required = false,
      persist = false)
  private @Nullable Double channel;

  @Override
  public Map<String, String> suggestions() {
    return knownInstrument();
  }

  @Override
  void execute(Progress progress) {
    SpectralMap signal = map();
    Deconvolution deconvolution = deconvolution(signal);
    Separated separated = deconvolve(signal, deconvolution, progress);
    Deconvolved outcome = separated.deconvolved();
    SpectralMap removed = separated.artefact();
    if (showArtefact && removed != null) {
      addImage(removed, titled("artefact"));
    } else if (showArtefact) {
      report().add("There is no image of the artefact, since the fit did not go through the rise.");
    }
    addDetails(outcome, diagnostics ? (map, title) -> {} : this::addImage);
    setResult(
        outcome.result().withMetadata(outcome.result().metadata().withFact(SOURCE, stamp(image()))),
        titled("response"));
    if (uncertainty) {
      addImage(outcome.result().standardErrors(), titled("uncertainty"));
    }
    if (diagnostics) {
      addImage(outcome.refit(), titled("refit"));
      addImage(outcome.residual(), titled("residual"));
      plot(deconvolution.diagnose(signal, channel, tuning()), signal.metadata().unit());
    }
  }

  /** What tells a signal from others: its first plane's pixels and the number of its steps. */
  static String stamp(ImagePlus signal) {
    return Integer.toHexString(
            Arrays.hashCode(
                (float[]) signal.getStack().getProcessor(1).convertToFloatProcessor().getPixels()))
        + " "
        + MapImages.storedMetadata(signal).map(facts -> facts.steps().size()).orElse(0);
  }

  private Deconvolution deconvolution(SpectralMap signal) {
    Deconvolution plain = deconvolution(signal.metadata(), start);
    Deconvolution chosen =
        artefact.equals(AUTO) ? plain : plain.withArtefact(Boolean.parseBoolean(artefact));
    return fwhmError == null ? chosen : chosen.withFwhmError(fwhmError);
  }

  private Separated deconvolve(SpectralMap signal, Deconvolution deconvolution, Progress progress) {
    Method chosen = Labelled.parse(Method.class, "method", method);
    Tuning tuning = tuning();
    Regularization rule = tuning.regularization();
    refuse(
        chosen == Method.JOINT
            && (rule.penalty() != Penalty.D2
                || rule.selection() != Selection.GCV
                || !tuning.weighted()),
        "penalty, selection or weighted",
        "with method=joint; use method=two-stage, or strength");
    return deconvolution.separate(signal, chosen, tuning, progress);
  }

  private void plot(Diagnostics found, SpectralUnit unit) {
    String where = " at " + Format.brief(found.spectralValue()) + " " + unit.label();
    Table curve = found.selection();
    double[] lambdas = curve.numbers("lambda");
    UnaryOperator<double[]> relative =
        values ->
            Vectors.scaled(1 / Arrays.stream(values).filter(v -> v > 0).min().orElse(1), values);
    double[] gcv = relative.apply(curve.numbers("gcv"));
    plots()
        .add(
            new Chart(
                    "Lambda selection",
                    "Lambda, for the single trace" + where,
                    "Score over its minimum")
                .logarithmic(true, true)
                .line("GCV", lambdas, gcv, null)
                .line("NCP", lambdas, relative.apply(curve.numbers("ncp")), null)
                .line(
                    "chosen",
                    new double[] {found.lambda(), found.lambda()},
                    new double[] {1, Robust.peak(gcv)},
                    null)
                .plot());
    double[] singular = found.picard().numbers("singular_value");
    // Values near the rounding error would squeeze the rest of the plot.
    int shown = (int) Arrays.stream(singular).filter(v -> v >= 1e-7 * singular[0]).count();
    Function<String, double[]> picard = name -> Arrays.copyOf(found.picard().numbers(name), shown);
    double[] index = picard.apply("index");
    plots()
        .add(
            new Chart(
                    "Picard plot",
                    "Singular value index, for the trace" + where,
                    "Size (signal units; gain for singular values)")
                .logarithmic(false, true)
                .line("singular value", index, picard.apply("singular_value"), null)
                .points("data", index, picard.apply("coefficient"))
                .points("data / value", index, picard.apply("ratio"))
                .line("noise", index, Vectors.of(index.length, i -> found.noise()), null)
                .plot());
  }

  @Override
  public Chart preview(Progress progress) {
    SpectralMap signal = map();
    Deconvolution deconvolution = deconvolution(signal);
    SpectralMap response = deconvolve(signal, deconvolution, progress).deconvolved().result();
    int row =
        signal
            .spectral()
            .nearest(channel != null ? channel : deconvolution.clearestChannel(signal));
    return new Cuts(signal, response, sliceIndex(null), false)
        .trace("Preview", row, Math.min(2500, 2 * Scale.automaticBreak(signal.delaysFs())));
  }
}
