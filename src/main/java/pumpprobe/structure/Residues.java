package pumpprobe.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pumpprobe.io.text.Numbers;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/** Gathers a file's atoms into residues. Only the wanted atoms are kept, so a file may be large. */
final class Residues {
  static final String ALL_MODELS = "all";

  /** Far more than the largest photosystem has; it bounds the memory that a file can take. */
  private static final int MOST = 500_000;

  private final Set<String> wantedAtoms;
  private final @Nullable String wantedModel;
  private final Set<String> models = new LinkedHashSet<>();
  private final List<Residue> found = new ArrayList<>();
  private final Map<ResidueId, Residue> latest = new HashMap<>();
  private int atoms;

  /** The model is a number as the file spells it, {@code all}, or null for the first. */
  Residues(Set<String> wantedAtoms, @Nullable String wantedModel) {
    this.wantedAtoms = wantedAtoms;
    this.wantedModel = wantedModel;
  }

  /** Takes note of an atom. Its location is read only if it is wanted. */
  void add(String model, ResidueId id, String name, Supplier<Atom> atom) {
    if (models.add(model)) {
      latest.clear();
    }
    if (atoms > MOST || found.size() > MOST || models.size() > MOST) {
      throw new PumpProbeException(
          "The structure is too large. Save the part with the pigments as a file of its own.");
    }
    if (wantedModel == null
        ? !model.equals(models.iterator().next())
        : !wantedModel.equals(model) && !wantedModel.equalsIgnoreCase(ALL_MODELS)) {
      return;
    }
    Residue residue = latest.get(id);
    residue = residue == null ? start(id) : residue;
    if (wantedAtoms.contains(name)) {
      atoms++;
      Atom read = atom.get();
      // An atom that comes twice belongs to another residue with the same name and number.
      if (!residue.add(read)) {
        start(id).add(read);
      }
    }
  }

  private Residue start(ResidueId id) {
    Residue residue = new Residue(id);
    found.add(residue);
    latest.put(id, residue);
    return residue;
  }

  /** The residues, in the file's order. */
  List<Residue> list() {
    if (models.isEmpty()) {
      throw new PumpProbeException(
          "The file has no atoms: neither the ATOM and HETATM lines of a PDB file nor the"
              + " _atom_site table of an mmCIF file.");
    }
    if (found.isEmpty()) {
      throw new PumpProbeException(
          "structure_model must be all or one of the file's models ("
              + some(models)
              + "), but is '"
              + wantedModel
              + "'.");
    }
    return found;
  }

  /** A line for the log if there was a choice of models that nobody made. */
  List<String> notes() {
    return wantedModel != null || models.size() < 2
        ? List.of()
        : List.of(
            "The file has "
                + models.size()
                + " models, and the first is used. structure_model picks another, or all for the"
                + " parts of an assembly.");
  }

  /** The first of many names, for a message. */
  static String some(java.util.Collection<?> names) {
    return names.stream().limit(16).map(String::valueOf).collect(Collectors.joining(", "))
        + (names.size() > 16 ? " and " + (names.size() - 16) + " more" : "");
  }

  /** Names are compared in capitals. */
  static String capitals(String name) {
    return name.strip().toUpperCase(Locale.ROOT);
  }

  /** An atom from a file's texts. Without a readable occupancy it counts as fully there. */
  static Atom atom(String name, String location, String occupancy, List<String> xyz, int line) {
    double share = Numbers.parse(occupancy.strip());
    return new Atom(
        name,
        location.strip(),
        Double.isFinite(share) ? share : 1,
        new Vector3D(xyz.stream().mapToDouble(text -> coordinate(text, line)).toArray()));
  }

  private static double coordinate(String text, int line) {
    // CIF may follow a number by its error in brackets.
    double value = Numbers.parse(text.strip().replaceFirst("\\(\\d+\\)$", ""));
    if (!(Math.abs(value) < 1e9)) {
      throw new PumpProbeException(
          "Line " + line + ": the coordinate " + Source.quote(text) + " is not a number.");
    }
    return value;
  }
}
