package pumpprobe.fiji.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import pumpprobe.globalfit.KineticFit;
import pumpprobe.internal.Format;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.kinetics.SingularVectors;
import pumpprobe.kinetics.Window;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/**
 * The plots of one map of a global fit.
 *
 * @param index the map's
 * @param valueTitle what its pixels are
 */
public record KineticViews(KineticFit fit, int index, String valueTitle) {
  private static final int TRACES = 4;
  private static final int RESIDUAL_COMPONENTS = 2;

  private KineticFit.OfMap map() {
    return fit.maps().get(index);
  }

  private String titled(String title) {
    return index == 0 ? title : title + ", map " + (index + 1);
  }

  private Chart spectral(String title, String verticalTitle) {
    return new Chart(titled(title), map().data().metadata().unit().title(), verticalTitle);
  }

  /** All plots that the fit has something for. */
  public List<Chart> charts(boolean spectra, boolean concentrations) {
    List<Chart> charts = new ArrayList<>(spectra ? spectra() : List.of());
    if (concentrations) {
      charts.add(
          Chart.afterTimeZero(
                  titled("Concentrations plot"), map().data(), "Population (pumped = 1)")
              .columns(map().concentrations(), "c_", name -> name.substring(2)));
    }
    charts.add(traces());
    charts.addAll(residual());
    return charts;
  }

  /** The spectra of the decays, the species and the modes. */
  public List<Chart> spectra() {
    Table table = map().spectra();
    List<Chart> charts = new ArrayList<>();
    if (table.names().contains("das_1")) {
      double[] steps = fit.scheme().lifetimesFs();
      UnaryOperator<String> legend =
          name -> {
            int k = Integer.parseInt(name.substring(4)) - 1;
            double[] lifetimes =
                name.startsWith("das_") ? Arrays.stream(steps).sorted().toArray() : steps;
            return k < lifetimes.length ? Times.format(lifetimes[k], 3) : "constant";
          };
      charts.add(
          spectral("Decay-associated spectra", "DAS of " + valueTitle)
              .columns(table, "das_", legend));
      charts.add(
          spectral("Evolution-associated spectra", "EAS of " + valueTitle)
              .columns(table, "eas_", legend));
    } else {
      charts.add(
          spectral("Species-associated spectra", "SAS of " + valueTitle)
              .columns(table, "sas_", name -> name.substring(4)));
    }
    if (table.names().contains("amplitude_1")) {
      UnaryOperator<String> legend =
          name ->
              Format.rounded(
                      fit.get("frequency_" + name.replaceAll("\\D", "") + "_cm-1").value(), 4)
                  + " cm⁻¹";
      charts.add(
          spectral("Oscillation amplitudes", "Amplitude of " + valueTitle)
              .columns(table, "amplitude_", legend));
      Chart phases = spectral("Oscillation phases", "Phase (rad)");
      for (String name :
          table.names().stream().filter(column -> column.startsWith("phase_")).toList()) {
        // Where a mode is lost in the noise, its phase is any.
        double[] errors = table.numbers("se_" + name);
        double[] values = table.numbers(name);
        phases.points(
            legend.apply(name),
            table.numbers("spectral"),
            Vectors.of(values.length, y -> errors[y] < 0.5 ? values[y] : Double.NaN));
      }
      charts.add(phases);
    }
    return charts;
  }

  /** The strongest channel in each of a few stretches of the spectrum. */
  public int[] strongChannels() {
    Plane fitted = map().fitted().slice(0).absorptive();
    Plane residual = map().residual().slice(0).absorptive();
    double[] strength =
        Gaps.zeroed(
            Vectors.of(
                fitted.height(),
                y -> Robust.range(fitted.row(y)) / (1e-300 + Robust.scale(residual.row(y)))));
    double top = Robust.peak(strength);
    int[] lit = IntStream.range(0, strength.length).filter(y -> strength[y] > 0.15 * top).toArray();
    int count = Math.min(TRACES, lit.length);
    return IntStream.range(0, count)
        .map(
            k -> {
              int from = k * lit.length / count;
              int to = (k + 1) * lit.length / count;
              int[] inner = Arrays.copyOfRange(lit, from + (to - from) / 5, to - (to - from) / 5);
              return inner[Vectors.indexOfLargest(Vectors.select(strength, inner))];
            })
        .toArray();
  }

  /** The fit drawn over the data. */
  public Chart traces() {
    SpectralMap data = map().data();
    Chart chart = Chart.afterTimeZero(titled("Traces with their fit"), data, valueTitle);
    double[] zeros = data.timeZeroFs();
    for (int y : strongChannels()) {
      chart.fitted(
          Format.rounded(data.spectral().get(y), 4) + " " + data.metadata().unit().label(),
          Arrays.stream(data.delaysFs().toArray()).map(delay -> delay - zeros[y]).toArray(),
          data.slice(0).absorptive().row(y),
          map().fitted().slice(0).absorptive().row(y));
    }
    return chart;
  }

  /** The residual's leading singular vectors, which are noise if the fit is whole. */
  public List<Chart> residual() {
    SpectralMap plain = map().residual().withTimeZero(null);
    SingularVectors svd;
    try {
      svd =
          SingularVectors.of(
              new Window(plain, 0, false, Double.NEGATIVE_INFINITY, null),
              RESIDUAL_COMPONENTS,
              true);
    } catch (PumpProbeException tooRagged) {
      // Channels that share no delays have no decomposition, but their fit stands.
      return List.of();
    }
    double[] values = svd.values().numbers("singular_value");
    UnaryOperator<String> legend =
        name -> {
          int k = Integer.parseInt(name.replaceAll("\\D", ""));
          return k
              + " ("
              + Format.rounded(values[k - 1] / values[values.length - 1], 2)
              + " × no. "
              + values.length
              + ")";
        };
    return List.of(
        Chart.alongDelay(titled("Residual SVD kinetics"), plain.delaysFs(), "Kinetics (peak = 1)")
            .columns(svd.kinetics(), "component", legend),
        spectral("Residual SVD spectra", "Residual of " + valueTitle)
            .columns(svd.spectra(), "component", legend));
  }
}
