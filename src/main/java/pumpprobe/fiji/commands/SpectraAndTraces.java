package pumpprobe.fiji.commands;

import java.io.File;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.options.Option;
import pumpprobe.fiji.view.Chart;
import pumpprobe.fiji.view.Cuts;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/** The command Spectra and Traces. */
@Plugin(
    type = Command.class,
    label = "Spectra and Traces",
    description =
        "Plots and tabulates spectra at given delays, and kinetic traces at given spectral values.",
    visible = false,
    headless = true)
public final class SpectraAndTraces extends PlaneCommand {
  @Parameter(
      label = "Spectra at (fs after time zero)",
      description = "Delays, separated by blanks or commas; each channel is interpolated.",
      required = false,
      persist = false)
  private @Nullable String delays;

  @Parameter(
      label = "Traces at (image's unit)",
      description = "Spectral values; the nearest channel is taken.",
      required = false,
      persist = false)
  private @Nullable String spectral;

  @Parameter(
      label = "Save spectra (.csv)",
      description = "Where to write the spectra, or the traces if there are no spectra.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Parameter(
      label = "Save traces (.csv)",
      description = "Where to write the traces.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File traceTable;

  @Override
  void execute(Progress progress) {
    SpectralMap map = map();
    double[] times = Arrays.stream(Option.times("delays", delays)).distinct().toArray();
    int[] rows =
        Arrays.stream(Option.numbers("spectral", spectral))
            .mapToInt(value -> map.spectral().nearest(inside("spectral", value, map.spectral(), 0)))
            .distinct()
            .toArray();
    if (times.length + rows.length == 0) {
      throw new PumpProbeException("Give delays for spectra, spectral values for traces, or both.");
    }
    if (times.length > 0) {
      spectra(map, plane(map), times);
    }
    if (rows.length > 0) {
      traces(map, plane(map), rows, traceTable != null || times.length > 0 ? traceTable : table);
    }
  }

  private static double inside(String key, double value, Axis axis, double offset) {
    if (value + offset < axis.valueAt(-0.5) || value + offset > axis.valueAt(axis.size() - 0.5)) {
      throw new PumpProbeException(
          key
              + ": "
              + Format.brief(value)
              + " lies outside the image's range of "
              + Format.brief(axis.first() - offset)
              + " to "
              + Format.brief(axis.last() - offset)
              + ".");
    }
    return value;
  }

  private void spectra(SpectralMap map, Plane plane, double[] times) {
    Table result = new Table().with("spectral", map.spectral().toArray());
    Plane errors = plane.standardError();
    for (double time : times) {
      String name =
          "at_"
              + Format.exact(
                  inside("delays", time, map.delaysFs(), Robust.median(map.timeZeroFs())))
              + "_fs";
      result = result.with(name, Cuts.spectrumAt(map, plane, time));
      result =
          errors == null ? result : result.with("se_" + name, Cuts.spectrumAt(map, errors, time));
    }
    addTable("Spectra", result, table);
    plots()
        .add(
            new Chart("Spectra plot", map.metadata().unit().title(), valueTitle(map))
                .columns(
                    result,
                    "at_",
                    name ->
                        Times.format(Double.parseDouble(name.substring(3, name.length() - 3)), 6))
                .plot());
  }

  private void traces(SpectralMap map, Plane plane, int[] rows, @Nullable File file) {
    Table result = new Table().with("delay_fs", map.delaysFs().toArray());
    Chart chart = Chart.alongDelay("Traces plot", map.delaysFs(), valueTitle(map));
    Plane errors = plane.standardError();
    for (int row : rows) {
      String name =
          Format.rounded(map.spectral().get(row), 8) + "_" + map.metadata().unit().label();
      double zero = map.timeZeroFs()[row];
      double[] own = Arrays.stream(map.delaysFs().toArray()).map(t -> t - zero).toArray();
      result = result.with("at_" + name, plane.row(row));
      result = errors == null ? result : result.with("se_at_" + name, errors.row(row));
      result = map.hasTimeZero() ? result.with("after_time_zero_fs_" + name, own) : result;
      chart.line(
          Format.brief(map.spectral().get(row)) + " " + map.metadata().unit().label(),
          own,
          plane.row(row),
          errors == null ? null : errors.row(row));
    }
    addTable("Traces", result, file);
    plots().add(chart.plot());
  }
}
