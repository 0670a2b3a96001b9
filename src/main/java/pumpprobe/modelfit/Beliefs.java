package pumpprobe.modelfit;

import org.jspecify.annotations.Nullable;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.internal.Robust;
import pumpprobe.pulse.Instrument;

/**
 * What the user believes before the fit.
 *
 * @param instrument null for a response
 * @param stretchSd the relative error of the instrument's duration
 * @param pumpCarrier in cm⁻¹; null where it is not known
 * @param pumpFwhmFs of the pump's intensity; null where it is not known
 * @param absorption a linear absorption spectrum, over wavenumbers
 */
public record Beliefs(
    ExcitonModel model,
    @Nullable Instrument instrument,
    @Nullable Double stretchSd,
    @Nullable Double pumpCarrier,
    @Nullable Double pumpFwhmFs,
    double @Nullable [][] absorption) {
  /** The half width of a model's lines in cm⁻¹, roughly. */
  public static double lineWidth(ExcitonModel model) {
    return 0.7
        * Math.hypot(
            model.bath().correlation(0, model.temperature()), Robust.mean(model.disorderSd()));
  }
}
