package pumpprobe.fiji.view;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;

/**
 * The stretch of an axis that each sample may be drawn over. Neighbours meet half way, except at a
 * gap: a step that the steps around it do not lead one to expect. Growing steps are no gaps, and
 * neither is a change from one step size to another.
 */
public final class Footprints {
  /** This many steps on either side set the expectation. */
  private static final int NEIGHBOURS = 4;

  /** A gap lacks at least three samples at the geometric mean of the two sides' steps. */
  private static final double OVER_MEAN = 3.9;

  /** It also lacks one at the coarser side's step. */
  private static final double OVER_COARSER = 2;

  /** Measured scans change their step up to thirtyfold. Beyond this, they are separate scans. */
  private static final double OVER_FINER = 100;

  private final Axis axis;
  private final boolean[] gapAfter;
  private final double[] starts;
  private final double[] ends;

  /** The footprints of an axis's samples. A single sample reaches one unit each way. */
  public Footprints(Axis axis) {
    this.axis = axis;
    double[] steps = Vectors.of(axis.size() - 1, i -> axis.get(i + 1) - axis.get(i));
    gapAfter = new boolean[axis.size()];
    for (int i = 0; i < steps.length; i++) {
      gapAfter[i] =
          standsOut(steps, i) && isGap(steps[i], beside(steps, i, -1), beside(steps, i, 1));
    }
    starts = Vectors.of(axis.size(), i -> axis.get(i) - width(steps, i - 1, i) / 2);
    ends = Vectors.of(axis.size(), i -> axis.get(i) + width(steps, i, i - 1) / 2);
  }

  /** A quick test that every gap passes. */
  private static boolean standsOut(double[] steps, int step) {
    for (int i = Math.max(0, step - NEIGHBOURS);
        i < Math.min(steps.length, step + NEIGHBOURS + 1);
        i++) {
      if (steps[step] > OVER_COARSER * steps[i]) {
        return true;
      }
    }
    return false;
  }

  /** The steps on one side of a step, the nearest first. */
  private static double[] beside(double[] steps, int step, int side) {
    return IntStream.rangeClosed(1, NEIGHBOURS)
        .map(distance -> step + side * distance)
        .filter(i -> i >= 0 && i < steps.length)
        .mapToDouble(i -> steps[i])
        .toArray();
  }

  /** The second largest step, which neither a further gap nor a stray short step sets. */
  private static double usual(double[] steps) {
    double[] sorted = steps.clone();
    Arrays.sort(sorted);
    return sorted[Math.max(0, sorted.length - 2)];
  }

  private static boolean isGap(double step, double[] before, double[] after) {
    if (before.length == 0 || after.length == 0) {
      double[] inner = before.length == 0 ? after : before;
      // At an end, steps may go on growing as they did.
      return inner.length > 0
          && step
              > OVER_MEAN
                  * Math.max(
                      usual(inner),
                      inner[0] * Math.max(1, inner[0] / inner[Math.min(1, inner.length - 1)]));
    }
    double left = usual(before);
    double right = usual(after);
    return (step > OVER_MEAN * Math.sqrt(left * right)
            && step > OVER_COARSER * Math.max(left, right))
        || step > OVER_FINER * Math.min(Math.max(left, before[0]), Math.max(right, after[0]));
  }

  /** Twice a sample's reach into a step. Into a gap it reaches as far as on its other side. */
  private double width(double[] steps, int step, int other) {
    if (isOrdinary(step)) {
      return steps[step];
    }
    double expected =
        isOrdinary(other)
            ? steps[other]
            : IntStream.rangeClosed(step - NEIGHBOURS, step + NEIGHBOURS)
                .filter(this::isOrdinary)
                .mapToDouble(i -> steps[i])
                .min()
                .orElse(2);
    return step >= 0 && step < steps.length ? Math.min(expected, steps[step]) : expected;
  }

  private boolean isOrdinary(int step) {
    return step >= 0 && step < axis.size() - 1 && !gapAfter[step];
  }

  /** Where a sample's footprint starts. */
  public double start(int sample) {
    return starts[sample];
  }

  /** Where it ends. */
  public double end(int sample) {
    return ends[sample];
  }

  /** Whether a gap lies between a sample and the next. */
  boolean hasGapAfter(int sample) {
    return gapAfter[sample];
  }

  /** The samples to show between two values: none in a gap or beyond the ends. */
  int[] within(double from, double to) {
    int first = axis.nearest(from);
    return IntStream.rangeClosed(first, Math.max(first, axis.nearest(to) - 1))
        .filter(i -> starts[i] <= to && ends[i] >= from)
        .toArray();
  }

  /**
   * A curve over this axis at a value: a straight line between neighbours, the nearest sample
   * within its footprint beside a gap or an end, and otherwise NaN.
   */
  double interpolate(IntToDoubleFunction curve, double value) {
    int left = axis.interval(value);
    if (isOrdinary(left) && value >= axis.first() && value <= axis.last()) {
      return Gaps.at(
          new double[] {curve.applyAsDouble(left), curve.applyAsDouble(left + 1)},
          (value - axis.get(left)) / (axis.get(left + 1) - axis.get(left)));
    }
    int nearest = axis.nearest(value);
    return value >= starts[nearest] && value <= ends[nearest]
        ? curve.applyAsDouble(nearest)
        : Double.NaN;
  }
}
