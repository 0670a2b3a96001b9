package pumpprobe.deconvolution;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import pumpprobe.deconvolution.core.Estimate;
import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.deconvolution.core.Strengths;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Differences;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.tikhonov.BandedOperator;
import pumpprobe.tikhonov.Kernel;
import pumpprobe.tikhonov.Samples;
import pumpprobe.tikhonov.Solution;
import pumpprobe.tikhonov.Spline;
import pumpprobe.tikhonov.Tikhonov;

/**
 * Tikhonov deconvolution of each row or each column of any image, in pixels and with no physics.
 */
public final class ImageTikhonov {
  private ImageTikhonov() {}

  /**
   * Deconvolves every plane. The sharp image is sought a kernel's width beyond both edges, so
   * nothing is assumed about what lies outside. Missing pixels stay missing.
   *
   * @param kernel the blur, with a step of one pixel
   * @param alongRows whether to take rows or columns
   */
  public static Deconvolved run(
      SpectralMap image, Kernel kernel, boolean alongRows, Tuning tuning, Progress progress) {
    int length = alongRows ? image.width() : image.height();
    if (length < Geometry.FEWEST_PIXELS || kernel.weights().size() > 4 * length + 1) {
      throw new PumpProbeException(
          "The image's "
              + (alongRows ? "rows" : "columns")
              + " have "
              + length
              + " pixels, too few for a kernel of "
              + kernel.weights().size()
              + ".");
    }
    Axis pixels = Axis.linear(0, length - 1.0, length);
    Spline spline =
        Spline.covering(pixels, 0.5, kernel.firstOffset(), length - 1 + kernel.lastOffset());
    Lines lines = new Lines(spline, spline.blurred(pixels.toArray(), kernel), tuning);
    Strengths strengths = new Strengths();
    List<Slice> results = new ArrayList<>();
    List<Slice> refits = new ArrayList<>();
    for (Slice slice : image.slices()) {
      SliceTraces traces =
          SliceTraces.of(alongRows ? slice : slice.map(Plane::transposed), (x, y) -> 1);
      Estimate estimate =
          lines.deconvolve(
              traces,
              alongRows ? "rows" : "columns",
              Differences.of(traces.lines(), pixels).levels(),
              progress.step(results.size(), image.slices().size()));
      strengths.add(results.size(), estimate.strengths());
      Function<SliceTraces, Slice> restore =
          some ->
              some.toSlice(
                      slice.label(), (x, y) -> Double.isNaN(traces.lines()[y][x]) ? Double.NaN : 1)
                  .map(plane -> alongRows ? plane : plane.transposed());
      results.add(restore.apply(estimate.response()));
      refits.add(restore.apply(estimate.refit()));
    }
    return Deconvolved.of(image, image.withSlices(results), refits, strengths, List.of());
  }

  /** The problem that all lines without missing pixels share. */
  private static final class Lines {
    private final Spline spline;
    private final BandedOperator blur;
    private final BandedOperator penalty;
    private final Tikhonov whole;
    private final Tuning tuning;

    Lines(Spline spline, BandedOperator blur, Tuning tuning) {
      this.spline = spline;
      this.blur = blur;
      this.tuning = tuning;
      penalty = tuning.regularization().penalty().on(spline.nodes());
      whole = new Tikhonov(blur, penalty);
    }

    Estimate deconvolve(SliceTraces traces, String stage, double[] noise, Progress progress) {
      int[] rows = traces.rowsWith(Geometry.FEWEST_PIXELS);
      if (rows.length == 0) {
        throw new PumpProbeException("Nearly all pixels of a slice are missing (NaN).");
      }
      Strengths.Entry[] entries = new Strengths.Entry[rows.length];
      List<Samples> sharp =
          Parallel.map(
              rows.length,
              progress,
              i -> {
                int[] present = Gaps.present(traces.lines()[rows[i]]);
                Tikhonov problem =
                    present.length == traces.width()
                        ? whole
                        : new Tikhonov(blur.selectRows(present), penalty);
                Solution solution =
                    problem.solve(
                        traces.row(rows[i]).select(present),
                        tuning.regularization(),
                        Objects.requireNonNullElse(tuning.noise(), Gaps.zeroed(noise)[rows[i]]));
                entries[i] =
                    new Strengths.Entry(
                        stage,
                        rows[i],
                        solution.lambda(),
                        present.length - problem.residualFreedom(solution.lambda()),
                        Double.NaN);
                return solution.x();
              });
      BandedOperator inside = spline.at(Vectors.of(traces.width(), x -> x));
      return new Estimate(
          SliceTraces.ofRows(sharp.stream().map(inside::apply).toList())
              .spread(rows, traces.height()),
          SliceTraces.ofRows(sharp.stream().map(blur::apply).toList())
              .spread(rows, traces.height()),
          List.of(entries),
          null);
    }
  }
}
