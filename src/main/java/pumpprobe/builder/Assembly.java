package pumpprobe.builder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.exciton.Bath;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Mode;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Vectors;
import pumpprobe.io.ModelFile;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralUnit;

/** Puts a model together from the entries, the structure and the starting model, in that rank. */
final class Assembly {
  private static final double ROOM_KELVIN = 295;

  private final ModelEntries entries;
  private final @Nullable ExcitonModel start;
  private final @Nullable Geometry geometry;
  private final List<String> report;
  private final int sites;

  /** Each site's residue; empty without a structure. */
  private final List<String> names;

  /** What was neither entered nor inherited, as options. */
  private final List<String> assumed = new ArrayList<>();

  Assembly(ModelEntries entries, @Nullable Geometry geometry, List<String> report) {
    this.entries = entries;
    this.geometry = geometry;
    this.report = report;
    start = entries.start() == null ? null : ModelFile.load(entries.start());
    sites = countSites();
    names =
        geometry == null
            ? Collections.nCopies(sites, "")
            : geometry.pigments().stream().map(pigment -> pigment.id().name()).toList();
  }

  private int countSites() {
    if (geometry != null && start != null && geometry.pigments().size() != start.sites()) {
      throw new PumpProbeException(
          "The model has "
              + start.sites()
              + " sites, but the structure has "
              + geometry.listing()
              + ". Choose as many with chains and residues, or leave model empty.");
    }
    if (geometry != null || start != null) {
      return geometry != null ? geometry.pigments().size() : Objects.requireNonNull(start).sites();
    }
    int count = Lists.plain(Lists.numericWords("energies", entries.sites().energies())).size();
    if (count == 0) {
      throw new PumpProbeException(
          "Enter one of the energies for each site, such as 12700 12900, or start from a model or a"
              + " structure file.");
    }
    Limits.checkSites(count);
    return count;
  }

  ExcitonModel model() {
    ModelEntries.Surroundings around = entries.surroundings();
    ExcitonModel usual = start != null ? start : ModelFile.load("dimer");
    double[][] hamiltonian = hamiltonian();
    double[] disorder = Lists.perSite("disorder", around.disorder(), names);
    report.addAll(EnergyScale.questionDifferences("disorder", disorder));
    ExcitonModel model =
        new ExcitonModel(
                hamiltonian,
                dipoles(),
                Lists.orElse(
                    disorder,
                    i -> inherited("disorder", usual.disorderSd()[start == null ? 0 : i])),
                around.temperature() != null
                    ? around.temperature()
                    : inherited("temperature", start == null ? ROOM_KELVIN : start.temperature()),
                bath(usual.bath()))
            .withModes(around.modes() == null ? usual.modes() : modes(around.modes()));
    if (!assumed.isEmpty()) {
      report.add(
          assumed.stream()
              .distinct()
              .collect(Collectors.joining(" ", "Assumed ", ". Give these options to override.")));
    }
    return model.withUncertainty(Uncertainties.of(entries.errors(), model, start, names));
  }

  private double inherited(String key, double value) {
    if (start == null) {
      assumed.add(key + "=" + Format.brief(value));
    }
    return value;
  }

  private Bath bath(Bath usual) {
    ModelEntries.Surroundings around = entries.surroundings();
    if (start == null && around.bath() == null) {
      assumed.add("bath=" + usual.type().label());
    }
    return new Bath(
        Objects.requireNonNullElse(around.bath(), usual.type()),
        width("reorganization", around.reorganization(), usual.reorganization()),
        width("cutoff", around.cutoff(), usual.cutoff()));
  }

  private double width(String key, @Nullable Double typed, double usual) {
    if (typed == null) {
      return inherited(key, usual);
    }
    report.addAll(EnergyScale.questionDifferences(key, Check.positive(key, typed)));
    return typed;
  }

  private double[][] hamiltonian() {
    double[][] before = start == null ? new double[sites][sites] : start.hamiltonian();
    double[] energies = energies(before);
    double[][] typed = Lists.perPair("couplings", entries.sites().couplings(), sites);
    report.addAll(
        EnergyScale.questionDifferences(
            "couplings", Arrays.stream(typed).flatMapToDouble(Arrays::stream).toArray()));
    Geometry known = geometry;
    if (known != null) {
      report.addAll(known.question(typed));
    } else if (start == null && sites > 1 && entries.sites().couplings() == null) {
      report.add("The sites are uncoupled, since couplings is empty.");
    }
    double[][] matrix =
        Dense.of(
            sites,
            i ->
                Lists.orElse(
                    typed[i],
                    j ->
                        known == null
                            ? before[i][j]
                            : known.coupling(Math.min(i, j), Math.max(i, j))));
    IntStream.range(0, sites).forEach(i -> matrix[i][i] = energies[i]);
    return matrix;
  }

  private double[] energies(double[][] before) {
    SpectralUnit unit = entries.sites().unit();
    double[] typed = Lists.perSite("energies", entries.sites().energies(), names);
    for (int i = 0; i < sites; i++) {
      if (!Double.isNaN(typed[i])) {
        Check.positive("energies: that of site " + (i + 1), typed[i]);
      } else if (start == null) {
        throw new PumpProbeException(
            "energies: site "
                + (i + 1)
                + " has none, and a structure does not give it. Enter one for all, or one each for "
                + Objects.requireNonNull(geometry).listing()
                + ".");
      }
    }
    report.addAll(
        EnergyScale.question(typed, unit, "Set unit to that of the energies, or correct them."));
    report.addAll(
        EnergyScale.question(
            Vectors.of(sites, i -> Double.isNaN(typed[i]) ? before[i][i] : Double.NaN),
            SpectralUnit.WAVENUMBER,
            "The starting model is in cm-1. Enter its numbers in energies, and set unit."));
    return Lists.orElse(Vectors.of(sites, i -> unit.toWavenumber(typed[i])), i -> before[i][i]);
  }

  private double[][] dipoles() {
    String text = entries.sites().dipoles();
    if (geometry != null && text != null) {
      throw new PumpProbeException(
          "dipoles cannot be entered with a structure, whose couplings rest on its own. Change them"
              + " with atoms and dipole_length.");
    }
    if (geometry != null) {
      return geometry.dipoles();
    }
    if (text == null && start != null) {
      return start.dipoles();
    }
    if (text == null) {
      if (sites > 1) {
        report.add(
            "Warning: the dipoles are taken as equal and parallel, which decides how bright each"
                + " exciton is. Enter x y z for each site in dipoles, such as 1 0 0; 0.8 0.6 0.");
      }
      return Dense.of(sites, i -> new double[] {1, 0, 0});
    }
    double[] values = Lists.numbers("dipoles", text);
    if (values.length != 3 * sites
        || Lists.groups(text).stream().anyMatch(group -> Lists.words(group).size() % 3 != 0)) {
      throw new PumpProbeException(
          "dipoles must have x y z for each of the "
              + sites
              + " sites, such as 1 0 0; 0.8 0.6 0, but is "
              + Source.quote(text)
              + ".");
    }
    return Dense.of(sites, i -> Arrays.copyOfRange(values, 3 * i, 3 * i + 3));
  }

  private List<Mode> modes(String text) {
    List<Mode> modes = new ArrayList<>();
    for (String group : Lists.groups(text.equalsIgnoreCase("none") ? "" : text)) {
      List<String> words = Lists.numericWords("modes", group);
      if (words.size() < 3) {
        throw new PumpProbeException(
            "modes: "
                + Source.quote(group)
                + " must be a wavenumber, a Huang-Rhys factor, a damping time in fs and any sites,"
                + " such as 200 0.1 1000 2.");
      }
      double[] values = Vectors.of(3, i -> Lists.number("modes", words.get(i)));
      report.addAll(EnergyScale.questionDifferences("a mode's frequency", values[0]));
      List<List<Integer>> carriers =
          words.size() == 3
              ? IntStream.rangeClosed(1, sites).mapToObj(List::of).toList()
              : List.of(
                  words.stream().skip(3).map(w -> Lists.site("modes", w, sites) + 1).toList());
      carriers.forEach(shared -> modes.add(new Mode(values[0], values[1], values[2], shared)));
    }
    return modes;
  }
}
