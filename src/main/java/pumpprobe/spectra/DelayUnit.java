package pumpprobe.spectra;

import java.math.BigDecimal;

/** A unit in which a file may give delays. Maps always hold femtoseconds. */
public enum DelayUnit implements Labelled {
  FEMTOSECOND("fs", 0),
  PICOSECOND("ps", 3),
  NANOSECOND("ns", 6),
  MICROSECOND("us", 9),
  MILLISECOND("ms", 12),
  SECOND("s", 15);

  private final String label;
  private final int decades;

  DelayUnit(String label, int decades) {
    this.label = label;
    this.decades = decades;
  }

  @Override
  public String label() {
    return label;
  }

  /** Converts by moving the decimal point, so that 0.007 ps is exactly 7 fs. */
  public double toFs(double delay) {
    return shift(delay, decades);
  }

  /** The inverse of {@link #toFs}. */
  public double fromFs(double delayFs) {
    return shift(delayFs, -decades);
  }

  private static double shift(double value, int places) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).scaleByPowerOfTen(places).doubleValue()
        : value;
  }
}
