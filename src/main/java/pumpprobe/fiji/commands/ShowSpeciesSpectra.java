package pumpprobe.fiji.commands;

import java.io.File;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Polarization;
import pumpprobe.fiji.view.SpeciesViews;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Progress;
import pumpprobe.tomography.SpeciesSpectra;
import pumpprobe.workflow.SpeciesCatalogue;

/** The command Species Spectra. */
@Plugin(
    type = Command.class,
    label = "Species Spectra",
    description =
        "Shows the spectrum of each element of a model's density matrix, and the model's linear"
            + " absorption.",
    visible = false,
    headless = true)
public final class ShowSpeciesSpectra extends ModelCommand {
  @Parameter(
      label = "Polarization",
      description = "The magic angle, or the signal's and the probe's axis on an oriented sample.",
      choices = {"isotropic", "xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz"},
      required = false,
      persist = false)
  private String polarization = "isotropic";

  @Parameter(
      label = "Part to plot",
      description = "The image and the table hold both.",
      choices = {"absorptive", "dispersive"},
      required = false,
      persist = false)
  private String part = "absorptive";

  @Parameter(
      label = "Split by pathway",
      description = "Also gives bleach, emission and excited-state absorption by themselves.",
      required = false,
      persist = false)
  private Boolean split = false;

  @Parameter(
      label = "Second temperature (K)",
      description = "Plots the spectra at this temperature too.",
      required = false,
      persist = false)
  private @Nullable Double secondTemperature;

  @Parameter(
      label = "Hamiltonians for bands",
      description =
          "How many Hamiltonians give the 95% bands; 0 gives none. Empty: 100 up to 10 sites,"
              + " otherwise 0.",
      required = false,
      persist = false)
  private @Nullable Integer draws;

  @Parameter(
      label = "Site uncertainty (cm-1)",
      description = "The standard deviation of what is known of each site's energy.",
      required = false,
      persist = false)
  private Double siteUncertainty = 20.0;

  @Parameter(
      label = "Coupling uncertainty (share)",
      description = "That of each coupling, as a share of its value.",
      required = false,
      persist = false)
  private Double couplingUncertainty = 0.1;

  @Parameter(
      label = "Amplitude map",
      description =
          "The largest amplitude of each element in every polarization; auto: up to 10 sites.",
      choices = {"auto", "true", "false"},
      required = false,
      persist = false)
  private String amplitudes = AUTO;

  @Parameter(
      label = "Save table (.csv)",
      description = "Where to write the spectra, their bands and the linear absorption.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Override
  void execute(Progress progress) {
    ModelChoice choice = choice();
    Ensemble ensemble = choice.ensemble();
    ExcitonModel model = ensemble.model();
    questionUnit(model);
    report().addAll(ModelChoice.unusedParts(model));
    Axis axis = wavenumbers(model, 201);
    Polarization chosen = Labelled.parse(Polarization.class, "polarization", polarization);
    boolean small = SpeciesCatalogue.isSmall(model);
    SpeciesSpectra.Uncertainty uncertainty =
        new SpeciesSpectra.Uncertainty(
            siteUncertainty,
            couplingUncertainty,
            Objects.requireNonNullElse(draws, small ? 100 : 0));
    SpeciesCatalogue found =
        SpeciesCatalogue.of(ensemble, axis, chosen, uncertainty, split, progress.part(0, 0.6));
    SpeciesViews views = new SpeciesViews(found, part, uncertainty.draws() > 0);
    views.addTemperature(model.temperature(), found.spectra());
    if (secondTemperature != null) {
      Ensemble other = choice.ensemble(model.withTemperature(secondTemperature));
      views.addTemperature(
          secondTemperature,
          SpeciesSpectra.of(
              other, axis.toArray(), chosen, uncertainty, 0, progress.part(0.6, 0.8)));
    }
    addTable("Species spectra", found.toTable(), table);
    plots().add(views.absorption().plot());
    if (amplitudes.equals(AUTO) ? small : Boolean.parseBoolean(amplitudes)) {
      Map<String, double[]> peaks =
          SpeciesCatalogue.largestAmplitudes(ensemble, axis, views::plotted, progress.part(0.8, 1));
      images().add(views.amplitudes(peaks).image("Largest amplitudes"));
    }
    images().add(views.spectra().image("Species spectra plots"));
    setResult(found.toMap(), choice.title() + " operator");
  }
}
