package pumpprobe.fiji.commands;

import java.io.File;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.States;
import pumpprobe.fiji.image.Overlays;
import pumpprobe.fiji.view.FitViews;
import pumpprobe.internal.Robust;
import pumpprobe.io.AbsorptionFile;
import pumpprobe.io.ModelFile;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.tomography.ExcitonFit;
import pumpprobe.tomography.ExcitonFitSettings;

/** The command Fit Exciton Model. */
@Plugin(
    type = Command.class,
    label = "Fit Exciton Model",
    description =
        "Fits a rough model and the instrument to a signal, and gives the density matrix with"
            + " errors that include theirs.",
    visible = false,
    headless = true)
public final class FitModel extends InstrumentCommand {
  @Parameter(
      label = "Rough model (dimer, fmo or a file)",
      description =
          "dimer, fmo, or the path of a JSON model. Its uncertainties, if it has any, are the"
              + " priors.",
      required = false,
      persist = false)
  private String model = "dimer";

  @Parameter(
      label = "Start (fs after time zero)",
      description =
          "The first delay that is fitted, after any coherent artefact. Empty: 1.5 times fwhm.",
      required = false,
      persist = false)
  private @Nullable Double start;

  @Parameter(
      label = "Absorption spectrum",
      description = "A text file of two columns: cm-1, nm or eV, and the absorbance on any scale.",
      required = false,
      persist = false)
  private @Nullable File absorption;

  @Parameter(
      label = "Error of time zero (fs)",
      description =
          "Its standard error, which goes into the state's. Empty: a quarter of the FWHM, or 0 for"
              + " a simulation, but at least that of Find Time Zero.",
      required = false,
      persist = false)
  private @Nullable Double timeZeroError;

  @Parameter(
      label = "Error of FWHM (fs)",
      description =
          "The width of its prior. Empty: the estimate's own, or else 15% for a probe and 10% for"
              + " an IRF.",
      required = false,
      persist = false)
  private @Nullable Double fwhmError;

  @Parameter(
      label = "Temperature (K)",
      description = "Replaces the model's temperature.",
      required = false,
      persist = false)
  private @Nullable Double temperature;

  @Parameter(
      label = "Pump carrier (cm-1)",
      description =
          "The pump's centre. Empty: the probe's, or the middle of the band, as a rougher guess.",
      required = false,
      persist = false)
  private @Nullable Double pumpCarrier;

  @Parameter(
      label = "Pump FWHM (fs)",
      description =
          "Of the intensity of a pulse of the pump's bandwidth without chirp. Empty: from fwhm.",
      required = false,
      persist = false)
  private @Nullable Double pumpFwhm;

  @Parameter(
      label = "Basis",
      description = "The fitted model's excitons in ascending energy, or sites.",
      choices = {"exciton", "site"},
      required = false,
      persist = false)
  private String basis = "exciton";

  @Parameter(
      label = "Physical states",
      description =
          "Replaces an estimate with a negative eigenvalue by the likeliest state without one.",
      required = false,
      persist = false)
  private Boolean physical = true;

  @Parameter(
      label = "True state (.csv)",
      description = "A table of known states; their fidelity is added to the result.",
      required = false,
      persist = false)
  private @Nullable File truth;

  @Parameter(
      label = "Save table (.csv)",
      description = "Where to write the states.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Parameter(
      label = "Save parameters (.csv)",
      description = "Where to write the parameters with their errors.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File parameterTable;

  @Parameter(
      label = "Save model (.json)",
      description = "Where to write the fitted model, with its modes and uncertainties.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File saveModel;

  @Override
  public Map<String, String> suggestions() {
    return knownInstrument();
  }

  @Override
  void execute(Progress progress) {
    SavePaths.checkDistinct(table, parameterTable, saveModel, absorption, truth);
    SpectralMap signal = map();
    ExcitonModel rough = new ModelChoice(model, temperature, null, null, 0).model();
    questionUnit(rough);
    States known = StateOutput.truth(truth);
    boolean onSites = basis.equals("site");
    ExcitonFitSettings settings =
        new ExcitonFitSettings(instrument(signal.metadata()))
            .startFs(start)
            .fwhmErrorFs(fwhmError)
            .timeZeroErrorFs(timeZeroError)
            .pump(pumpCarrier, pumpFwhm)
            .siteBasis(onSites)
            .physical(physical);
    if (absorption != null) {
      AbsorptionFile spectrum =
          AbsorptionFile.read(absorption.toPath(), Robust.mean(rough.excitonEnergies()));
      report()
          .add(
              "Absorption: "
                  + spectrum.values().length
                  + " points, in "
                  + spectrum.unit().label()
                  + ".");
      settings.absorption(spectrum.wavenumbers(), spectrum.values());
    }
    ExcitonFit found = ExcitonFit.run(signal, rough, settings, progress);
    ExcitonModel fitted = found.model();
    StateOutput.add(this, found.state(), known, onSites ? fitted : null, table);
    addTable("Fitted parameters", found.parameters(), parameterTable);
    if (saveModel != null) {
      ModelFile.save(saveModel.toPath(), fitted);
    }
    FitViews.charts(found).forEach(chart -> plots().add(chart.plot()));
    addImage(
        found
            .residual()
            .withMetadata(found.residual().metadata().withFact(Metadata.VALUE_TITLE, "Residual")),
        titled("model residual"));
    SpectralMap fit = found.fit();
    Overlays.addExcitons(
        fit, setResult(fit, titled("model fit")), fitted.excitonEnergies(), List.of());
  }
}
