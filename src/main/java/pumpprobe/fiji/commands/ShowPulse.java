package pumpprobe.fiji.commands;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.view.Chart;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Table;
import pumpprobe.workflow.PulseProfile;

/** The command Show Pulse. */
@Plugin(
    type = Command.class,
    label = "Show Pulse",
    description = "Plots a pulse in time and frequency, as the other commands read it.",
    visible = false,
    headless = true)
public final class ShowPulse extends PumpProbeCommand {
  @Parameter(
      label = "Pulse file",
      description =
          "FROG's Ek.dat or Speck.dat, a spectrum with or without a phase, or an IRF trace. Empty:"
              + " a Gaussian.",
      required = false,
      persist = false)
  private @Nullable File pulse;

  @Parameter(
      label = "Kind",
      description = "A field, or a real instrument response.",
      choices = {"field", "irf"},
      required = false,
      persist = false)
  private String instrument = "field";

  @Parameter(
      label = "FWHM (fs)",
      description = "Of a Gaussian's intensity, or of a Gaussian IRF.",
      required = false,
      persist = false)
  private @Nullable Double fwhm;

  @Parameter(
      label = "Carrier (cm-1)",
      description = "Of a Gaussian, or of a field that is given over time.",
      required = false,
      persist = false)
  private @Nullable Double carrier;

  @Parameter(label = "GDD (fs²)", description = "Of a Gaussian.", required = false, persist = false)
  private @Nullable Double gdd;

  @Parameter(
      label = "Time unit of the file",
      description = "auto takes what the file says, or fs.",
      choices = {"auto", "fs", "ps"},
      required = false,
      persist = false)
  private String pulseUnit = AUTO;

  @Parameter(
      label = "Flip in time",
      description = "Runs a measured field backwards; SHG FROG cannot tell the direction of time.",
      required = false,
      persist = false)
  private Boolean flip = false;

  @Parameter(
      label = "Save table (.csv)",
      description = "Where to write both curves.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Override
  void execute(Progress progress) {
    Pulses options = new Pulses(pulse, fwhm, carrier, gdd, flip, pulseUnit);
    if (instrument.equals("irf")) {
      Irf irf = options.irf();
      Table curve = PulseProfile.of(irf);
      addTable("Pulse", curve, table);
      plots()
          .add(
              new Chart("IRF", "Time (fs)", "IRF (peak = 1)")
                  .columns(curve, "irf", name -> "")
                  .plot());
      report().add("The IRF's FWHM is " + Times.format(irf.fwhmFs(), 4) + ".");
      return;
    }
    Pulse field = options.field("pulse");
    Table curves = PulseProfile.of(field);
    addTable("Pulse", curves, table);
    plot(curves, "Pulse in time", "Time (fs)", "time_fs", "");
    plot(curves, "Pulse in frequency", SpectralUnit.WAVENUMBER.title(), "wavenumber", "spectral_");
    report()
        .add(
            "The pulse has an intensity FWHM of "
                + Times.format(field.fwhmFs(), 4)
                + (pulse == null ? " before its chirp" : "")
                + " and its carrier at "
                + Format.rounded(field.carrier(), 6)
                + " cm-1.");
  }

  private void plot(Table curves, String title, String axisTitle, String axisName, String prefix) {
    double[] axis = curves.numbers(axisName);
    double[] phase = curves.numbers(prefix + "phase_rad");
    double unit = Math.pow(10, Math.max(0, Math.ceil(Math.log10(Robust.peak(phase) + 1e-9))));
    plots()
        .add(
            new Chart(title, axisTitle, "Intensity (peak = 1) and phase")
                .line("intensity", axis, curves.numbers(prefix + "intensity"), null)
                .line(
                    "phase / " + Format.brief(unit) + " rad",
                    axis,
                    Vectors.scaled(1 / unit, phase),
                    null)
                .plot());
  }
}
