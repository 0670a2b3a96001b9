package pumpprobe.globalfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.scheme.Scheme;
import pumpprobe.scheme.SpectrumRule;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Table;

/**
 * A global or target analysis.
 *
 * @param estimates the lifetimes from the shortest, and then every parameter
 * @param lasting whether part of the signal never decays
 * @param maps what belongs to each map
 * @param scheme the kinetics with the values that were found
 * @param report what the user should know, a line each
 */
public record KineticFit(
    List<FitValue> estimates,
    boolean lasting,
    List<OfMap> maps,
    Scheme scheme,
    List<String> report) {
  /**
   * One map's share of a fit.
   *
   * @param data the pixels that were fitted, with the time zero that was found
   * @param spectra the spectral axis; {@code das_k} and {@code eas_k}, or a scheme's {@code
   *     sas_NAME}; the modes', the artefact's and time zero's columns; errors after {@code se_}
   * @param concentrations {@code delay_fs}, and {@code c_NAME} as the IRF shows it
   */
  public record OfMap(
      SpectralMap data,
      SpectralMap fitted,
      SpectralMap residual,
      Table spectra,
      Table concentrations) {}

  /** Fits the maps. */
  public static KineticFit of(Runs runs, FitSettings settings, Progress progress) {
    Search search = new Search(runs, settings, progress.part(0, 0.7));
    Hypothesis hypothesis = search.best.hypothesis();
    Profile profile =
        new Profile(
            search.deciding,
            search.best,
            Uncertainty.of(search.undivided, search.best).plus(search.valleys.spread()),
            search.deciding.equals(search.undivided));
    double[][] reaches = profile.reaches(fraction -> progress.report(0.75));
    Uncertainty uncertainty = profile.widened(reaches);
    Scatter scatter =
        search.undivided.equals(search.fit)
            ? uncertainty.scatter()
            : Scatter.of(search.fit, hypothesis);
    List<FitValue> estimates = FitValue.all(uncertainty, reaches);
    List<String> report = new ArrayList<>(runs.remarks);
    runs.list.forEach(run -> report.addAll(run.window().measurement.lostErrors()));
    if (runs.showRise()) {
      report.add(
          "Fitted through the rise, "
              + (hypothesis.artefact() == 0
                  ? "without an artefact."
                  : "with "
                      + hypothesis.artefact()
                      + (hypothesis.artefact() == 1 ? " term" : " terms")
                      + " for the artefact."));
    } else {
      Axis delays = runs.list.get(0).window().delays();
      report.add(
          "Fitted from "
              + Times.format(delays.first(), 3)
              + " to "
              + Times.format(delays.last(), 3)
              + ".");
    }
    report.addAll(search.remarks);
    estimates.stream()
        .filter(estimate -> !estimate.name().matches(".*(dispersion_|artefact_slope).*"))
        .forEach(estimate -> report.add(title(estimate) + ": " + estimate.text()));
    report.addAll(Verdicts.of(search, settings, uncertainty, scatter, progress.part(0.8, 1)));
    List<Table> spectra = FitSpectra.of(search.fit, uncertainty, scatter);
    List<double[][]> fitted = search.fit.fitted(hypothesis);
    List<double[][]> data = search.fit.pixelsByMap();
    List<FitValue> lifetimes = estimates.stream().filter(FitValue::isLifetime).toList();
    List<OfMap> maps = new ArrayList<>();
    for (Run run : runs.list) {
      double[][] residual = Dense.copy(data.get(run.index()));
      Vectors.add(residual, -1, fitted.get(run.index()));
      Metadata metadata = run.map().metadata().withWarnings(report);
      BiFunction<double[][], Metadata, SpectralMap> map =
          (traces, facts) -> {
            SpectralMap plain = run.window().mapOf(traces, facts);
            return run.clock().isFitted() && plain.hasTimeZero()
                ? plain.withTimeZero(run.zerosFs(hypothesis))
                : plain;
          };
      Table table = spectra.get(run.index());
      for (FitValue lifetime : lifetimes) {
        table = table.with(lifetime.name(), Vectors.of(table.size(), y -> lifetime.value()));
      }
      maps.add(
          new OfMap(
              map.apply(data.get(run.index()), metadata),
              map.apply(fitted.get(run.index()), metadata),
              map.apply(residual, metadata.asDiagnostic("Residual")),
              table,
              concentrations(run, uncertainty)));
    }
    return new KineticFit(
        estimates,
        hypothesis.scheme().species().size() > lifetimes.size(),
        maps,
        found(hypothesis),
        report);
  }

  /** Such as "Lifetime 1" or "Map 2 scale". */
  private static String title(FitValue estimate) {
    String words =
        estimate
            .name()
            .replaceFirst("_(fs|cm-1)$", "")
            .replace('_', ' ')
            .replace("irf", "IRF")
            .replace("fwhm", "FWHM");
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  private static Table concentrations(Run run, Uncertainty uncertainty) {
    Hypothesis hypothesis = uncertainty.hypothesis();
    double[] delays = run.window().delays().toArray();
    List<String> species = hypothesis.scheme().species();
    Function<Hypothesis, double[]> all =
        under -> {
          Curves curves = run.populations(under);
          Curves.Places places = curves.places(delays);
          return Stream.of(Dense.identity(species.size()))
              .flatMapToDouble(one -> Arrays.stream(curves.at(places, one)))
              .toArray();
        };
    Table table = new Table().with("delay_fs", delays);
    for (boolean errors : new boolean[] {false, true}) {
      double[] values = errors ? uncertainty.errors(all) : all.apply(hypothesis);
      for (int s = 0; s < species.size(); s++) {
        table =
            table.with(
                (errors ? "se_c_" : "c_") + species.get(s),
                Arrays.copyOfRange(values, s * delays.length, (s + 1) * delays.length));
      }
    }
    return table;
  }

  private static Scheme found(Hypothesis hypothesis) {
    Scheme scheme = hypothesis.scheme();
    List<Map<String, Double>> initial = new ArrayList<>();
    for (int map = 0; map < scheme.initial().size(); map++) {
      double[] values = hypothesis.initial(map);
      Map<String, Double> populations = new LinkedHashMap<>();
      IntStream.range(0, values.length)
          .filter(s -> values[s] > 0)
          .forEach(s -> populations.put(scheme.species().get(s), values[s]));
      initial.add(populations);
    }
    List<SpectrumRule> rules =
        scheme.rules().stream()
            .map(
                rule ->
                    rule instanceof SpectrumRule.Given given
                        ? new SpectrumRule.Given(
                            given.species(),
                            given.spectral(),
                            Vectors.scaled(
                                hypothesis.valueOr(
                                    Knob.Kind.GIVEN.of(scheme.species().indexOf(given.species())),
                                    1),
                                given.values()),
                            given.scaled())
                        : rule)
            .toList();
    return scheme.with(hypothesis.stepsFs(), initial, rules);
  }

  /**
   * The columns {@code component}, {@code lifetime_fs}, {@code standard_error_fs} and the 95%
   * interval, fastest first. What never decays comes last, with an infinite lifetime.
   */
  public Table lifetimes() {
    List<FitValue> rows = new ArrayList<>(estimates.stream().filter(FitValue::isLifetime).toList());
    if (lasting) {
      rows.add(new FitValue("", Double.POSITIVE_INFINITY, Double.NaN, Double.NaN, Double.NaN));
    }
    return new Table()
        .with("component", Vectors.of(rows.size(), k -> k + 1))
        .with("lifetime_fs", column(rows, FitValue::value))
        .with("standard_error_fs", column(rows, FitValue::error))
        .with("low_95_fs", column(rows, FitValue::low))
        .with("high_95_fs", column(rows, FitValue::high));
  }

  /** The columns {@code name}, {@code value} and {@code standard_error}. */
  public Table parameters() {
    return new Table()
        .withText("name", estimates.stream().map(FitValue::name).toList())
        .with("value", column(estimates, FitValue::value))
        .with("standard_error", column(estimates, FitValue::error));
  }

  /** The same with {@code low_95} and {@code high_95}. */
  public Table intervals() {
    return parameters()
        .with("low_95", column(estimates, FitValue::low))
        .with("high_95", column(estimates, FitValue::high));
  }

  /** A table of each map, one below the other with a column {@code map} if there are several. */
  public Table stacked(Function<OfMap, Table> part) {
    List<Table> tables = maps.stream().map(part).toList();
    if (tables.size() == 1) {
      return tables.get(0);
    }
    Table all = new Table();
    for (String name :
        tables.stream().flatMap(table -> table.names().stream()).distinct().toList()) {
      all =
          all.with(
              name,
              tables.stream()
                  .flatMapToDouble(
                      table ->
                          Arrays.stream(
                              table.names().contains(name)
                                  ? table.numbers(name)
                                  : Vectors.of(table.size(), row -> Double.NaN)))
                  .toArray());
    }
    return all.with(
        "map",
        IntStream.range(0, tables.size())
            .boxed()
            .flatMapToDouble(m -> DoubleStream.generate(() -> m + 1).limit(tables.get(m).size()))
            .toArray());
  }

  /** The estimate with a name of the parameter table. */
  public FitValue get(String name) {
    return estimates.stream()
        .filter(estimate -> estimate.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static double[] column(List<FitValue> rows, ToDoubleFunction<FitValue> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
