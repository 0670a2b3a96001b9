package pumpprobe.fiji.commands;

import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.exciton.Elements;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Pathway;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.ResponseOperator;
import pumpprobe.fiji.view.Chart;
import pumpprobe.fiji.view.ElementFigures;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Table;
import pumpprobe.tomography.SpeciesSpectra;

/** The command Species Spectra. */
@Plugin(
    type = Command.class,
    label = "Species Spectra",
    description =
        "Shows the spectrum of each element of a model's density matrix, and the model's linear"
            + " absorption.",
    headless = true)
public final class ShowSpeciesSpectra extends ModelCommand {
  /** Beyond this many sites, the operator in all polarizations takes minutes. */
  private static final int SMALL_MODEL = 10;

  @Parameter(
      label = "Polarization",
      description = "The magic angle, or the signal's and the probe's axis on an oriented sample.",
      choices = {"isotropic", "xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz"},
      required = false,
      persist = false)
  private String polarization = "isotropic";

  @Parameter(
      label = "Part to plot",
      description = "The image and the table hold both.",
      choices = {"absorptive", "dispersive"},
      required = false,
      persist = false)
  private String part = "absorptive";

  @Parameter(
      label = "Split by pathway",
      description = "Also gives bleach, emission and excited-state absorption by themselves.",
      required = false,
      persist = false)
  private Boolean split = false;

  @Parameter(
      label = "Second temperature (K)",
      description = "Plots the spectra at this temperature too.",
      required = false,
      persist = false)
  private @Nullable Double secondTemperature;

  @Parameter(
      label = "Hamiltonians for bands",
      description =
          "How many Hamiltonians give the 95% bands; 0 gives none. Empty: 100 up to 10 sites,"
              + " otherwise 0.",
      required = false,
      persist = false)
  private @Nullable Integer draws;

  @Parameter(
      label = "Site uncertainty (cm-1)",
      description = "The standard deviation of what is known of each site's energy.",
      required = false,
      persist = false)
  private Double siteUncertainty = 20.0;

  @Parameter(
      label = "Coupling uncertainty (share)",
      description = "That of each coupling, as a share of its value.",
      required = false,
      persist = false)
  private Double couplingUncertainty = 0.1;

  @Parameter(
      label = "Amplitude map",
      description =
          "The largest amplitude of each element in every polarization; auto: up to 10 sites.",
      choices = {"auto", "true", "false"},
      required = false,
      persist = false)
  private String amplitudes = AUTO;

  @Parameter(
      label = "Save table (.csv)",
      description = "Where to write the spectra, their bands and the linear absorption.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Override
  void execute(Progress progress) {
    ModelChoice choice = choice();
    Ensemble ensemble = choice.ensemble();
    ExcitonModel model = ensemble.model();
    Axis axis = wavenumbers(model, 201);
    double[] wavenumbers = axis.toArray();
    Elements elements = new Elements(model.sites());
    Polarization chosen = Labelled.parse(Polarization.class, "polarization", polarization);
    SpeciesSpectra.Uncertainty uncertainty =
        new SpeciesSpectra.Uncertainty(
            siteUncertainty,
            couplingUncertainty,
            Objects.requireNonNullElse(draws, model.sites() <= SMALL_MODEL ? 100 : 0));
    SpeciesSpectra spectra =
        SpeciesSpectra.of(ensemble, wavenumbers, chosen, uncertainty, 0, progress.part(0, 0.4));
    String band = uncertainty.draws() > 0 ? " K, with 95% band" : " K";
    List<ElementFigures.Curves> curves =
        new ArrayList<>(List.of(curves(Format.brief(model.temperature()) + band, spectra)));
    if (secondTemperature != null) {
      curves.add(
          curves(
              Format.brief(secondTemperature) + band,
              SpeciesSpectra.of(
                  choice.ensemble(model.withTemperature(secondTemperature)),
                  wavenumbers,
                  chosen,
                  uncertainty,
                  0,
                  progress.part(0.4, 0.6))));
    }
    Map<String, ResponseOperator> operators = new LinkedHashMap<>(Map.of("", spectra.mean()));
    for (Pathway pathway : split ? List.of(Pathway.values()) : List.<Pathway>of()) {
      ResponseOperator own =
          ensemble
              .meanOperators(wavenumbers, List.of(chosen), Set.of(pathway), progress.part(0.6, 0.7))
              .get(0);
      operators.put(pathway.label(), own);
      curves.add(curves(pathway.label(), new SpeciesSpectra(own, own, own)));
    }
    double[] absorption = ensemble.linearAbsorption(wavenumbers, progress.part(0.7, 0.8));
    addTable("Species spectra", tabulate(elements, axis, absorption, operators, spectra), table);
    plots()
        .add(
            new Chart(
                    "Linear absorption",
                    SpectralUnit.WAVENUMBER.title(),
                    "Absorption line shape (peak = 1)")
                .line(
                    "", wavenumbers, Vectors.scaled(1 / Robust.peak(absorption), absorption), null)
                .plot());
    if (amplitudes.equals(AUTO) ? model.sites() <= SMALL_MODEL : Boolean.parseBoolean(amplitudes)) {
      images()
          .add(
              new ImagePlus(
                  "Largest amplitudes",
                  amplitudeMap(ensemble, elements, wavenumbers, progress.part(0.8, 1))));
    }
    images()
        .add(
            new ImagePlus(
                "Species spectra plots",
                ElementFigures.spectra(
                    elements, axis, curves, "Spectrum, " + part + " (dipole² cm)")));
    List<Slice> slices =
        operators.entrySet().stream()
            .map(
                entry ->
                    new Slice(
                        entry.getKey(),
                        Plane.ofRows(entry.getValue().absorptive()).transposed(),
                        Plane.ofRows(entry.getValue().dispersive()).transposed()))
            .toList();
    setResult(
        new SpectralMap(
            Axis.of(Vectors.of(elements.count(), e -> e + 1)),
            axis,
            slices,
            Metadata.of(SpectralUnit.WAVENUMBER, SignalKind.DIAGNOSTIC)
                .asDiagnostic("Spectrum (dipole² cm)")
                .withFact(Metadata.X_TITLE, "Element, in the table's order")
                .withNotes("Columns: " + String.join(" ", elements.names()))),
        choice.title() + " operator");
  }

  private double[][] plotted(ResponseOperator operator) {
    return part.equals("absorptive") ? operator.absorptive() : operator.dispersive();
  }

  private ElementFigures.Curves curves(String name, SpeciesSpectra spectra) {
    return new ElementFigures.Curves(
        name, plotted(spectra.mean()), plotted(spectra.lower()), plotted(spectra.upper()));
  }

  private BufferedImage amplitudeMap(
      Ensemble ensemble, Elements elements, double[] wavenumbers, Progress progress) {
    List<Polarization> polarizations = List.of(Polarization.values());
    List<ResponseOperator> all =
        ensemble.meanOperators(wavenumbers, polarizations, Pathway.ALL, progress);
    Map<String, double[]> peaks = new LinkedHashMap<>();
    IntStream.range(0, all.size())
        .forEach(
            i ->
                peaks.put(
                    polarizations.get(i).label(),
                    Stream.of(plotted(all.get(i))).mapToDouble(Robust::peak).toArray()));
    return ElementFigures.amplitudes(
        elements, peaks, "Largest " + part + " amplitude (dipole² cm)");
  }

  /** One row for each element and wavenumber. */
  private static Table tabulate(
      Elements elements,
      Axis axis,
      double[] absorption,
      Map<String, ResponseOperator> operators,
      SpeciesSpectra spectra) {
    int size = elements.count() * axis.size();
    List<String> names = elements.names();
    Table result =
        new Table()
            .withText(
                "element",
                IntStream.range(0, size).mapToObj(i -> names.get(i / axis.size())).toList())
            .with("wavenumber", Vectors.of(size, i -> axis.get(i % axis.size())));
    Map<String, ResponseOperator> columns = new LinkedHashMap<>(operators);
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
