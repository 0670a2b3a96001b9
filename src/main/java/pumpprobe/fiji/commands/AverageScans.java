package pumpprobe.fiji.commands;

import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.preparation.Prepared;
import pumpprobe.preparation.Scans;
import pumpprobe.spectra.Progress;

/** The command Average Scans. */
@Plugin(
    type = Command.class,
    label = "Average Scans",
    description =
        "Averages the image's slices, leaves out outliers, and keeps the standard error for"
            + " deconvolution.",
    visible = false,
    headless = true)
public final class AverageScans extends MapCommand {
  @Parameter(
      label = "Reject beyond (standard deviations)",
      description = "How far from a pixel's median a scan may lie; 0 keeps all. Needs three scans.",
      required = false,
      persist = false)
  private Double reject = 4.0;

  @Parameter(
      label = "Show the standard error",
      description = "Also make an image of it. It travels with the mean in any case.",
      required = false,
      persist = false)
  private Boolean uncertainty = false;

  @Override
  void execute(Progress progress) {
    Prepared mean = Scans.average(map(), reject);
    report().addAll(mean.report());
    setResult(mean.map(), titled("mean"));
    if (uncertainty) {
      addImage(mean.map().standardErrors(), titled("mean uncertainty"));
    }
  }
}
