package pumpprobe.fiji.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import pumpprobe.exciton.ResponseOperator;
import pumpprobe.fiji.figure.Page;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.tomography.SpeciesSpectra;
import pumpprobe.workflow.SpeciesCatalogue;

/** The pictures of a model's species spectra. */
public final class SpeciesViews {
  private final SpeciesCatalogue catalogue;
  private final String part;
  private final boolean banded;
  private final List<ElementFigures.Curves> temperatures = new ArrayList<>();

  /** Views of the {@code absorptive} or the {@code dispersive} part, with 95% bands or without. */
  public SpeciesViews(SpeciesCatalogue catalogue, String part, boolean banded) {
    this.catalogue = catalogue;
    this.part = part;
    this.banded = banded;
  }

  /** The part of an operator that is shown. */
  public double[][] plotted(ResponseOperator operator) {
    return part.equals("absorptive") ? operator.absorptive() : operator.dispersive();
  }

  /** Adds the spectra at a temperature to {@link #spectra}. */
  public void addTemperature(double kelvin, SpeciesSpectra spectra) {
    temperatures.add(curves(Format.brief(kelvin) + (banded ? " K, with 95% band" : " K"), spectra));
  }

  private ElementFigures.Curves curves(String name, SpeciesSpectra spectra) {
    return new ElementFigures.Curves(
        name, plotted(spectra.mean()), plotted(spectra.lower()), plotted(spectra.upper()));
  }

  /** Every element's spectrum at each temperature, and in each pathway. */
  public Page spectra() {
    List<ElementFigures.Curves> curves = new ArrayList<>(temperatures);
    catalogue
        .pathways()
        .forEach((name, own) -> curves.add(curves(name, new SpeciesSpectra(own, own, own))));
    return ElementFigures.spectra(
        catalogue.elements(), catalogue.axis(), curves, "Spectrum, " + part + " (dipole² cm)");
  }

  /** The matrices of largest amplitudes, by polarization. */
  public Page amplitudes(Map<String, double[]> peaks) {
    return ElementFigures.amplitudes(
        catalogue.elements(), peaks, "Largest " + part + " amplitude (dipole² cm)");
  }

  /** The linear absorption. */
  public Chart absorption() {
    double[] values = catalogue.absorption();
    return new Chart(
            "Linear absorption",
            SpectralUnit.WAVENUMBER.title(),
            "Absorption line shape (peak = 1)")
        .line(
            "", catalogue.axis().toArray(), Vectors.scaled(1 / Robust.peak(values), values), null);
  }
}
