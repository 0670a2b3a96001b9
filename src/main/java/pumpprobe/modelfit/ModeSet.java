package pumpprobe.modelfit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Mode;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;
import pumpprobe.molecule.Vibration;

/**
 * Modes of one frequency, strength and damping, on different sites.
 *
 * @param sites for each mode, the sites that share it, from 1
 * @param found whether the fit found them, and the user's model lacks them
 */
record ModeSet(
    double frequency,
    double huangRhys,
    double dampingFs,
    List<List<Integer>> sites,
    boolean found) {
  /** A found mode with a smaller Huang-Rhys factor only patches some other fault. */
  private static final double WEAKEST = 0.002;

  static List<ModeSet> of(ExcitonModel model) {
    Map<List<Double>, List<List<Integer>>> groups = new LinkedHashMap<>();
    model
        .modes()
        .forEach(
            mode ->
                groups
                    .computeIfAbsent(
                        List.of(mode.frequency(), mode.huangRhys(), mode.dampingFs()),
                        key -> new ArrayList<>())
                    .add(mode.sites()));
    return groups.entrySet().stream()
        .map(
            group ->
                new ModeSet(
                    group.getKey().get(0),
                    group.getKey().get(1),
                    group.getKey().get(2),
                    group.getValue(),
                    false))
        .toList();
  }

  /** Where a mode may sit: on every site, shared by all, or in a small aggregate on one alone. */
  static List<List<List<Integer>>> placements(int count) {
    List<Integer> all = IntStream.rangeClosed(1, count).boxed().toList();
    List<List<List<Integer>>> placements = new ArrayList<>(List.of(List.of(all)));
    if (count > 1) {
      placements.add(all.stream().map(List::of).toList());
    }
    if (count > 1 && count <= Priors.FEW_SITES) {
      all.forEach(site -> placements.add(List.of(List.of(site))));
    }
    return placements;
  }

  /** Whether it moves some sites against others. */
  boolean mixesExcitons(int count) {
    return sites.stream().anyMatch(shared -> shared.size() < count);
  }

  Vibration vibration(int count, double temperature) {
    return Vibration.underdamped(
        frequency,
        huangRhys,
        dampingFs,
        temperature,
        Dense.of(sites.size(), k -> Vectors.of(count, i -> sites.get(k).contains(i + 1) ? 1 : 0)));
  }

  /** Whether it is strong enough to be named. */
  boolean counts() {
    return huangRhys > (found ? WEAKEST : 0);
  }

  List<Mode> modes() {
    return counts()
        ? sites.stream().map(shared -> new Mode(frequency, huangRhys, dampingFs, shared)).toList()
        : List.of();
  }
}
