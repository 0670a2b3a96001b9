package pumpprobe.spectra;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;

/**
 * A signal S(ω, T) with its exact axes: a column is a spectrum, a row a kinetic trace.
 *
 * <pre>{@code
 * SpectralMap map = new SpectralMap(
 *     Axis.of(0, 50, 200), Axis.of(500, 510),
 *     List.of(new Slice("", Plane.ofRows(new double[][] {{0, 3, 1}, {0, 2, 1}}), null)),
 *     Metadata.of(SpectralUnit.NANOMETRE, SignalKind.DELTA_A));
 * }</pre>
 */
public final class SpectralMap {
  private final Axis delaysFs;
  private final Axis spectral;
  private final List<Slice> slices;
  private final Metadata metadata;
  private final double @Nullable [] timeZeroFs;

  /** A map with no time zero set. All slices must fit the axes and hold the same quadratures. */
  public SpectralMap(Axis delaysFs, Axis spectral, List<Slice> slices, Metadata metadata) {
    this(delaysFs, spectral, slices, metadata, null);
  }

  private SpectralMap(
      Axis delaysFs,
      Axis spectral,
      List<Slice> slices,
      Metadata metadata,
      double @Nullable [] timeZeroFs) {
    if (slices.isEmpty()) {
      throw new PumpProbeException("A map needs at least one slice.");
    }
    int parts = slices.get(0).planes().size();
    Limits.checkPixels((double) delaysFs.size() * spectral.size() * slices.size() * parts);
    for (Slice slice : slices) {
      Plane plane = slice.absorptive();
      if (plane.width() != delaysFs.size() || plane.height() != spectral.size()) {
        throw misfit(delaysFs.size(), spectral.size(), plane);
      }
      if (slice.planes().size() != parts) {
        throw new PumpProbeException("Only some of the slices have a dispersive part.");
      }
    }
    if (timeZeroFs != null
        && (timeZeroFs.length != spectral.size()
            || !Arrays.stream(timeZeroFs).allMatch(Double::isFinite))) {
      throw new PumpProbeException("Time zero needs one finite value for each channel.");
    }
    this.delaysFs = delaysFs;
    this.spectral = spectral;
    this.slices = List.copyOf(slices);
    this.metadata = metadata;
    this.timeZeroFs = timeZeroFs;
  }

  /** A map whose axes are given in the pixels' order, rising or falling. */
  public static SpectralMap ofMonotonic(
      double[] delaysFs, double[] spectral, List<Slice> slices, Metadata metadata) {
    Plane first = slices.get(0).absorptive();
    if (first.width() != delaysFs.length || first.height() != spectral.length) {
      throw misfit(delaysFs.length, spectral.length, first);
    }
    Function<double[], int[]> order =
        values ->
            IntStream.range(0, values.length)
                .map(i -> values[0] <= values[values.length - 1] ? i : values.length - 1 - i)
                .toArray();
    Function<double[], Axis> axis =
        values -> Axis.of(Arrays.stream(order.apply(values)).mapToDouble(i -> values[i]).toArray());
    return new SpectralMap(
        axis.apply(delaysFs),
        axis.apply(spectral),
        slices.stream()
            .map(slice -> slice.select(order.apply(delaysFs), order.apply(spectral)))
            .toList(),
        metadata);
  }

  private static PumpProbeException misfit(int delays, int channels, Plane plane) {
    return new PumpProbeException(
        "The axes have "
            + delays
            + " delays and "
            + channels
            + " channels, but the pixels are "
            + plane.width()
            + " x "
            + plane.height()
            + ".");
  }

  public Axis delaysFs() {
    return delaysFs;
  }

  /** The spectral axis, in the metadata's unit. */
  public Axis spectral() {
    return spectral;
  }

  public List<Slice> slices() {
    return slices;
  }

  /** The slice with an index from 0. The error for one out of range counts from 1, as users do. */
  public Slice slice(int index) {
    if (index < 0 || index >= slices.size()) {
      throw new PumpProbeException(
          "slice must be from 1 to " + slices.size() + ", but is " + (index + 1L) + ".");
    }
    return slices.get(index);
  }

  public Metadata metadata() {
    return metadata;
  }

  /** The number of delays. */
  public int width() {
    return delaysFs.size();
  }

  /** The number of spectral channels. */
  public int height() {
    return spectral.size();
  }

  /** Whether the slices have a dispersive part. */
  public boolean isComplex() {
    return slices.get(0).dispersive() != null;
  }

  /** Each row's photon energy in cm⁻¹; these descend on a wavelength axis. */
  public double[] wavenumbers() {
    double[] energies =
        Arrays.stream(spectral.toArray()).map(metadata.unit()::toWavenumber).toArray();
    if (spectral.first() <= 0) {
      throw new PumpProbeException(
          "The spectral axis starts at "
              + spectral.first()
              + " "
              + metadata.unit().label()
              + ", which is no photon energy. Check spectral_unit and rows.");
    }
    return energies;
  }

  /** Whether another map has the same spectral unit and, within rounding, the same axes. */
  public boolean hasAxesOf(SpectralMap other) {
    return metadata.unit() == other.metadata.unit()
        && delaysFs.matches(other.delaysFs, 1e-3)
        && spectral.matches(other.spectral, 1e-3);
  }

  /** Whether a time zero was set or found. */
  public boolean hasTimeZero() {
    return timeZeroFs != null;
  }

  /** Each row's time zero on the delay axis: 0 unless one was set or found. */
  public double[] timeZeroFs() {
    return timeZeroFs == null ? new double[height()] : timeZeroFs.clone();
  }

  /**
   * The delay axis for a result whose delays count from time zero. It is this map's own, unless the
   * fine steps lie at a time zero far from 0, as on an axis of stage positions; then it is moved by
   * the middle channel's time zero.
   */
  public Axis delaysFromTimeZero() {
    double[] sorted = Arrays.stream(timeZeroFs()).sorted().toArray();
    double zero = sorted[sorted.length / 2];
    boolean holdsZero =
        delaysFs.first() <= Math.max(0, delaysFs.first() - zero) && delaysFs.last() > 0;
    boolean near =
        Math.abs(zero) < (delaysFs.last() - delaysFs.first()) / 10 && zero < delaysFs.first();
    return (holdsZero || near) && delaysFs.stepAt(0) <= 2 * delaysFs.stepAt(zero)
        ? delaysFs
        : Axis.of(Arrays.stream(delaysFs.toArray()).map(t -> t - zero).toArray());
  }

  /** The same map with this time zero for each row, or with none. */
  public SpectralMap withTimeZero(double @Nullable [] valuesFs) {
    return new SpectralMap(
        delaysFs, spectral, slices, metadata, valuesFs == null ? null : valuesFs.clone());
  }

  public SpectralMap withSlices(List<Slice> other) {
    return new SpectralMap(delaysFs, spectral, other, metadata, timeZeroFs);
  }

  public SpectralMap withMetadata(Metadata other) {
    return new SpectralMap(delaysFs, spectral, slices, other, timeZeroFs);
  }

  /** Adds a line to the steps applied so far. */
  public SpectralMap withStep(String step) {
    return withMetadata(metadata.withStep(step));
  }

  /** Applies one operation, which keeps the size, to every plane. */
  public SpectralMap mapPlanes(UnaryOperator<Plane> operation) {
    return withSlices(slices.stream().map(slice -> slice.map(operation)).toList());
  }

  /** The map of the standard errors, which must be known. */
  public SpectralMap standardErrors() {
    return mapPlanes(
            plane ->
                Optional.ofNullable(plane.standardError())
                    .orElseThrow(() -> new PumpProbeException("The map has no standard errors.")))
        .withMetadata(metadata.asDiagnostic("Standard error"));
  }

  /** The given columns and rows, both in ascending order. */
  public SpectralMap select(int[] columns, int[] rows) {
    double[] zero = timeZeroFs;
    return new SpectralMap(
        delaysFs.select(columns),
        spectral.select(rows),
        slices.stream().map(slice -> slice.select(columns, rows)).toList(),
        metadata,
        zero == null ? null : Arrays.stream(rows).mapToDouble(y -> zero[y]).toArray());
  }

  /** A copy as an ImgLib2 image with the dimensions delay, spectral, quadrature and slice. */
  public RandomAccessibleInterval<DoubleType> toImg() {
    return Views.stack(
        slices.stream()
            .map(slice -> Views.stack(slice.planes().stream().map(Plane::toImg).toList()))
            .toList());
  }
}
