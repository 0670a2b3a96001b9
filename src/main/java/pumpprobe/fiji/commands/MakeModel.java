package pumpprobe.fiji.commands;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.builder.BuiltModel;
import pumpprobe.builder.ModelEntries;
import pumpprobe.exciton.Bath;
import pumpprobe.fiji.view.ModelViews;
import pumpprobe.io.ModelFile;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralUnit;

/** The command Make Exciton Model. */
@Plugin(
    type = Command.class,
    label = "Make Exciton Model",
    description = "Makes a model file from typed values, another model or a structure.",
    visible = false,
    headless = true)
public final class MakeModel extends PumpProbeCommand {
  @Parameter(
      label = "Start from model",
      description =
          "dimer, fmo or a JSON model to start from. It gives what the structure and the other"
              + " options leave empty.",
      required = false,
      persist = false)
  private @Nullable String model;

  @Parameter(
      label = "Structure (PDB, mmCIF)",
      description =
          "A file that gives the sites, their dipoles and their couplings; it may be gzipped.",
      required = false,
      persist = false)
  private @Nullable File structure;

  @Parameter(
      label = "Chains",
      description = "The chains to take, such as A B. Empty: all.",
      required = false,
      persist = false)
  private @Nullable String chains;

  @Parameter(
      label = "Residues",
      description =
          "The pigments to take, in the sites' order: names, numbers or ranges, such as BCL,"
              + " 371-377 or A:371. Empty: all.",
      required = false,
      persist = false)
  private @Nullable String residues;

  @Parameter(
      label = "Dipole atoms",
      description =
          "Residues and two atoms along their dipole, such as CYC C1A C4D; PEB C1A C4D. Empty: NB"
              + " to ND of every chlorophyll and pheophytin.",
      required = false,
      persist = false)
  private @Nullable String atoms;

  @Parameter(
      label = "Dipole length (D)",
      description =
          "The transition dipole in vacuum, such as 6.1 or PHO:3.5. Empty: 6.1 for BChl a, 4.6 for"
              + " Chl a and 3.83 for Chl b.",
      required = false,
      persist = false)
  private @Nullable String dipoleLength;

  @Parameter(
      label = "Screening factor",
      description = "Multiplies the structure's couplings; 1 is vacuum. Empty: 0.8.",
      required = false,
      persist = false)
  private @Nullable Double screening;

  @Parameter(
      label = "Centre",
      description =
          "Where a chlorophyll's dipole sits. A pheophytin's is always at its nitrogens' mean.",
      choices = {"nitrogens", "magnesium"},
      required = false,
      persist = false)
  private String centre = "nitrogens";

  @Parameter(
      label = "MODEL in the file",
      description = "Its number, or all for the parts of an assembly. Empty: the first.",
      required = false,
      persist = false)
  private @Nullable String structureModel;

  @Parameter(
      label = "Alternate location",
      description = "The label to prefer, such as B. Empty: the best occupied.",
      required = false,
      persist = false)
  private @Nullable String location;

  @Parameter(
      label = "Site energies",
      description =
          "One for each site, such as 12700 12900. With a model or a structure also one for all, or"
              + " some, as 3:12210 or CLA:14900.",
      required = false,
      persist = false)
  private @Nullable String energies;

  @Parameter(
      label = "Unit of site energies",
      description = "Also that of the plot. All other energies are in cm-1.",
      choices = {"cm-1", "nm", "eV"},
      required = false,
      persist = false)
  private String unit = "cm-1";

  @Parameter(
      label = "Temperature (K)",
      description = "Empty: the model's, or 295.",
      required = false,
      persist = false)
  private @Nullable Double temperature;

  @Parameter(
      label = "Couplings (cm-1)",
      description =
          "Some, as 1-2:120 2-3:-40, or all in the order 1-2, 1-3, ..., 2-3, .... The rest are the"
              + " structure's, the model's or 0.",
      required = false,
      persist = false)
  private @Nullable String couplings;

  @Parameter(
      label = "Dipoles (x y z; ...)",
      description = "One for each site, on any common scale, such as 1 0 0; 0.8 0.6 0.",
      required = false,
      persist = false)
  private @Nullable String dipoles;

  @Parameter(
      label = "Disorder SD (cm-1)",
      description =
          "The standard deviation of the site energies, listed as they are. Empty: the model's, or"
              + " 40.",
      required = false,
      persist = false)
  private @Nullable String disorder;

  @Parameter(
      label = "Bath",
      description = "The shape of the spectral density; auto is the model's, or ohmic.",
      choices = {"auto", "ohmic", "debye"},
      required = false,
      persist = false)
  private String bath = AUTO;

  @Parameter(
      label = "Reorganization (cm-1)",
      description = "The bath's reorganization energy. Empty: the model's, or 9.55.",
      required = false,
      persist = false)
  private @Nullable Double reorganization;

  @Parameter(
      label = "Cutoff (cm-1)",
      description = "The bath's cutoff. Empty: the model's, or 120.",
      required = false,
      persist = false)
  private @Nullable Double cutoff;

  @Parameter(
      label = "Modes (cm-1 S fs; ...)",
      description =
          "Each one's wavenumber, Huang-Rhys factor, damping time and the sites that share it, such"
              + " as 200 0.1 1000 2. Without sites, each site gets its own. none drops the"
              + " model's.",
      required = false,
      persist = false)
  private @Nullable String modes;

  @Parameter(
      label = "± Energies (cm-1)",
      description =
          "The standard deviation of what is known of the site energies, listed as they are. Empty,"
              + " here and below: the model's, or 0.",
      required = false,
      persist = false)
  private @Nullable String energyError;

  @Parameter(
      label = "± Couplings (cm-1)",
      description = "That of every coupling.",
      required = false,
      persist = false)
  private @Nullable Double couplingError;

  @Parameter(
      label = "± Dipoles (share)",
      description = "That of each component of a dipole, as a share of the dipole's length.",
      required = false,
      persist = false)
  private @Nullable Double dipoleError;

  @Parameter(
      label = "± Disorder (cm-1)",
      description = "That of every site's disorder.",
      required = false,
      persist = false)
  private @Nullable Double disorderError;

  @Parameter(
      label = "± Reorganization (cm-1)",
      description = "That of the reorganization energy.",
      required = false,
      persist = false)
  private @Nullable Double reorganizationError;

  @Parameter(
      label = "± Cutoff (cm-1)",
      description = "That of the cutoff.",
      required = false,
      persist = false)
  private @Nullable Double cutoffError;

  @Parameter(
      label = "± Temperature (K)",
      description = "That of the temperature.",
      required = false,
      persist = false)
  private @Nullable Double temperatureError;

  @Parameter(
      label = "Save model (.json)",
      description = "Where to write the model.",
      style = "save",
      persist = false)
  private @Nullable File saveModel;

  @Parameter(
      label = "Save sites (.csv)",
      description =
          "Where to write each site's energy and dipole, and from a structure its residue and"
              + " position.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Parameter(
      label = "Save couplings (.csv)",
      description = "Where to write each pair's coupling, and from a structure its distance.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File couplingTable;

  @Parameter(
      label = "Save excitons (.csv)",
      description =
          "Where to write each exciton's energy, squared dipole and homogeneous half width.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File excitonTable;

  @Override
  void execute(Progress progress) {
    File saved = requireNonNull(saveModel);
    SavePaths.checkDistinct(structure, saved, table, couplingTable, excitonTable);
    SavePaths.checkDistinct(
        model == null ? null : new File(model), table, couplingTable, excitonTable);
    BuiltModel built = build(progress);
    ModelFile.save(saved.toPath(), built.model());
    report().add("Saved the model as " + saved + ".");
    addTable("Sites", built.siteTable(), table);
    addTable("Couplings", built.couplingTable(), couplingTable);
    addTable("Excitons", built.excitonTable(), excitonTable);
  }

  /**
   * Makes the plot and the report, and saves nothing. It serves the dialog and may change.
   *
   * @return the model's values as options
   */
  public Map<String, String> sketch(Progress progress) {
    return build(progress).fields();
  }

  private BuiltModel build(Progress progress) {
    BuiltModel built =
        BuiltModel.of(
            new ModelEntries(
                model,
                structureEntries(),
                new ModelEntries.Sites(
                    Labelled.parse(SpectralUnit.class, "unit", unit), energies, couplings, dipoles),
                new ModelEntries.Surroundings(
                    disorder,
                    temperature,
                    orAuto(Bath.Type.class, "bath", bath),
                    reorganization,
                    cutoff,
                    modes),
                new ModelEntries.Errors(
                    energyError,
                    couplingError,
                    dipoleError,
                    disorderError,
                    temperatureError,
                    reorganizationError,
                    cutoffError)),
            progress);
    report().addAll(built.report());
    plots().add(ModelViews.absorption(built).plot());
    return built;
  }

  private ModelEntries.@Nullable Structure structureEntries() {
    boolean onMagnesium = centre.equals("magnesium");
    if (structure != null) {
      return new ModelEntries.Structure(
          structure.toPath(),
          chains,
          residues,
          atoms,
          structureModel,
          location,
          onMagnesium,
          dipoleLength,
          screening);
    }
    String reason = "without a structure";
    refuse(chains != null, "chains", reason);
    refuse(residues != null, "residues", reason);
    refuse(atoms != null, "atoms", reason);
    refuse(dipoleLength != null, "dipole_length", reason);
    refuse(screening != null, "screening", reason);
    refuse(onMagnesium, "centre", reason);
    refuse(structureModel != null, "structure_model", reason);
    refuse(location != null, "location", reason);
    return null;
  }
}
