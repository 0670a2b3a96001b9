package pumpprobe.structure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Format;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;

/**
 * Which pigments to take from a structure file. They come in the order of {@code residues}, then of
 * the chains, and then by number. Messages name the fields as the command spells them.
 *
 * @param chains empty for all
 * @param residues names, numbers or ranges, each with or without a chain: BCL, 371, A:371-377;
 *     empty for all
 * @param atoms the axes of other pigments than chlorins, or other axes for those
 * @param model a model's number or {@code all}; null for the first
 * @param location the alternate location to prefer; null for the best occupied
 * @param onMagnesium whether a chlorin's centre is its magnesium, and not its nitrogens' mean
 */
public record PigmentSearch(
    List<String> chains,
    List<String> residues,
    List<AtomPair> atoms,
    @Nullable String model,
    @Nullable String location,
    boolean onMagnesium) {
  /** Stacked rings stay 3.4 Å apart, so closer centres belong to one place. */
  private static final double OVERLAP = 2.5;

  /** The pigments, and lines for the log. */
  public record Found(List<Pigment> pigments, List<String> report) {}

  /** Reads the file. */
  public Found in(Path path, Progress progress) {
    Set<String> wanted = new HashSet<>(Chlorins.ATOMS);
    atoms.forEach(pair -> wanted.addAll(List.of(pair.from(), pair.to())));
    Residues read = new Residues(wanted, model);
    return Source.read(
        path,
        () -> {
          StructureFile.read(path, read, progress);
          List<Residue> chosen = choose(read.list());
          List<Pigment> pigments = chosen.stream().map(this::pigment).toList();
          checkApart(pigments);
          List<String> report = new ArrayList<>(read.notes());
          report.addAll(notes(read.list(), chosen));
          return new Found(pigments, report);
        });
  }

  /** A pair that names its residues goes before one that does not. */
  private Optional<AtomPair> pairOf(Residue residue) {
    return atoms.stream()
        .filter(pair -> pair.appliesTo(residue))
        .min(Comparator.comparing(pair -> pair.residues() == null));
  }

  private boolean isPigment(Residue residue) {
    return Chlorins.isOne(residue) || pairOf(residue).isPresent();
  }

  private List<Residue> choose(List<Residue> all) {
    for (AtomPair pair : atoms) {
      if (all.stream().noneMatch(pair::appliesTo)) {
        throw new PumpProbeException(
            "atoms: no residue fits '" + pair + "'. The file has " + names(all) + ".");
      }
    }
    List<Residue> pigments = inChains(all.stream().filter(this::isPigment).toList(), all);
    Set<Residue> chosen = new LinkedHashSet<>(residues.isEmpty() ? pigments : List.of());
    for (String selector : residues) {
      List<Residue> fitting =
          pigments.stream().filter(one -> ResidueSelector.matches(selector, one.id)).toList();
      if (fitting.isEmpty()) {
        throw new PumpProbeException(
            "residues: no pigment fits '"
                + selector
                + "'. There are "
                + ids(pigments)
                + ". For other molecules than chlorophylls, name two atoms in atoms.");
      }
      chosen.addAll(fitting);
    }
    List<Residue> list = List.copyOf(chosen);
    try {
      Limits.checkSites(list.size());
    } catch (PumpProbeException e) {
      throw new PumpProbeException(
          "There are too many pigments: the "
              + e.getMessage()
              + " Choose among the chains ("
              + Residues.some(chainsOf(list))
              + ") or the residues ("
              + ids(list)
              + ").",
          e);
    }
    return list;
  }

  /** The pigments of the chosen chains, in order. */
  private List<Residue> inChains(List<Residue> pigments, List<Residue> all) {
    if (pigments.isEmpty()) {
      throw new PumpProbeException(
          "The file has no chlorophyll or pheophytin ("
              + String.join(", ", Chlorins.NAMES)
              + "), but "
              + names(all)
              + ". For other pigments, give the residue and two atoms in atoms.");
    }
    List<String> present = chainsOf(pigments);
    for (String chain : chains) {
      if (!present.contains(chain)) {
        throw new PumpProbeException(
            "chains: '"
                + chain
                + "' has no pigment. "
                + (present.equals(List.of(""))
                    ? "The file names no chains."
                    : "These have: " + Residues.some(present) + "."));
      }
    }
    List<String> order = chains.isEmpty() ? present : chains;
    return pigments.stream()
        .filter(one -> order.contains(one.id.chain()))
        .sorted(
            Comparator.comparingInt((Residue one) -> order.indexOf(one.id.chain()))
                .thenComparingInt(one -> one.id.rank()))
        .toList();
  }

  private Pigment pigment(Residue residue) {
    AtomPair pair = pairOf(residue).orElse(null);
    if (pair == null) {
      return Chlorins.pigment(residue, onMagnesium, location);
    }
    Vector3D from = residue.require(pair.from(), location);
    Vector3D to = residue.require(pair.to(), location);
    if (from.distance(to) == 0) {
      throw new PumpProbeException(
          "atoms: '" + pair + "' gives " + residue.id + " no direction. Name two different atoms.");
    }
    return new Pigment(residue.id, new Vector3D(0.5, from, 0.5, to), to.subtract(from));
  }

  private static void checkApart(List<Pigment> pigments) {
    for (int j = 0; j < pigments.size(); j++) {
      for (Pigment earlier : pigments.subList(0, j)) {
        double distance = earlier.distance(pigments.get(j));
        if (distance < OVERLAP) {
          throw new PumpProbeException(
              earlier.id()
                  + " and "
                  + pigments.get(j).id()
                  + " are "
                  + Format.rounded(distance, 2)
                  + " Å apart, so they are alternatives for one place. Choose one with residues or"
                  + " structure_model.");
        }
      }
    }
  }

  private List<String> notes(List<Residue> all, List<Residue> chosen) {
    List<String> lines = new ArrayList<>();
    List<Residue> split = chosen.stream().filter(one -> one.locations().size() > 1).toList();
    if (location != null
        && chosen.stream()
            .flatMap(one -> one.locations().stream())
            .noneMatch(location::equalsIgnoreCase)) {
      throw new PumpProbeException(
          "location: no atom that is used has the alternate location '" + location + "'.");
    }
    if (location == null && !split.isEmpty()) {
      lines.add("Of the alternate locations in " + ids(split) + ", the best occupied is used.");
    }
    if (chosen.stream().map(one -> one.id).distinct().count() < chosen.size()) {
      lines.add("Some pigments share their chain and number; their positions tell them apart.");
    }
    List<Residue> others =
        all.stream().filter(one -> Chlorins.hasRing(one) && !isPigment(one)).toList();
    if (!others.isEmpty()) {
      lines.add(
          "Not taken for chlorophylls: " + names(others) + ". To add one, name its axis in atoms.");
    }
    return lines;
  }

  private static List<String> chainsOf(List<Residue> residues) {
    return residues.stream().map(one -> one.id.chain()).distinct().toList();
  }

  private static String ids(List<Residue> residues) {
    return Residues.some(residues.stream().map(one -> one.id).toList());
  }

  /** Ligands follow the protein in a file, and matter more here, so the last names come first. */
  private static String names(List<Residue> residues) {
    List<String> names =
        new ArrayList<>(residues.stream().map(r -> r.id.name()).distinct().toList());
    java.util.Collections.reverse(names);
    return Residues.some(names);
  }
}
