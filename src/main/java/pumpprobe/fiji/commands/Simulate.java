package pumpprobe.fiji.commands;

import java.io.File;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Experiment;
import pumpprobe.exciton.HierarchyCheck;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.Pump;
import pumpprobe.exciton.Simulation;
import pumpprobe.exciton.Theory;
import pumpprobe.fiji.options.Option;
import pumpprobe.internal.Check;
import pumpprobe.internal.Robust;
import pumpprobe.io.TableFile;
import pumpprobe.pulse.Probe;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.Table;
import pumpprobe.workflow.SimulatedScan;

/** The command Simulate Pump-Probe. */
@Plugin(
    type = Command.class,
    label = "Simulate Pump-Probe",
    description =
        "Simulates the signal of an exciton model. The defaults are Hoyer and Whaley's dimer"
            + " experiment, without noise.",
    visible = false,
    headless = true)
public final class Simulate extends ModelCommand {
  @Parameter(
      label = "Probe FWHM (fs)",
      description = "The FWHM of the probe's intensity, before any chirp.",
      required = false,
      persist = false)
  private Double fwhm = 28.2843;

  @Parameter(
      label = "Probe carrier (cm-1)",
      description = "The probe's centre. Empty: the mean site energy.",
      required = false,
      persist = false)
  private @Nullable Double carrier;

  @Parameter(
      label = "Probe GDD (fs²)",
      description = "The probe's group-delay dispersion; positive means that blue arrives later.",
      required = false,
      persist = false)
  private Double gdd = 0.0;

  @Parameter(
      label = "Pump FWHM (fs)",
      description = "Empty: as the probe's.",
      required = false,
      persist = false)
  private @Nullable Double pumpFwhm;

  @Parameter(
      label = "Pump carrier (cm-1)",
      description = "Empty: as the probe's.",
      required = false,
      persist = false)
  private @Nullable Double pumpCarrier;

  @Parameter(
      label = "Pump GDD (fs²)",
      description = "The pump's group-delay dispersion.",
      required = false,
      persist = false)
  private Double pumpGdd = 0.0;

  @Parameter(
      label = "Delays from (fs)",
      description = "The first delay.",
      required = false,
      persist = false)
  private Double delayFrom = 50.0;

  @Parameter(
      label = "Delays to (fs)",
      description = "The last delay.",
      required = false,
      persist = false)
  private Double delayTo = 1000.0;

  @Parameter(
      label = "Delay points",
      description = "The number of delays.",
      required = false,
      persist = false)
  private Integer delays = 140;

  @Parameter(
      label = "Delay spacing",
      description = "Even steps, or steps that grow with the delay from the first.",
      choices = {"linear", "log"},
      required = false,
      persist = false)
  private String spacing = "linear";

  @Parameter(
      label = "Noise (share of peak)",
      description =
          "The noise amplitude's standard deviation over the signal's largest modulus; the paper"
              + " has 0.01.",
      required = false,
      persist = false)
  private Double noise = 0.0;

  @Parameter(
      label = "Noise seed",
      description = "The same seed gives the same noise.",
      required = false,
      persist = false)
  private Integer seed = 0;

  @Parameter(
      label = "Measured part",
      description = "Both quadratures, or only what ordinary pump-probe measures.",
      choices = {"complex", "absorptive"},
      required = false,
      persist = false)
  private String part = "complex";

  @Parameter(
      label = "Signal",
      description = "dA is divided by the probe's spectrum, as an instrument's is.",
      choices = {"heterodyne", "dA"},
      required = false,
      persist = false)
  private String signal = "heterodyne";

  @Parameter(
      label = "Polarization",
      description =
          "isotropic (magic angle), all (nine, on an oriented sample), or a list such as xx xy.",
      required = false,
      persist = false)
  private String polarization = "isotropic";

  @Parameter(
      label = "Pump direction (x y z)",
      description = "The pump's polarization on an oriented sample.",
      required = false,
      persist = false)
  private String pumpPolarization = "1 1 1";

  @Parameter(
      label = "Photon echo",
      description =
          "Pump with two pulses and keep the rephasing pathway, whose state is not Hermitian.",
      required = false,
      persist = false)
  private Boolean echo = false;

  @Parameter(
      label = "Echo coherence time (fs)",
      description = "The time between the echo's two pump pulses.",
      required = false,
      persist = false)
  private Double coherenceTime = 0.0;

  @Parameter(
      label = "Theory",
      description =
          "Secular or full Redfield theory, or the hierarchical equations of motion, which need a"
              + " debye bath. Each includes the model's modes.",
      choices = {"secular", "redfield", "heom"},
      required = false,
      persist = false)
  private String theory = "secular";

  @Parameter(
      label = "Hierarchy depth",
      description = "The most quanta followed, for heom and for modes. Empty: 6.",
      required = false,
      persist = false)
  private @Nullable Integer depth;

  @Parameter(
      label = "Matsubara terms",
      description = "For each site under heom. Empty: as many as the temperature calls for.",
      required = false,
      persist = false)
  private @Nullable Integer matsubara;

  @Parameter(
      label = "Show true response",
      description = "Also make the true response.",
      required = false,
      persist = false)
  private Boolean response = false;

  @Parameter(
      label = "Show true state",
      description = "Also make the table of the true density matrix.",
      required = false,
      persist = false)
  private Boolean state = false;

  @Parameter(
      label = "Probe file",
      description = "A measured probe in place of the Gaussian.",
      required = false,
      persist = false)
  private @Nullable File pulse;

  @Parameter(
      label = "Pump file",
      description = "A shaped or measured pump in place of the Gaussian.",
      required = false,
      persist = false)
  private @Nullable File pumpPulse;

  @Parameter(
      label = "Local oscillator file",
      description = "A separate local oscillator. Empty: the probe itself.",
      required = false,
      persist = false)
  private @Nullable File localOscillator;

  @Parameter(
      label = "Save true state (.csv)",
      description = "Where to write the true state.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Parameter(
      label = "Save absorption (.csv)",
      description =
          "Where to write the linear absorption of secular theory, as Fit Exciton Model reads it.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File absorptionTable;

  @Override
  void execute(Progress progress) {
    SavePaths.checkDistinct(table, absorptionTable);
    refuse(
        absorptionTable != null && !theory.equals("secular"),
        "absorption_table",
        "without theory=secular");
    ModelChoice choice = choice();
    ExcitonModel model = choice.model();
    questionUnit(model);
    SimulatedScan scan =
        new SimulatedScan(noise, seed, part.equals("complex"), signal.equals("dA"));
    Experiment experiment = experiment(model);
    Theory chosen = theory(model);
    Ensemble ensemble = choice.ensemble(model);
    // The check costs about as much as two members.
    double checked = hasHierarchy(model) ? 2.0 / (2 + ensemble.size()) : 0;
    report().addAll(HierarchyCheck.report(model, experiment, chosen, progress.part(0, checked)));
    Simulation simulation = Simulation.run(ensemble, experiment, chosen, progress.part(checked, 1));
    if (!model.uncertainty().isNone()) {
      report().add("The model's values are simulated as they stand, without their uncertainty.");
    }
    setResult(scan.signal(simulation, experiment.probe()), choice.title() + " signal");
    if (response) {
      addImage(scan.response(simulation), choice.title() + " true response");
    }
    if (state || table != null) {
      addTable("True state", simulation.states().toTable(), table);
    }
    if (absorptionTable != null) {
      double[] wavenumbers = experiment.wavenumbers().toArray();
      TableFile.save(
          absorptionTable.toPath(),
          new Table()
              .with("wavenumber_cm-1", wavenumbers)
              .with(
                  "absorption",
                  ensemble
                      .withModel(model.withBathMemory(0))
                      .linearAbsorption(wavenumbers, progress.part(1, 1))));
    }
  }

  private boolean hasHierarchy(ExcitonModel model) {
    return theory.equals("heom") || !model.modes().isEmpty();
  }

  private Theory theory(ExcitonModel model) {
    refuse(matsubara != null && !theory.equals("heom"), "matsubara", "without theory=heom");
    refuse(depth != null && !hasHierarchy(model), "depth", "without theory=heom or modes");
    Theory chosen =
        switch (theory) {
          case "heom" -> matsubara == null ? Theory.heom() : Theory.heom(matsubara);
          case "redfield" -> Theory.redfield();
          default -> Theory.secular();
        };
    return depth == null ? chosen : chosen.withDepth(depth);
  }

  private Experiment experiment(ExcitonModel model) {
    double centre = Objects.requireNonNullElse(carrier, Robust.mean(model.excitonEnergies()));
    Pulse field = new Pulses(pulse, fwhm, centre, gdd, false, AUTO).field("pulse");
    Probe probe =
        new Probe(
            field,
            localOscillator == null
                ? field
                : new Pulses(localOscillator, null, field.carrier(), null, false, AUTO)
                    .field("local_oscillator"));
    Pulse pump =
        new Pulses(
                pumpPulse,
                pumpFwhm == null ? fwhm : Check.positive("pump_fwhm", pumpFwhm),
                Objects.requireNonNullElse(pumpCarrier, field.carrier()),
                pumpGdd,
                false,
                AUTO)
            .field("pump_pulse");
    List<Polarization> slices = polarizations(polarization);
    boolean oriented = SimulatedScan.isOriented(slices);
    refuse(!echo && coherenceTime != 0, "coherence_time", "without echo=true");
    double[] direction = oriented ? Option.numbers("pump_polarization", pumpPolarization) : null;
    return new Experiment(
        new Pump(pump, direction, echo ? coherenceTime : null),
        probe,
        slices,
        wavenumbers(model, 181),
        spacing.equals("linear")
            ? SimulatedScan.evenDelays(delayFrom, delayTo, delays)
            : SimulatedScan.growingDelays(delayFrom, delayTo, delays, fwhm));
  }
}
