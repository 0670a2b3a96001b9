package pumpprobe.fiji.commands;

import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import pumpprobe.globalfit.FitSettings;
import pumpprobe.globalfit.Runs;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;

/** A command that fits a signal through its rise, or a response or a window of delays as it is. */
abstract class RiseCommand extends PlaneCommand {
  @Parameter(
      label = "From (fs after time zero)",
      description =
          "The first delay. Empty: a signal is fitted through its rise, where that was measured;"
              + " otherwise after pulse overlap.",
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
      label = "Through the rise",
      description =
          "Whether time zero, its dispersion and the IRF are fitted too. auto: unless from is"
              + " given.",
      choices = {"auto", "true", "false"},
      required = false,
      persist = false)
  private String rise = AUTO;

  @Parameter(
      label = "IRF FWHM (fs), if known",
      description =
          "A Gaussian IRF that is held. Empty: the stored one, refined if it was an estimate.",
      required = false,
      persist = false)
  private @Nullable Double fwhm;

  @Parameter(
      label = "Measured IRF",
      description = "A file with a cross-correlation, in place of fwhm.",
      required = false,
      persist = false)
  private @Nullable File pulse;

  @Parameter(
      label = "Its time unit",
      description = "The unit of that file's times.",
      choices = {"auto", "fs", "ps", "ns"},
      required = false,
      persist = false)
  private String pulseUnit = AUTO;

  @Parameter(
      label = "IRF shape",
      description = "auto keeps the tail or the wings that Find Time Zero found.",
      choices = {"auto", "gaussian"},
      required = false,
      persist = false)
  private String irfShape = AUTO;

  @Parameter(
      label = "Dispersion order",
      description =
          "Time zero as a polynomial in the photon energy, of order 0 to 6. Empty: the stored curve"
              + " is refined.",
      required = false,
      persist = false)
  private @Nullable Integer order;

  @Parameter(
      label = "Coherent artefact",
      description =
          "Whether to fit a Gaussian and its derivatives at time zero. auto lets the data say.",
      choices = {"auto", "true", "false"},
      required = false,
      persist = false)
  private String artefact = AUTO;

  @Parameter(
      label = "Artefact terms",
      description = "How many, up to 7. Empty: 3, or 5 where the data need them.",
      required = false,
      persist = false)
  private @Nullable Integer artefactTerms;

  @Parameter(
      label = "Artefact width",
      description = "Its own, or the IRF's.",
      choices = {"own", "irf"},
      required = false,
      persist = false)
  private String artefactWidth = "own";

  @Parameter(
      label = "Baseline",
      description =
          "Whether each channel has a constant from before the pump. auto: if there are such"
              + " delays.",
      choices = {"auto", "true", "false"},
      required = false,
      persist = false)
  private String baseline = AUTO;

  private static @Nullable Boolean choice(String text) {
    return text.equals(AUTO) ? null : Boolean.valueOf(text);
  }

  final FitSettings.Artefact artefact() {
    return new FitSettings.Artefact(choice(artefact), artefactTerms, artefactWidth.equals("own"));
  }

  /**
   * The image and further maps, ready to be fitted.
   *
   * @param swept whether a back sweep explains what comes before the pump
   */
  final Runs runs(
      List<SpectralMap> further, boolean sharedSpectra, boolean swept, Progress progress) {
    SpectralMap map = map();
    refuse(fwhm != null && pulse != null, "fwhm", "with a pulse file, which has its own width");
    boolean given = fwhm != null || pulse != null;
    refuse(
        given && map.metadata().kind() == SignalKind.RESPONSE,
        "fwhm or pulse",
        "on a response, from which the IRF has been removed");
    boolean withArtefact = Boolean.TRUE.equals(artefact().present());
    Runs runs =
        new Runs(
            Stream.concat(Stream.of(map), further.stream()).map(this::source).toList(),
            new Runs.Request(
                from,
                to,
                Objects.requireNonNullElse(
                    choice(rise),
                    from == null
                        || withArtefact
                        || (from < 0 && !given && !map.metadata().has(Metadata.IRF_FWHM))),
                rise.equals("true") || withArtefact || order != null || baseline.equals("true"),
                given ? new Pulses(pulse, fwhm, null, null, false, pulseUnit).irf() : null,
                order,
                irfShape.equals(AUTO),
                (swept && baseline.equals(AUTO)) ? Boolean.FALSE : choice(baseline)),
            sharedSpectra,
            progress);
    if (map.slices().size() > 1) {
      report()
          .add("Slice " + (source(map).slice() + 1) + " of " + map.slices().size() + " is fitted.");
    }
    if (rise.equals("true") && !runs.showRise()) {
      throw new PumpProbeException(
          "rise=true needs a signal with delays before time zero, in steps finer than the IRF. This"
              + " image, or its part after from, has none.");
    }
    refuse(
        !runs.showRise() && (order != null || baseline.equals("true")),
        "order or baseline",
        "unless the fit goes through the rise");
    return runs;
  }
}
