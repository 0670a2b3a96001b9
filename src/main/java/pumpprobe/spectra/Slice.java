package pumpprobe.spectra;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One scan or polarization.
 *
 * @param label a scan's name, a polarization such as {@code xy}, or nothing
 * @param absorptive the imaginary part, which ordinary pump-probe measures
 * @param dispersive the real part, or null
 * @param sharedErrors how the planes' standard errors go together, or null
 */
public record Slice(
    String label,
    Plane absorptive,
    @Nullable Plane dispersive,
    @Nullable SharedErrors sharedErrors) {
  /** Checks that both quadratures have one size. */
  public Slice {
    if (dispersive != null
        && (dispersive.width() != absorptive.width()
            || dispersive.height() != absorptive.height())) {
      throw new PumpProbeException("The absorptive and dispersive parts differ in size.");
    }
  }

  /** A slice with nothing known of how its errors go together. */
  public Slice(String label, Plane absorptive, @Nullable Plane dispersive) {
    this(label, absorptive, dispersive, null);
  }

  public Slice withSharedErrors(@Nullable SharedErrors other) {
    return new Slice(label, absorptive, dispersive, other);
  }

  /** The given columns and rows in the given order. */
  public Slice select(int[] columns, int[] rows) {
    return of(label, planes().stream().map(plane -> plane.select(columns, rows)).toList())
        .withSharedErrors(
            sharedErrors == null ? null : sharedErrors.select(columns, rows, absorptive.height()));
  }

  /** A slice of one or two planes in the order of {@link #planes}. */
  public static Slice of(String label, List<Plane> planes) {
    return new Slice(label, planes.get(0), planes.size() > 1 ? planes.get(1) : null);
  }

  /** One quadrature; asking for a dispersive one that is not there is an error. */
  public Plane plane(boolean wantDispersive) {
    Plane plane = wantDispersive ? dispersive : absorptive;
    if (plane == null) {
      throw new PumpProbeException(
          "channel=dispersive, but the image has only an absorptive channel.");
    }
    return plane;
  }

  /** The absorptive plane, then the dispersive one if there is one. */
  public List<Plane> planes() {
    return dispersive == null ? List.of(absorptive) : List.of(absorptive, dispersive);
  }

  /**
   * Applies one operation to each quadrature. Shared errors follow the standard errors where the
   * operation keeps those, masks them, or scales them by a factor for each channel and delay.
   */
  public Slice map(UnaryOperator<Plane> operation) {
    List<Plane> planes = planes().stream().map(operation).toList();
    return of(label, planes)
        .withSharedErrors(
            sharedErrors == null ? null : ErrorScaling.follow(sharedErrors, planes(), planes));
  }
}
