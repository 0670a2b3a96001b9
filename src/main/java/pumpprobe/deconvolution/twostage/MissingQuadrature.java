package pumpprobe.deconvolution.twostage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.deconvolution.core.Geometry;
import pumpprobe.deconvolution.core.KramersKronig;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.DelayResponse;
import pumpprobe.measurement.SliceTraces;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.tikhonov.Samples;

/**
 * Supplies the quadrature that absorptive data lack. Off the carrier the kernel is complex, so the
 * measured part depends on the dispersive response too. That follows from the absorptive response
 * by {@link KramersKronig}. The relation holds only roughly for the blurred signal, so it is
 * applied to the response found so far, and just the residual is transformed directly.
 */
final class MissingQuadrature {
  /** The group-delay dispersion, over the field's σ², at which the gain over naive is about 2. */
  private static final double LARGEST_CURVATURE = 1;

  private final Geometry geometry;
  private final DelayResponse seen;
  private final SliceTraces measured;
  private final int[] rows;
  private final KramersKronig relation;
  private final double[] gains;

  MissingQuadrature(Geometry geometry, DelayResponse seen, SliceTraces measured, int[] rows) {
    this.geometry = geometry;
    this.seen = seen;
    this.measured = measured;
    this.rows = rows;
    relation = new KramersKronig(Vectors.select(geometry.map().wavenumbers(), rows));
    gains = Vectors.of(rows.length, i -> seen.gain(rows[i]).abs());
  }

  /** Refuses a probe whose chirp mixes the quadratures more than single rows can undo. */
  static void requireShortProbe(DelayResponse seen) {
    if (Math.abs(seen.curvature()) > LARGEST_CURVATURE) {
      throw new PumpProbeException(
          "The probe is too strongly chirped for absorptive data to be deconvolved row by row. Use"
              + " method=joint.");
    }
  }

  /** The traces with both quadratures, given each row's absorptive response on the nodes. */
  SliceTraces complete(double[][] response) {
    double[][] partner = acrossRows(response);
    List<Samples> expected =
        Parallel.map(
            rows.length,
            Progress.NONE,
            i -> {
              double[] positions =
                  Arrays.stream(geometry.measurement().delaysFs(rows[i]))
                      .map(p -> Math.max(p, geometry.spline().nodes().first()))
                      .toArray();
              return seen.of(geometry.spline(), rows[i], positions, geometry.quadratureStepFs())
                  .apply(new Samples(response[i], partner[i]));
            });
    double[][] rest =
        acrossRows(
            Dense.of(
                rows.length,
                i ->
                    Vectors.scaled(
                        1 / gains[i],
                        measured.row(rows[i]).minus(Samples.real(expected.get(i).re())).re())));
    return SliceTraces.ofRows(
            IntStream.range(0, rows.length)
                .mapToObj(
                    i -> {
                      double[] other = expected.get(i).imOrZero();
                      Vectors.add(other, gains[i], rest[i]);
                      return new Samples(measured.lines()[rows[i]], other);
                    })
                .toList())
        .spread(rows, measured.height());
  }

  private double[][] acrossRows(double[][] lines) {
    return Vectors.transposed(
        Parallel.rows(
            lines[0].length,
            x -> relation.apply(Gaps.filled(Vectors.of(lines.length, i -> lines[i][x])))));
  }
}
