package pumpprobe.exciton;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import pumpprobe.internal.Format;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/**
 * Tells whether a hierarchy is large enough, from what one more level or Matsubara term does to the
 * response of the molecule without disorder, whose lines are the sharpest.
 */
public final class HierarchyCheck {
  /** The paper's noise: a smaller change would not be seen in a simulated measurement. */
  private static final double HARMLESS = 0.01;

  /** Matsubara terms are fast and weak, so a shallow hierarchy shows what they do. */
  private static final int MATSUBARA_DEPTH = 2;

  private final Ensemble molecule;
  private final Experiment experiment;

  private HierarchyCheck(ExcitonModel model, Experiment experiment) {
    molecule = Ensemble.of(model.withDisorder(0));
    this.experiment = experiment;
  }

  /** Lines for the log; none if the simulation needs no hierarchy. */
  public static List<String> report(
      ExcitonModel model, Experiment experiment, Theory theory, Progress progress) {
    if (model.modes().isEmpty() && theory.memory(model).isEmpty()) {
      return List.of();
    }
    HierarchyCheck check = new HierarchyCheck(model, experiment);
    SpectralMap own = check.response(theory, progress.part(0, 0.5));
    int other = theory.depth() == 1 ? 2 : theory.depth() - 1;
    List<String> lines = new ArrayList<>();
    lines.add(
        "The hierarchy has "
            + new Hierarchy(model, theory).size()
            + " matrices at depth "
            + theory.depth()
            + ".");
    lines.add(
        verdict(
            "depth=" + other,
            "depth",
            () ->
                difference(own, check.response(theory.withDepth(other), progress.part(0.5, 0.8)))));
    if (theory instanceof HeomTheory heom) {
      int more = heom.matsubaraTerms(model) + 1;
      int depth = Math.min(theory.depth(), MATSUBARA_DEPTH);
      lines.add(
          verdict(
              "matsubara=" + more + " in place of " + (more - 1),
              "matsubara",
              () ->
                  difference(
                      check.response(theory.withDepth(depth), progress.part(0.8, 0.9)),
                      check.response(new HeomTheory(more, depth), progress.part(0.9, 1)))));
    }
    return lines;
  }

  private SpectralMap response(Theory theory, Progress progress) {
    return Simulation.run(molecule, experiment, theory, progress).response();
  }

  private static String verdict(String trial, String option, DoubleSupplier comparison) {
    double change;
    try {
      change = comparison.getAsDouble();
    } catch (PumpProbeException e) {
      return "Warning: the hierarchy may not have converged, since it cannot be compared with "
          + trial
          + ". "
          + e.getMessage();
    }
    String finding =
        trial + " changes one molecule's response by " + Format.rounded(100 * change, 2) + "%";
    return change <= HARMLESS
        ? "As a check, " + finding + " of its peak."
        : "Warning: the hierarchy may not have converged: "
            + finding
            + " of its peak. Raise "
            + option
            + ".";
  }

  private static double difference(SpectralMap one, SpectralMap other) {
    double largest = 0;
    for (int s = 0; s < one.slices().size(); s++) {
      for (boolean dispersive : new boolean[] {false, true}) {
        Plane a = one.slices().get(s).plane(dispersive);
        Plane b = other.slices().get(s).plane(dispersive);
        Plane gap = Plane.of(a.width(), a.height(), (x, y) -> Math.abs(a.get(x, y) - b.get(x, y)));
        largest = Math.max(largest, gap.present().max().orElse(0));
      }
    }
    return largest;
  }
}
