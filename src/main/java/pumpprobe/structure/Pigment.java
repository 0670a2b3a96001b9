package pumpprobe.structure;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * A pigment as a point dipole.
 *
 * @param centre in Å
 * @param axis from one atom to the other, in Å
 */
public record Pigment(ResidueId id, Vector3D centre, Vector3D axis) {
  /** D² / (4π ε₀ Å³) in cm⁻¹: 1 D is 10⁻¹⁸ esu cm, so this is 10⁻¹² erg over h c. */
  private static final double WAVENUMBERS_PER_DEBYE_SQUARED = 1e-12 / 1.986445857e-16;

  /**
   * Madjet, Abdurahman and Renger (J. Phys. Chem. B 110, 17268) find point dipoles right for FMO,
   * whose nearest pigments are 11 Å apart, only qualitative for LH2's dimer, and five times too
   * large for the bacterial special pair.
   */
  private static final double LEAST_DISTANCE = 10;

  /** The distance between the centres, in Å. */
  public double distance(Pigment other) {
    return centre.distance(other.centre);
  }

  /** The coupling in vacuum of two dipoles of 1 D, in cm⁻¹. */
  public double unitCoupling(Pigment other) {
    Vector3D line = other.centre.subtract(centre).normalize();
    Vector3D mine = axis.normalize();
    Vector3D theirs = other.axis.normalize();
    double orientation =
        mine.dotProduct(theirs) - 3 * mine.dotProduct(line) * theirs.dotProduct(line);
    return WAVENUMBERS_PER_DEBYE_SQUARED * orientation / Math.pow(distance(other), 3);
  }

  /**
   * Whether the pair is too close for point dipoles. Long molecules are so sooner: in line and
   * twice their length apart, two extended dipoles couple a third more strongly than points.
   */
  public boolean isTooClose(Pigment other) {
    return distance(other) < Math.max(LEAST_DISTANCE, axis.getNorm() + other.axis.getNorm());
  }
}
