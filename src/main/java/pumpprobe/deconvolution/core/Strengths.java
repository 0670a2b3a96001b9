package pumpprobe.deconvolution.core;

import java.util.ArrayList;
import java.util.List;
import pumpprobe.spectra.Table;

/** Collects the λ of each regularized problem. */
public final class Strengths {
  /**
   * One problem.
   *
   * @param stage {@code columns}, {@code rows}, {@code spectrum} or {@code kinetics}
   * @param position the column's delay, the row's spectral value, or the component's number
   * @param freedom the effective number of parameters
   * @param resolutionFs the FWHM to which a sharp feature is blurred; NaN along the spectrum
   */
  public record Entry(
      String stage, double position, double lambda, double freedom, double resolutionFs) {}

  private final List<Entry> entries = new ArrayList<>();
  private final List<Integer> slices = new ArrayList<>();

  public void add(int slice, List<Entry> more) {
    entries.addAll(more);
    more.forEach(entry -> slices.add(slice + 1));
  }

  public Table toTable() {
    return new Table()
        .with("slice", slices.stream().mapToDouble(z -> z).toArray())
        .withText("stage", entries.stream().map(Entry::stage).toList())
        .with("position", entries.stream().mapToDouble(Entry::position).toArray())
        .with("lambda", entries.stream().mapToDouble(Entry::lambda).toArray())
        .with("parameters", entries.stream().mapToDouble(Entry::freedom).toArray())
        .with("resolution_fs", entries.stream().mapToDouble(Entry::resolutionFs).toArray());
  }
}
