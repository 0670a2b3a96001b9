package pumpprobe.fiji.view;

import pumpprobe.builder.Absorption;
import pumpprobe.builder.BuiltModel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;

/** The picture of a model that is being made. */
public final class ModelViews {
  private ModelViews() {}

  /** Its absorption, with a stick for each exciton; both are scaled to their largest value. */
  public static Chart absorption(BuiltModel built) {
    Absorption absorption = built.absorption();
    return new Chart("Model absorption", built.unit().title(), "Absorption (peak = 1)")
        .line("", built.inUnit(absorption.wavenumbers()), toPeak(absorption.values()), null)
        .sticks(
            "",
            built.inUnit(absorption.excitons().energies()),
            toPeak(absorption.excitons().strengths()));
  }

  private static double[] toPeak(double[] values) {
    return Vectors.scaled(1 / Robust.peak(values), values);
  }
}
