package pumpprobe.fiji.commands;

import java.io.File;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/** The command Compare Pump-Probe. */
@Plugin(
    type = Command.class,
    label = "Compare Pump-Probe",
    description =
        "Measures the map's squared error against a known truth. The sum is also the result's"
            + " property squared_error.",
    visible = false,
    headless = true)
public final class Compare extends MapCommand {
  @Parameter(
      label = "True image (title)",
      description = "The title of an open image with the same axes.",
      persist = false)
  private String truth;

  @Parameter(
      label = "Save table (.csv)",
      description = "Where to write pixels, squared_error and largest_error.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Override
  void execute(Progress progress) {
    SpectralMap whole = map();
    SpectralMap known = openMap("truth", truth);
    // A response's delays go on past its signal's where data would otherwise be lost.
    SpectralMap estimate =
        whole.width() > known.width()
            ? whole.select(Vectors.indices(known.width()), Vectors.indices(whole.height()))
            : whole;
    if (!estimate.hasAxesOf(known)
        || estimate.slices().size() != known.slices().size()
        || (estimate.isComplex() && !known.isComplex())) {
      throw new PumpProbeException(
          "truth: '" + truth + "' differs from the image in its axes, slices or channels.");
    }
    List<Slice> errors =
        IntStream.range(0, known.slices().size())
            .mapToObj(
                z -> {
                  List<Plane> found = estimate.slice(z).planes();
                  List<Plane> right = known.slice(z).planes();
                  return new Slice(
                      known.slice(z).label(),
                      Plane.of(
                          known.width(),
                          known.height(),
                          (x, y) ->
                              IntStream.range(0, found.size())
                                  .mapToDouble(
                                      c ->
                                          Math.pow(
                                              found.get(c).get(x, y) - right.get(c).get(x, y), 2))
                                  .sum()),
                      null);
                })
            .toList();
    java.util.DoubleSummaryStatistics squares =
        errors.stream().flatMapToDouble(slice -> slice.absorptive().present()).summaryStatistics();
    addTable(
        "Comparison",
        new Table()
            .with("pixels", new double[] {(double) squares.getCount()})
            .with("squared_error", new double[] {squares.getSum()})
            .with("largest_error", new double[] {Math.sqrt(squares.getMax())}),
        table);
    setResult(
            estimate
                .withSlices(errors)
                .withMetadata(estimate.metadata().asDiagnostic("Squared error")),
            titled("error"))
        .setProp("squared_error", Double.toString(squares.getSum()));
  }
}
