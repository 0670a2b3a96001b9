package pumpprobe.fiji.commands;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.States;
import pumpprobe.fiji.view.StateViews;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.io.TableFile;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.tomography.DensityMatrices;
import pumpprobe.tomography.Reconstruction;

/** What the commands that find a state make of it. */
final class StateOutput {
  private StateOutput() {}

  /** The states in a table that Simulate Pump-Probe wrote, or null. */
  static @Nullable States truth(@Nullable File file) {
    return file == null ? null : States.fromTable(TableFile.readNumbers(file.toPath()));
  }

  /**
   * Adds the report, the table and the plot.
   *
   * @param known true states, in the exciton basis
   * @param onSites the model on whose sites the states are given; null for the exciton basis
   */
  static void add(
      PumpProbeCommand command,
      Reconstruction found,
      @Nullable States known,
      @Nullable ExcitonModel onSites,
      @Nullable File table) {
    command.report().addAll(found.report());
    command.addTable(
        "Density matrix",
        known == null
            ? found.toTable()
            : found.toTable().with("fidelity", fidelity(found, known, onSites, command.report())),
        table);
    command
        .plots()
        .add(StateViews.chart(found.states(), found.standardErrors(), onSites != null).plot());
  }

  private static double[] fidelity(
      Reconstruction found, States known, @Nullable ExcitonModel toSites, List<String> report) {
    double[] fidelity =
        found.fidelity(
            toSites == null || known.basis().size() != toSites.sites()
                ? known
                : new States(
                    known.delaysFs(),
                    known.elements().stream()
                        .map(
                            state ->
                                state.map(
                                    part -> DensityMatrices.onSites(part, toSites.excitons())))
                        .toList()));
    double worst =
        Arrays.stream(fidelity)
            .filter(Double::isFinite)
            .min()
            .orElseThrow(
                () -> new PumpProbeException("truth: none of its delays is one of the image's."));
    report.add(
        "Fidelity: worst "
            + Format.rounded(worst, 5)
            + ", mean "
            + Format.rounded(Robust.mean(fidelity), 5)
            + ".");
    return fidelity;
  }
}
