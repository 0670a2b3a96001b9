package pumpprobe.fiji.commands;

import ij.ImagePlus;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.workspace.Runner;
import pumpprobe.globalfit.KineticFit;
import pumpprobe.spectra.Progress;

/** Runs the menu's own commands for the workspace, so that it gives the same numbers. */
final class WorkspaceSteps implements Runner {
  private final Map<String, OptionSet> known = new ConcurrentHashMap<>();

  @Override
  public OptionSet options(String command) {
    return known.computeIfAbsent(command, name -> new OptionSet(PumpProbeCommand.named(name)));
  }

  @Override
  public Made run(
      String name, Map<String, String> options, List<ImagePlus> images, Progress progress) {
    PumpProbeCommand command =
        (PumpProbeCommand) options(name).create(options, images.isEmpty() ? null : images.get(0));
    if (command instanceof MakeFigure figure) {
      figure.addPanels(images.subList(1, images.size()));
    }
    command.run(progress);
    KineticFit fit = command instanceof FitDecays decays ? decays.found() : null;
    return new Made(
        command.result(),
        command.images(),
        command.plots(),
        command.exactTables(),
        command.report(),
        fit == null ? null : fit.maps().get(0).fitted());
  }

  @Override
  public String describe(Throwable failure) {
    return Failures.describe(failure);
  }
}
