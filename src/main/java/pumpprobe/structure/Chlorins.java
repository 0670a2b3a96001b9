package pumpprobe.structure;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Format;
import pumpprobe.spectra.PumpProbeException;

/** Chlorophylls, bacteriochlorophylls and their pheophytins, whose Qy points from NB to ND. */
public final class Chlorins {
  private static final String MAGNESIUM = "MG";

  /** The archive calls the nitrogen of ring A NA, and some force fields call it N1A. */
  static final Set<String> ATOMS =
      Stream.concat(
              Stream.of(MAGNESIUM),
              Stream.of("A", "B", "C", "D").flatMap(ring -> Stream.of("N" + ring, "N1" + ring)))
          .collect(Collectors.toUnmodifiableSet());

  /** The archive's names. Others are known by their magnesium. */
  static final List<String> NAMES =
      List.of("BCL", "BCB", "CLA", "CL0", "CL1", "CHL", "CL7", "BPH", "BPB", "BH1", "PHO");

  /**
   * Qy in vacuum, in D. BChl a and Chl a (with its epimer) have Knox and Spring's values as Madjet,
   * Abdurahman and Renger quote them; Chl b has the one that Quantarhei takes from Müh and others.
   */
  private static final Map<String, Double> DEBYE =
      Map.of("BCL", 6.1, "CLA", 4.6, "CL0", 4.6, "CL1", 4.6, "CHL", 3.83);

  /** Opposite nitrogens are about 4.1 Å apart, and neighbouring ones 2.9 Å. */
  private static final double NARROWEST = 3.4;

  private static final double WIDEST = 5;

  /** A fifth ligand pulls the magnesium about 0.5 Å out of the ring. */
  private static final double FARTHEST_MAGNESIUM = 1.5;

  private Chlorins() {}

  /** The transition dipole in D of a residue with this name, or NaN if there is no usual value. */
  public static double usualDipole(String name) {
    return DEBYE.getOrDefault(name, Double.NaN);
  }

  static boolean isOne(Residue residue) {
    return NAMES.contains(residue.id.name()) || (residue.has(MAGNESIUM) && hasRing(residue));
  }

  /** Whether the residue is a tetrapyrrole, of any kind. */
  static boolean hasRing(Residue residue) {
    return residue.has(nitrogen(residue, "B")) && residue.has(nitrogen(residue, "D"));
  }

  private static String nitrogen(Residue residue, String ring) {
    return residue.has("N1" + ring) && !residue.has("N" + ring) ? "N1" + ring : "N" + ring;
  }

  /** The pigment, centred on the mean of its nitrogens or, on request, on any magnesium. */
  static Pigment pigment(Residue residue, boolean onMagnesium, @Nullable String location) {
    Vector3D[] qy = across(residue, "B", "D", location);
    Vector3D centre = new Vector3D(0.5, qy[0], 0.5, qy[1]);
    if (residue.has(nitrogen(residue, "A")) && residue.has(nitrogen(residue, "C"))) {
      Vector3D[] qx = across(residue, "A", "C", location);
      centre = new Vector3D(0.5, centre, 0.25, qx[0], 0.25, qx[1]);
    }
    Vector3D metal = onMagnesium ? residue.position(MAGNESIUM, location).orElse(centre) : centre;
    if (metal.distance(centre) > FARTHEST_MAGNESIUM) {
      throw new PumpProbeException(
          "The magnesium of "
              + residue.id
              + " is "
              + Format.rounded(metal.distance(centre), 3)
              + " Å from the middle of its nitrogens. Use centre=nitrogens.");
    }
    return new Pigment(residue.id, metal, qy[1].subtract(qy[0]));
  }

  private static Vector3D[] across(
      Residue residue, String ring, String opposite, @Nullable String location) {
    String from = nitrogen(residue, ring);
    String to = nitrogen(residue, opposite);
    Vector3D[] ends = {residue.require(from, location), residue.require(to, location)};
    double width = ends[0].distance(ends[1]);
    if (width < NARROWEST || width > WIDEST) {
      throw new PumpProbeException(
          from
              + " and "
              + to
              + " of "
              + residue.id
              + " are "
              + Format.rounded(width, 3)
              + " Å apart, but opposite nitrogens are about 4.1 Å apart. Coordinates must be in Å"
              + " and molecules whole. If the atoms are named otherwise, give the pair in atoms.");
    }
    return ends;
  }
}
