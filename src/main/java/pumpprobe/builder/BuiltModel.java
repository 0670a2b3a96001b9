package pumpprobe.builder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Mode;
import pumpprobe.internal.Format;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Table;
import pumpprobe.structure.Pigment;

/**
 * A model that was made from entries, and what there is to show of it.
 *
 * @param unit that in which its energies were entered
 * @param pigments one for each site, or none without a structure
 * @param report the lines for the log
 */
public record BuiltModel(
    ExcitonModel model,
    SpectralUnit unit,
    List<Pigment> pigments,
    Absorption absorption,
    List<String> report) {
  private static final List<String> AXES = List.of("x", "y", "z");

  /** Enough that a model moves by less than 0.01 cm⁻¹ on its way through the fields. */
  private static final int FIELD_DIGITS = 7;

  /** Makes the model and its spectrum. */
  public static BuiltModel of(ModelEntries entries, Progress progress) {
    List<String> report = new ArrayList<>();
    ModelEntries.Structure structure = entries.structure();
    Geometry geometry =
        structure == null ? null : Geometry.of(structure, report, progress.part(0, 0.5));
    ExcitonModel model = new Assembly(entries, geometry, report).model();
    Absorption absorption;
    try {
      absorption = Absorption.of(model, progress.part(0.5, 1));
    } catch (PumpProbeException e) {
      throw EnergyScale.explain(e, report);
    }
    report.addAll(absorption.notes());
    if (!model.modes().isEmpty()) {
      report.add("The model has its modes, but this absorption spectrum leaves them out.");
    }
    return new BuiltModel(
        model,
        entries.sites().unit(),
        geometry == null ? List.of() : geometry.pigments(),
        absorption,
        List.copyOf(report));
  }

  private double[] siteEnergies() {
    double[][] hamiltonian = model.hamiltonian();
    return Vectors.of(model.sites(), i -> hamiltonian[i][i]);
  }

  /** Wavenumbers in the unit of the entries. */
  public double[] inUnit(double[] wavenumbers) {
    return Arrays.stream(wavenumbers).map(unit::fromWavenumber).toArray();
  }

  private static Table withEnergies(Table table, double[] wavenumbers) {
    Table result = table;
    for (SpectralUnit each :
        List.of(SpectralUnit.WAVENUMBER, SpectralUnit.NANOMETRE, SpectralUnit.ELECTRONVOLT)) {
      result =
          result.with(
              (each == SpectralUnit.NANOMETRE ? "wavelength_" : "energy_") + each.label(),
              Arrays.stream(wavenumbers).map(each::fromWavenumber).toArray());
    }
    return result;
  }

  private Table numbered(String column) {
    return new Table().with(column, Vectors.of(model.sites(), i -> i + 1));
  }

  /** One row a site. A structure adds the residue and its position, and puts dipoles in debye. */
  public Table siteTable() {
    Table table = numbered("site");
    if (!pigments.isEmpty()) {
      table = table.withText("residue", pigments.stream().map(p -> p.id().toString()).toList());
    }
    table = withEnergies(table, siteEnergies()).with("disorder_cm-1", model.disorderSd());
    double[][] dipoles = Vectors.transposed(model.dipoles());
    for (int axis = 0; axis < 3; axis++) {
      table =
          table.with(
              "dipole_" + AXES.get(axis) + (pigments.isEmpty() ? "" : "_debye"), dipoles[axis]);
    }
    for (String axis : pigments.isEmpty() ? List.<String>of() : AXES) {
      table =
          table.with(
              axis + "_angstrom",
              pigments.stream()
                  .mapToDouble(p -> p.centre().toArray()[AXES.indexOf(axis)])
                  .toArray());
    }
    return table;
  }

  /** The pairs of sites, in the order of the upper triangle's rows. */
  private List<int[]> pairs() {
    return IntStream.range(0, model.sites())
        .boxed()
        .flatMap(i -> IntStream.range(i + 1, model.sites()).mapToObj(j -> new int[] {i, j}))
        .toList();
  }

  /** One row a pair of sites. A structure adds their distance. */
  public Table couplingTable() {
    double[][] hamiltonian = model.hamiltonian();
    List<int[]> pairs = pairs();
    Table table =
        new Table()
            .with("site_a", pairs.stream().mapToDouble(pair -> pair[0] + 1).toArray())
            .with("site_b", pairs.stream().mapToDouble(pair -> pair[1] + 1).toArray())
            .with(
                "coupling_cm-1",
                pairs.stream().mapToDouble(p -> hamiltonian[p[0]][p[1]]).toArray());
    return pigments.isEmpty()
        ? table
        : table.with(
            "distance_angstrom",
            pairs.stream()
                .mapToDouble(p -> pigments.get(p[0]).distance(pigments.get(p[1])))
                .toArray());
  }

  /** One row an exciton, with the square of its dipole. */
  public Table excitonTable() {
    Absorption.Excitons excitons = absorption.excitons();
    return withEnergies(numbered("exciton"), excitons.energies())
        .with("dipole_squared", excitons.strengths())
        .with("half_width_cm-1", excitons.widths());
  }

  /**
   * The entries that would give this model's values, by key. What a structure gives is left out, so
   * that it keeps following the structure.
   */
  public Map<String, String> fields() {
    Map<String, String> fields = new LinkedHashMap<>();
    double[][] hamiltonian = model.hamiltonian();
    fields.put("energies", text(inUnit(siteEnergies())));
    if (pigments.isEmpty()) {
      fields.put(
          "couplings",
          pairs().stream()
              .map(p -> (p[0] + 1) + "-" + (p[1] + 1) + ":" + text(hamiltonian[p[0]][p[1]]))
              .collect(Collectors.joining(" ")));
      fields.put("dipoles", groups(Stream.of(model.dipoles()).map(BuiltModel::text)));
    }
    double[] disorder = model.disorderSd();
    fields.put(
        "disorder",
        Arrays.stream(disorder).distinct().count() == 1 ? text(disorder[0]) : text(disorder));
    fields.put("temperature", text(model.temperature()));
    fields.put("bath", model.bath().type().label());
    fields.put("reorganization", text(model.bath().reorganization()));
    fields.put("cutoff", text(model.bath().cutoff()));
    if (!model.modes().isEmpty()) {
      fields.put("modes", groups(model.modes().stream().map(BuiltModel::modeText)));
    }
    return fields;
  }

  private static String modeText(Mode mode) {
    return text(mode.frequency(), mode.huangRhys(), mode.dampingFs())
        + " "
        + text(mode.sites().stream().mapToDouble(site -> site).toArray());
  }

  private static String groups(Stream<String> texts) {
    return texts.collect(Collectors.joining("; "));
  }

  private static String text(double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> Format.rounded(value, FIELD_DIGITS))
        .collect(Collectors.joining(" "));
  }
}
