package pumpprobe.fiji.commands;

import java.io.File;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.States;
import pumpprobe.fiji.image.Overlays;
import pumpprobe.fiji.view.StateViews;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.tomography.Reconstruction;
import pumpprobe.tomography.Tomography;
import pumpprobe.tomography.TomographySettings;

/** The command Exciton Tomography. */
@Plugin(
    type = Command.class,
    label = "Exciton Tomography",
    description = "Reconstructs the excitons' density matrix at each delay of a response.",
    visible = false,
    headless = true)
public final class ExcitonTomography extends MapCommand {
  @Parameter(
      label = "Model (dimer, fmo or a file)",
      description = "dimer, fmo, or the path of a JSON model.",
      required = false,
      persist = false)
  private String model = "dimer";

  @Parameter(
      label = "Method",
      description =
          "All frequencies, weighted for noise and disorder, or the paper's values at the exciton"
              + " energies.",
      choices = {"spectrum", "peaks"},
      required = false,
      persist = false)
  private String method = "spectrum";

  @Parameter(
      label = "Temperature (K)",
      description = "Replaces the model's temperature.",
      required = false,
      persist = false)
  private @Nullable Double temperature;

  @Parameter(
      label = "Disorder (cm-1)",
      description =
          "Replaces the standard deviation of every site's energy; 0 is a single molecule.",
      required = false,
      persist = false)
  private @Nullable Double disorder;

  @Parameter(
      label = "Disorder samples",
      description =
          "Random members of the ensemble. Empty: quadrature up to 3 sites, 1000 up to 10, then"
              + " 200.",
      required = false,
      persist = false)
  private @Nullable Integer samples;

  @Parameter(
      label = "Disorder seed",
      description = "The seed of those random members.",
      required = false,
      persist = false)
  private Integer disorderSeed = 0;

  @Parameter(
      label = "Total population",
      description =
          "auto leaves it free where the data fix it well, and otherwise takes it as constant, or"
              + " as decaying if the late delays say so.",
      choices = {"auto", "constant", "exponential", "free"},
      required = false,
      persist = false)
  private String population = AUTO;

  @Parameter(
      label = "Late delays from (fs)",
      description =
          "Where coherences are gone and the total population is measured. Empty: the last seventh"
              + " of the delays, or half for a decay.",
      required = false,
      persist = false)
  private @Nullable Double late;

  @Parameter(
      label = "Error of time zero (fs)",
      description =
          "Its standard error, which goes into the state's. Empty: a quarter of the FWHM, or 0 for"
              + " a simulation, but at least that of Find Time Zero.",
      required = false,
      persist = false)
  private @Nullable Double timeZeroError;

  @Parameter(
      label = "Basis",
      description = "Excitons in ascending energy, or sites.",
      choices = {"exciton", "site"},
      required = false,
      persist = false)
  private String basis = "exciton";

  @Parameter(
      label = "Populations only",
      description = "Estimates the exciton populations alone.",
      required = false,
      persist = false)
  private Boolean populationsOnly = false;

  @Parameter(
      label = "Polarizations",
      description =
          "Each slice's, such as xx xy, or all for the nine in order. Empty: from the slices'"
              + " labels, or isotropic.",
      required = false,
      persist = false)
  private @Nullable String polarization;

  @Parameter(
      label = "Physical states",
      description =
          "Replaces an estimate with a negative eigenvalue by the likeliest state without one.",
      required = false,
      persist = false)
  private Boolean physical = true;

  @Parameter(
      label = "Photon echo",
      description = "Whether the data are a photon echo; auto takes the image's own word.",
      choices = {"auto", "true", "false"},
      required = false,
      persist = false)
  private String echo = AUTO;

  @Parameter(
      label = "Show matrix stack",
      description =
          "Also make the density matrix as a stack along delay, and a dimer's Bloch trajectory.",
      required = false,
      persist = false)
  private Boolean stack = false;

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

  @Override
  void execute(Progress progress) {
    SpectralMap response = map();
    Ensemble ensemble =
        new ModelChoice(model, temperature, disorder, samples, disorderSeed).ensemble();
    questionUnit(ensemble.model());
    States known = StateOutput.truth(truth);
    refuse(
        known != null && populationsOnly,
        "truth",
        "with populations_only: a fidelity needs the whole state");
    boolean onSites = basis.equals("site");
    Reconstruction found =
        Tomography.run(
            response,
            ensemble,
            new TomographySettings()
                .fit(Labelled.parse(TomographySettings.Fit.class, "method", method))
                .population(
                    Labelled.parse(TomographySettings.Population.class, "population", population))
                .lateFs(late)
                .timeZeroErrorFs(timeZeroError)
                .siteBasis(onSites)
                .populationsOnly(populationsOnly)
                .physical(physical)
                .echo(echo.equals(AUTO) ? null : Boolean.valueOf(echo))
                .polarizations(
                    polarization == null ? null : ModelCommand.polarizations(polarization)),
            progress);
    StateOutput.add(this, found, known, onSites ? ensemble.model() : null, table);
    States states = found.states();
    if (stack) {
      images().add(StateViews.stack(states, titled("density matrix")));
      if (states.basis().size() == 2 && !states.isEcho() && !populationsOnly) {
        images().add(StateViews.blochTrajectory(states).image("Bloch trajectory"));
      }
    }
    List<double[]> populations =
        onSites || states.isEcho()
            ? List.of()
            : IntStream.range(0, states.basis().size()).mapToObj(states::series).toList();
    Overlays.addExcitons(
        response,
        setResult(response, titled("tomography")),
        ensemble.model().excitonEnergies(),
        populations);
  }
}
