package pumpprobe.structure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.PumpProbeException;

/** A residue with those of its atoms that were asked for. */
final class Residue {
  final ResidueId id;
  private final List<Atom> atoms = new ArrayList<>();

  Residue(ResidueId id) {
    this.id = id;
  }

  /** Adds an atom, unless the residue has it in this location already. */
  boolean add(Atom atom) {
    return named(atom.name()).stream().noneMatch(other -> other.location().equals(atom.location()))
        && atoms.add(atom);
  }

  boolean has(String name) {
    return !named(name).isEmpty();
  }

  private List<Atom> named(String name) {
    return atoms.stream().filter(atom -> atom.name().equals(name)).toList();
  }

  /** The labels of the alternate locations, in the file's order. */
  List<String> locations() {
    return atoms.stream().map(Atom::location).filter(label -> !label.isEmpty()).distinct().toList();
  }

  /**
   * Where an atom is in the preferred location, or else in the best occupied one. Occupancies are
   * averaged over the residue, so that two atoms are never taken from rival conformers.
   */
  Optional<Vector3D> position(String name, @Nullable String preferred) {
    List<String> labels = locations();
    return named(name).stream()
        .min(
            Comparator.comparing((Atom atom) -> !atom.location().equalsIgnoreCase(preferred))
                .thenComparingDouble(atom -> -occupancy(atom.location()))
                .thenComparingInt(atom -> labels.indexOf(atom.location())))
        .map(Atom::position);
  }

  /** The same for an atom that has to be there. */
  Vector3D require(String name, @Nullable String preferred) {
    return position(name, preferred)
        .orElseThrow(
            () ->
                new PumpProbeException(
                    id
                        + " has no atom "
                        + name
                        + ". Name two of its atoms in atoms, or leave it out of residues."));
  }

  private double occupancy(String location) {
    return atoms.stream()
        .filter(atom -> atom.location().equals(location))
        .mapToDouble(Atom::occupancy)
        .average()
        .orElse(0);
  }
}
