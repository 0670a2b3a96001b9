package pumpprobe.fiji.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.internal.Format;
import pumpprobe.internal.Times;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Table;
import pumpprobe.tomography.ExcitonFit;

/** A model's fit beside its data. */
public final class FitViews {
  private static final int MOST_TRACES = 4;

  private FitViews() {}

  /** Spectra at three delays, traces at the excitons, and the linear absorption if there is one. */
  public static List<Chart> charts(ExcitonFit found) {
    SpectralMap data = found.data();
    Plane measured = data.slice(0).absorptive();
    Plane fitted = found.fit().slice(0).absorptive();
    SpectralUnit unit = data.metadata().unit();
    String value = data.metadata().valueTitle();
    Chart spectra = new Chart("Spectra and fit", unit.title(), value);
    IntStream.of(0, data.width() / 8, data.width() - 1)
        .distinct()
        .forEach(
            x ->
                spectra.fitted(
                    Times.format(data.delaysFs().get(x), 3),
                    data.spectral().toArray(),
                    measured.column(x),
                    fitted.column(x)));
    Chart traces = Chart.alongDelay("Traces and fit", data.delaysFs(), value);
    double[] energies = found.model().excitonEnergies();
    int count = Math.min(MOST_TRACES, energies.length);
    IntStream.range(0, count)
        .map(
            k ->
                data.spectral()
                    .nearest(
                        unit.fromWavenumber(
                            energies[k * (energies.length - 1) / Math.max(1, count - 1)])))
        .distinct()
        .forEach(
            y ->
                traces.fitted(
                    Format.rounded(data.spectral().get(y), unit == SpectralUnit.WAVENUMBER ? 5 : 4)
                        + " "
                        + unit.label(),
                    data.delaysFs().toArray(),
                    measured.row(y),
                    fitted.row(y)));
    List<Chart> charts = new ArrayList<>(List.of(spectra, traces));
    Table absorption = found.absorption();
    if (absorption.size() > 0) {
      charts.add(
          new Chart("Absorption and fit", unit.title(), "Absorption (peak = 1)")
              .fitted(
                  "",
                  Arrays.stream(absorption.numbers("wavenumber_cm-1"))
                      .map(unit::fromWavenumber)
                      .toArray(),
                  absorption.numbers("measured"),
                  absorption.numbers("fit")));
    }
    return charts;
  }
}
