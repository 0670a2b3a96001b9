package pumpprobe.builder;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Check;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.structure.AtomPair;
import pumpprobe.structure.Chlorins;
import pumpprobe.structure.Pigment;
import pumpprobe.structure.PigmentSearch;

/**
 * A structure's pigments with the lengths of their dipoles.
 *
 * @param debye each one's transition dipole in vacuum
 * @param screening the factor by which the medium changes every coupling
 */
record Geometry(List<Pigment> pigments, double[] debye, double screening) {
  /** With this, point dipoles come closest to Adolphs and Renger's couplings of FMO. */
  private static final double USUAL_SCREENING = 0.8;

  /** In D, the strongest dyes stay below this; in D², chlorophyll a and BChl a lie above. */
  private static final double STRONGEST_DIPOLE = 20;

  /** In cm⁻¹, the size up to which methods disagree on a coupling's sign. */
  private static final double SIGN_IN_DOUBT = 10;

  /** Reads the structure, and says in the report what was found and assumed. */
  static Geometry of(ModelEntries.Structure entries, List<String> report, Progress progress) {
    double screening =
        Check.positive(
            "screening", Objects.requireNonNullElse(entries.screening(), USUAL_SCREENING));
    PigmentSearch.Found found =
        new PigmentSearch(
                Lists.words(entries.chains()),
                Lists.words(entries.residues()),
                pairs(entries.atoms()),
                entries.model(),
                entries.location(),
                entries.onMagnesium())
            .in(entries.file(), progress);
    List<String> names = found.pigments().stream().map(pigment -> pigment.id().name()).toList();
    double[] debye =
        Lists.orElse(
            Lists.perSite("dipole_length", entries.debye(), names),
            site -> Chlorins.usualDipole(names.get(site)));
    Geometry geometry = new Geometry(found.pigments(), debye, screening);
    report.add("Sites: " + geometry.listing() + ".");
    report.addAll(found.report());
    geometry.checkStrengths(report);
    return geometry;
  }

  private static List<AtomPair> pairs(@Nullable String text) {
    List<AtomPair> pairs = new ArrayList<>();
    for (String group : Lists.groups(text == null ? "" : text)) {
      List<String> words = Lists.words(group);
      int count = words.size();
      if (count != 2 && count != 3) {
        throw new PumpProbeException(
            "atoms: "
                + Source.quote(group)
                + " must be a residue and two of its atoms, as in 'CYC C1A C4D; PEB C1A C4D', or"
                + " two atoms alone.");
      }
      pairs.add(
          new AtomPair(
              count == 3 ? words.get(0) : null, words.get(count - 2), words.get(count - 1)));
    }
    return pairs;
  }

  private void checkStrengths(List<String> report) {
    List<String> lengths = new ArrayList<>();
    for (int site = 0; site < debye.length; site++) {
      String name = pigments.get(site).id().name();
      if (Double.isNaN(debye[site])) {
        throw new PumpProbeException(
            "dipole_length: there is no usual value for "
                + name
                + ". Give its transition dipole in debye, written as "
                + name
                + ":value.");
      }
      lengths.add(name + " " + Format.brief(Check.positive("dipole_length", debye[site])) + " D");
    }
    report.add(
        "Point dipoles of "
            + String.join(", ", lengths.stream().distinct().toList())
            + ", with a screening of "
            + Format.brief(screening)
            + ".");
    if (java.util.Arrays.stream(debye).anyMatch(length -> length > STRONGEST_DIPOLE)) {
      report.add(
          "Warning: a dipole_length above 20 looks like a dipole strength in debye squared, and the"
              + " couplings grow with its square. If it is one, enter its root.");
    }
    if (screening >= 1.5) {
      report.add(
          "Warning: screening multiplies the couplings, and "
              + Format.brief(screening)
              + " looks like a dielectric constant. Enter the factor, which is usually 0.5 to 1.");
    }
  }

  /** Such as "1 BCL A:371, 2 BCL A:372". */
  String listing() {
    return IntStream.range(0, pigments.size())
        .mapToObj(site -> (site + 1) + " " + pigments.get(site).id())
        .collect(Collectors.joining(", "));
  }

  /** In D. */
  double[][] dipoles() {
    return Dense.of(
        debye.length, i -> pigments.get(i).axis().normalize().scalarMultiply(debye[i]).toArray());
  }

  /** Between two different sites, in cm⁻¹. */
  double coupling(int i, int j) {
    return screening * debye[i] * debye[j] * pigments.get(i).unitCoupling(pigments.get(j));
  }

  /** Warns of couplings that point dipoles cannot give, and of typed ones that contradict them. */
  List<String> question(double[][] typed) {
    List<String> close = new ArrayList<>();
    List<String> opposed = new ArrayList<>();
    int replaced = 0;
    for (int i = 0; i < debye.length; i++) {
      for (int j = i + 1; j < debye.length; j++) {
        String pair = (i + 1) + "-" + (j + 1);
        replaced += Double.isNaN(typed[i][j]) ? 0 : 1;
        boolean near = pigments.get(i).isTooClose(pigments.get(j));
        if (near && Double.isNaN(typed[i][j])) {
          close.add(
              pair + " (" + Format.rounded(pigments.get(i).distance(pigments.get(j)), 2) + " Å)");
        } else if (typed[i][j] * coupling(i, j) < 0 && Math.abs(coupling(i, j)) > SIGN_IN_DOUBT) {
          opposed.add(pair + " (" + Format.rounded(coupling(i, j), 3) + " cm-1)");
        }
      }
    }
    List<String> lines = new ArrayList<>();
    if (replaced > 0) {
      lines.add("Typed values replace " + replaced + " of the structure's couplings.");
    }
    if (!close.isEmpty()) {
      lines.add(
          "Warning: the sites "
              + String.join(", ", close)
              + " are too close for point dipoles, whose coupling can then be several times too"
              + " large. Enter values from transition charges or a paper in couplings, as"
              + " 1-2:value.");
    }
    if (!opposed.isEmpty()) {
      lines.add(
          "Warning: the structure gives the opposite sign to the couplings entered for "
              + String.join(", ", opposed)
              + ", which swaps bright and dark excitons. If your source points a dipole the other"
              + " way, negate all couplings of that site.");
    }
    return lines;
  }
}
