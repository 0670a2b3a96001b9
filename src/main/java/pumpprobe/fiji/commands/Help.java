package pumpprobe.fiji.commands;

import java.awt.GraphicsEnvironment;
import java.util.List;
import java.util.stream.Collectors;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.view.ManualWindow;
import pumpprobe.spectra.Progress;

/** The command Pump-Probe Help. */
@Plugin(
    type = Command.class,
    label = "Pump-Probe Help",
    description = "Shows the usual order of the commands, and the manual.",
    visible = false,
    headless = true)
public final class Help extends PumpProbeCommand {
  private static final List<String> GUIDE =
      List.of(
          "Pump-Probe Workspace does the whole analysis in one window. Each step is a command too:",
          "Open Pump-Probe Data, or Open Pump-Probe Sample to try things out. Check the guesses in"
              + " the Log.",
          "Prepare: Subtract Pump-Probe Background, then Find Time Zero. Check that the green line"
              + " follows the onset.",
          "Deconvolve Pump-Probe, with the FWHM of your IRF. Look at the residual.",
          "Kinetics, on the signal: Lifetime Density and Beat Map for starting values, Make Kinetic"
              + " Scheme if you have one, then Global Fit.",
          "For excitons: Make Exciton Model, then Fit Exciton Model on the signal. With a model"
              + " that is known well, Exciton Tomography on the response, and Process Tomography"
              + " for several pumps.",
          "Pump-Probe Figure and Save Pump-Probe Data. Plugins > Macros > Record turns these steps"
              + " into a macro.");

  private static final String MORE =
      "Each dialog's Help button explains its options. The method is Hoyer and Whaley's,"
          + " arXiv:1307.4807.";

  @Override
  void execute(Progress progress) {
    if (GraphicsEnvironment.isHeadless()) {
      report().addAll(GUIDE);
      report().add(MORE);
    } else {
      ManualWindow.open(
          "<html><body style='font-family: sans-serif; margin: 14px'><h2>Pump-Probe for"
              + " Fiji</h2><ul>"
              + GUIDE.stream()
                  .map(line -> "<li>" + OptionSet.escape(line) + "</li>")
                  .collect(Collectors.joining())
              + "</ul><p>"
              + MORE
              + "</p><p><a href='manual'>Read the manual</a></p></body></html>");
    }
  }
}
