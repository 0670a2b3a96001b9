package pumpprobe.structure;

import org.jspecify.annotations.Nullable;

/**
 * Two atoms along which a transition dipole points.
 *
 * @param residues picks residues as {@link PigmentSearch#residues} does; null for all that have
 *     both atoms
 */
public record AtomPair(@Nullable String residues, String from, String to) {
  /** Takes the atoms' names in any case. */
  public AtomPair {
    from = Residues.capitals(from);
    to = Residues.capitals(to);
  }

  boolean appliesTo(Residue residue) {
    return residues == null
        ? residue.has(from) && residue.has(to)
        : ResidueSelector.matches(residues, residue.id);
  }

  @Override
  public String toString() {
    return (residues == null ? "" : residues + " ") + from + " " + to;
  }
}
