package pumpprobe.tikhonov;

import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Labelled;

/** The operator L of the penalty λ² ‖L x‖²: the values, or their first or second differences. */
public enum Penalty implements Labelled {
  I(0),
  D1(1),
  D2(2);

  private final int order;

  Penalty(int order) {
    this.order = order;
  }

  @Override
  public String label() {
    return name();
  }

  /** The operator on these nodes; see {@link BandedOperator#differences}. */
  public BandedOperator on(Axis nodes) {
    return BandedOperator.differences(nodes, order);
  }
}
