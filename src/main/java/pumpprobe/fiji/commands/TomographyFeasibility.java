package pumpprobe.fiji.commands;

import java.io.File;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.fiji.view.Chart;
import pumpprobe.internal.Format;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.Table;
import pumpprobe.tomography.ExperimentSurvey;
import pumpprobe.tomography.Feasibility;

/** The command Tomography Feasibility. */
@Plugin(
    type = Command.class,
    label = "Tomography Feasibility",
    description =
        "Tells from a model alone which elements an experiment could recover, and which experiment"
            + " to do.",
    visible = false,
    headless = true)
public final class TomographyFeasibility extends ModelCommand {
  @Parameter(
      label = "Polarization",
      description = "A random sample at the magic angle, or an oriented one in all nine.",
      choices = {"isotropic", "all"},
      required = false,
      persist = false)
  private String polarization = "isotropic";

  @Parameter(
      label = "Measured part",
      description = "Both quadratures, or only what ordinary pump-probe measures.",
      choices = {"complex", "absorptive"},
      required = false,
      persist = false)
  private String part = "complex";

  @Parameter(
      label = "Noise (share of peak)",
      description =
          "White noise on each point of the response, over the fully mixed state's largest value.",
      required = false,
      persist = false)
  private Double noise = 0.01;

  @Parameter(
      label = "Populations only",
      description = "Leaves the coherences out.",
      required = false,
      persist = false)
  private Boolean populationsOnly = false;

  @Parameter(
      label = "Compare experiments",
      description = "Also tries the other experiments and advises one; auto: up to 10 sites.",
      choices = {"auto", "true", "false"},
      required = false,
      persist = false)
  private String survey = AUTO;

  @Parameter(
      label = "Save singular values (.csv)",
      description = "Where to write index and singular_value, which is relative to the largest.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Parameter(
      label = "Save elements (.csv)",
      description = "Where to write each element's standard error and whether it is recoverable.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File elementTable;

  @Parameter(
      label = "Save comparison (.csv)",
      description = "Where to write the comparison of experiments.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File surveyTable;

  @Override
  void execute(Progress progress) {
    ModelChoice choice = choice();
    Ensemble ensemble = choice.ensemble();
    ExcitonModel model = ensemble.model();
    questionUnit(model);
    report().addAll(ModelChoice.unusedParts(model));
    double[] wavenumbers = wavenumbers(model, 201).toArray();
    boolean compare =
        surveyTable != null
            || (survey.equals(AUTO) ? model.sites() <= 10 : Boolean.parseBoolean(survey));
    Feasibility whole =
        Feasibility.rehearsed(
            ensemble,
            wavenumbers,
            polarizations(polarization),
            part.equals("complex"),
            progress.part(0, compare ? 0.2 : 1));
    Feasibility experiment = populationsOnly ? whole.populationsOnly() : whole;
    Table elements = experiment.elementTable(noise);
    Table values = experiment.toTable();
    addTable("Singular values", values, table);
    addTable("Recoverable elements", elements, elementTable);
    double[] recoverable = elements.numbers("recoverable");
    List<String> lost =
        IntStream.range(0, recoverable.length)
            .filter(e -> recoverable[e] == 0)
            .mapToObj(e -> elements.cell("element", e).toString())
            .toList();
    report()
        .add(
            "Condition number: "
                + (experiment.isConverged() ? "" : "at least ")
                + Format.rounded(experiment.conditionNumber(), 3)
                + ". At a noise of "
                + Format.brief(noise)
                + ", "
                + (recoverable.length - lost.size())
                + " of "
                + recoverable.length
                + " elements can be recovered"
                + (lost.isEmpty() || lost.size() > 50
                    ? "."
                    : "; not " + String.join(", ", lost) + ".")
                + (experiment.isRehearsed()
                    ? " This is what Exciton Tomography gives for a simulated response with that"
                        + " noise."
                    : " This counts noise alone, so it is the most to hope for.")
                + (experiment.isConverged()
                    ? ""
                    : " The smallest singular values come from the scatter of the "
                        + ensemble.size()
                        + " random members; more samples would lower them."));
    plots()
        .add(
            new Chart("Singular values plot", "Index", "Singular value over the largest")
                .logarithmic(false, true)
                .points("", values.numbers("index"), values.numbers("singular_value"))
                .plot());
    if (compare) {
      ExperimentSurvey others =
          ExperimentSurvey.of(model, choice::ensemble, wavenumbers, noise, progress.part(0.2, 1));
      addTable("Experiments", others.table(), surveyTable);
      report().add(others.advice());
    }
  }
}
