package pumpprobe.fiji.commands;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Polarization;
import pumpprobe.internal.Check;
import pumpprobe.internal.Format;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.PumpProbeException;

/** The options of commands that work from a model alone. */
public abstract class ModelCommand extends PumpProbeCommand {
  @Parameter(
      label = "Model (dimer, fmo or a file)",
      description = "dimer, fmo, or the path of a JSON model.",
      required = false,
      persist = false)
  private String model = "dimer";

  @Parameter(
      label = "Temperature (K)",
      description = "Replaces the model's temperature.",
      required = false,
      persist = false)
  private @Nullable Double temperature;

  @Parameter(
      label = "Disorder (cm-1)",
      description =
          "Replaces the standard deviation of every site's energy; 0 is a single molecule.",
      required = false,
      persist = false)
  private @Nullable Double disorder;

  @Parameter(
      label = "Disorder samples",
      description =
          "Random members of the ensemble. Empty: quadrature up to 3 sites, 1000 up to 10, then"
              + " 200.",
      required = false,
      persist = false)
  private @Nullable Integer samples;

  @Parameter(
      label = "Disorder seed",
      description = "The seed of those random members.",
      required = false,
      persist = false)
  private Integer disorderSeed = 0;

  @Parameter(
      label = "Spectrum from (cm-1)",
      description = "The lowest wavenumber. Empty: below the lowest exciton.",
      required = false,
      persist = false)
  private @Nullable Double from;

  @Parameter(
      label = "Spectrum to (cm-1)",
      description = "The highest wavenumber. Empty: above the highest exciton.",
      required = false,
      persist = false)
  private @Nullable Double to;

  @Parameter(
      label = "Spectral points",
      description = "The number of wavenumbers. Empty: 181 in a simulation, otherwise 201.",
      required = false,
      persist = false)
  private @Nullable Integer points;

  ModelCommand() {}

  final ModelChoice choice() {
    return new ModelChoice(model, temperature, disorder, samples, disorderSeed);
  }

  final Axis wavenumbers(ExcitonModel chosen, int defaultPoints) {
    Axis band = chosen.spectralRange(2);
    double low = Check.positive("from", Objects.requireNonNullElse(from, band.first()));
    double high = Objects.requireNonNullElse(to, band.last());
    Check.ordered("from", low, "to", high);
    if (low > band.last() + 1000 || high < band.first() - 1000) {
      throw new PumpProbeException(
          "hamiltonian: its excitons lie between "
              + Format.brief(band.first())
              + " and "
              + Format.brief(band.last())
              + " cm-1, far outside the range from "
              + Format.brief(low)
              + " to "
              + Format.brief(high)
              + ".");
    }
    return Axis.linear(
        low,
        high,
        Check.between("points", Objects.requireNonNullElse(points, defaultPoints), 2, 100_000));
  }

  /**
   * The polarizations that {@code isotropic}, {@code all} or a list such as {@code xx xy} names.
   */
  static List<Polarization> polarizations(String text) {
    return text.equalsIgnoreCase("all")
        ? Polarization.oriented()
        : Stream.of(text.strip().split("[\\s,;]+"))
            .map(name -> Labelled.parse(Polarization.class, "polarization (or all)", name))
            .toList();
  }
}
