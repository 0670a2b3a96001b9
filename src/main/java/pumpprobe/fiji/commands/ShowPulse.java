package pumpprobe.fiji.commands;

import java.io.File;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.view.Chart;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.pulse.Irf;
import pumpprobe.pulse.Pulse;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Table;
import pumpprobe.spectra.Units;

/** The command Show Pulse. */
@Plugin(
    type = Command.class,
    label = "Show Pulse",
    description = "Plots a pulse in time and frequency, as the other commands read it.",
    headless = true)
public final class ShowPulse extends PumpProbeCommand {
  private static final int POINTS = 401;

  /** The phase is shown where the intensity is above this share of its peak. */
  private static final double LIT = 0.01;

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
      double[] times = Axis.linear(-irf.latestFs(), -irf.earliestFs(), POINTS).toArray();
      double[] values = normalized(irf.at(times));
      addTable("Pulse", new Table().with("time_fs", times).with("irf", values), table);
      plots()
          .add(
              new Chart("IRF", "Time (fs)", "IRF (peak = 1)").line("", times, values, null).plot());
      report().add("The IRF's FWHM is " + Format.rounded(irf.fwhmFs(), 4) + " fs.");
      return;
    }
    Pulse field = options.field("pulse");
    double reach = 4 / field.resolutionFs() / Units.RAD_PER_FS;
    double[] times = Axis.linear(field.earliestFs(), field.latestFs(), POINTS).toArray();
    double[] wavenumbers =
        Axis.linear(field.carrier() - reach, field.carrier() + reach, POINTS).toArray();
    Table curves =
        describe(
            new Table().with("time_fs", times),
            "Pulse in time",
            "Time (fs)",
            "",
            times,
            field::envelope);
    addTable(
        "Pulse",
        describe(
            curves.with("wavenumber", wavenumbers),
            "Pulse in frequency",
            SpectralUnit.WAVENUMBER.title(),
            "spectral_",
            wavenumbers,
            field::spectrum),
        table);
    report()
        .add(
            "The pulse has an intensity FWHM of "
                + Format.rounded(field.fwhmFs(), 4)
                + " fs"
                + (pulse == null ? " before its chirp" : "")
                + " and its carrier at "
                + Format.rounded(field.carrier(), 6)
                + " cm-1.");
  }

  private static double[] normalized(double[] values) {
    return Vectors.scaled(1 / Robust.peak(values), values);
  }

  private Table describe(
      Table curves,
      String title,
      String axisTitle,
      String prefix,
      double[] axis,
      DoubleFunction<Complex> field) {
    List<Complex> values = Arrays.stream(axis).mapToObj(field).toList();
    double[] intensity =
        normalized(values.stream().mapToDouble(value -> Math.pow(value.abs(), 2)).toArray());
    double[] unwrapped = new double[axis.length];
    Arrays.setAll(
        unwrapped,
        i ->
            i == 0
                ? 0
                : unwrapped[i - 1]
                    + values.get(i).multiply(values.get(i - 1).conjugate()).getArgument());
    int peak =
        IntStream.range(0, axis.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> intensity[i]))
            .orElseThrow();
    double[] phase =
        Vectors.of(
            axis.length, i -> intensity[i] > LIT ? unwrapped[i] - unwrapped[peak] : Double.NaN);
    double unit = Math.pow(10, Math.max(0, Math.ceil(Math.log10(Robust.peak(phase) + 1e-9))));
    plots()
        .add(
            new Chart(title, axisTitle, "Intensity (peak = 1) and phase")
                .line("intensity", axis, intensity, null)
                .line(
                    "phase / " + Format.brief(unit) + " rad",
                    axis,
                    Vectors.scaled(1 / unit, phase),
                    null)
                .plot());
    return curves.with(prefix + "intensity", intensity).with(prefix + "phase_rad", phase);
  }
}
