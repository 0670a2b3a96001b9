package pumpprobe.workflow;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.exciton.Elements;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Pathway;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.ResponseOperator;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Table;
import pumpprobe.tomography.SpeciesSpectra;

/**
 * The spectra of a model's density-matrix elements in one polarization, as a table and as a map.
 *
 * @param axis the wavenumbers
 * @param spectra the whole spectra, with their bands
 * @param pathways the spectra of single pathways by label; may be empty
 * @param absorption the linear absorption
 */
public record SpeciesCatalogue(
    Elements elements,
    Axis axis,
    SpeciesSpectra spectra,
    Map<String, ResponseOperator> pathways,
    double[] absorption) {
  /** Beyond this many sites, the operator in all polarizations takes minutes. */
  private static final int SMALL_MODEL = 10;

  /** Whether bands and amplitudes are quick enough to be made unasked. */
  public static boolean isSmall(ExcitonModel model) {
    return model.sites() <= SMALL_MODEL;
  }

  /** Computes the spectra; with {@code split}, also those of each pathway. */
  public static SpeciesCatalogue of(
      Ensemble ensemble,
      Axis axis,
      Polarization polarization,
      SpeciesSpectra.Uncertainty uncertainty,
      boolean split,
      Progress progress) {
    double[] wavenumbers = axis.toArray();
    SpeciesSpectra spectra =
        SpeciesSpectra.of(
            ensemble, wavenumbers, polarization, uncertainty, 0, progress.part(0, 0.7));
    Map<String, ResponseOperator> pathways = new LinkedHashMap<>();
    for (Pathway pathway : split ? List.of(Pathway.values()) : List.<Pathway>of()) {
      Progress part = progress.part(0.7, 0.9).step(pathways.size(), Pathway.values().length);
      pathways.put(
          pathway.label(),
          ensemble.meanOperators(wavenumbers, List.of(polarization), Set.of(pathway), part).get(0));
    }
    return new SpeciesCatalogue(
        new Elements(ensemble.model().sites()),
        axis,
        spectra,
        pathways,
        ensemble.linearAbsorption(wavenumbers, progress.part(0.9, 1)));
  }

  /** Each element's largest amplitude in one part of the operator, by the polarization's label. */
  public static Map<String, double[]> largestAmplitudes(
      Ensemble ensemble,
      Axis axis,
      Function<ResponseOperator, double[][]> part,
      Progress progress) {
    List<Polarization> polarizations = List.of(Polarization.values());
    List<ResponseOperator> all =
        ensemble.meanOperators(axis.toArray(), polarizations, Pathway.ALL, progress);
    Map<String, double[]> peaks = new LinkedHashMap<>();
    for (int i = 0; i < all.size(); i++) {
      peaks.put(
          polarizations.get(i).label(),
          Stream.of(part.apply(all.get(i))).mapToDouble(Robust::peak).toArray());
    }
    return peaks;
  }

  /** The whole operator under an empty label, and then the pathways. */
  private Map<String, ResponseOperator> operators() {
    Map<String, ResponseOperator> operators = new LinkedHashMap<>(Map.of("", spectra.mean()));
    operators.putAll(pathways);
    return operators;
  }

  /** One column for each element; the first slice is the whole, and any others are the pathways. */
  public SpectralMap toMap() {
    List<Slice> slices =
        operators().entrySet().stream()
            .map(
                entry ->
                    new Slice(
                        entry.getKey(),
                        Plane.ofRows(entry.getValue().absorptive()).transposed(),
                        Plane.ofRows(entry.getValue().dispersive()).transposed()))
            .toList();
    return new SpectralMap(
        Axis.of(Vectors.of(elements.count(), e -> e + 1)),
        axis,
        slices,
        Metadata.of(SpectralUnit.WAVENUMBER, SignalKind.DIAGNOSTIC)
            .asDiagnostic("Spectrum (dipole² cm)")
            .withFact(Metadata.X_TITLE, "Element, in the table's order")
            .withNotes("Columns: " + String.join(" ", elements.names())));
  }

  /** One row for each element and wavenumber. */
  public Table toTable() {
    int size = elements.count() * axis.size();
    List<String> names = elements.names();
    Table result =
        new Table()
            .withText(
                "element",
                IntStream.range(0, size).mapToObj(i -> names.get(i / axis.size())).toList())
            .with("wavenumber", Vectors.of(size, i -> axis.get(i % axis.size())));
    Map<String, ResponseOperator> columns = operators();
    columns.put("lower", spectra.lower());
    columns.put("upper", spectra.upper());
    for (Map.Entry<String, ResponseOperator> column : columns.entrySet()) {
      String suffix = column.getKey().isEmpty() ? "" : "_" + column.getKey();
      result =
          result
              .with(
                  "absorptive" + suffix,
                  Stream.of(column.getValue().absorptive())
                      .flatMapToDouble(Arrays::stream)
                      .toArray())
              .with(
                  "dispersive" + suffix,
                  Stream.of(column.getValue().dispersive())
                      .flatMapToDouble(Arrays::stream)
                      .toArray());
    }
    return result.with("linear_absorption", Vectors.of(size, i -> absorption[i % axis.size()]));
  }
}
