package pumpprobe.fiji.commands;

import java.io.File;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.view.Chart;
import pumpprobe.internal.Robust;
import pumpprobe.kinetics.SingularVectors;
import pumpprobe.kinetics.Window;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;

/** The command Pump-Probe SVD. */
@Plugin(
    type = Command.class,
    label = "Pump-Probe SVD",
    description = "Shows the map's singular values, and its leading spectra and kinetics.",
    visible = false,
    headless = true)
public final class ShowSvd extends PlaneCommand {
  @Parameter(
      label = "Components",
      description = "How many spectra and kinetics to give.",
      required = false,
      persist = false)
  private Integer components = 4;

  @Parameter(
      label = "From (fs after time zero)",
      description = "The first delay. Empty: after pulse overlap.",
      required = false,
      persist = false)
  private @Nullable Double from;

  @Parameter(
      label = "To (fs after time zero)",
      description = "The last delay. Empty: the last that the channels share.",
      required = false,
      persist = false)
  private @Nullable Double to;

  @Parameter(
      label = "Weight by noise",
      description = "Divides each channel by its noise, so that noisy ones do not lead.",
      required = false,
      persist = false)
  private Boolean weighted = true;

  @Parameter(
      label = "Save singular values (.csv)",
      description = "Where to write the singular values.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Parameter(
      label = "Save spectra (.csv)",
      description = "Where to write the spectra.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File spectraTable;

  @Parameter(
      label = "Save kinetics (.csv)",
      description = "Where to write the kinetics.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File kineticsTable;

  /**
   * Chirp makes a response's channels end at different delays, and the ragged end would show as a
   * jump in the kinetics. A channel that ends far earlier than the rest was masked, and does not
   * count.
   */
  private @Nullable Double sharedEnd() {
    SpectralMap map = map();
    double[] ends = ends(map, plane(map), true);
    double usual = Robust.median(ends);
    OptionalDouble shared = Arrays.stream(ends).filter(end -> end > usual / 2).min();
    return shared.isPresent() ? shared.getAsDouble() : null;
  }

  @Override
  void execute(Progress progress) {
    Window window = window(from, to != null ? to : sharedEnd());
    SingularVectors svd = SingularVectors.of(window, components, weighted);
    addTable("SVD values", svd.values(), table);
    addTable("SVD spectra", svd.spectra(), spectraTable);
    addTable("SVD kinetics", svd.kinetics(), kineticsTable);
    UnaryOperator<String> number = name -> name.replace('_', ' ');
    plots()
        .add(
            new Chart("SVD values plot", "Index", "Singular value (signal units)")
                .logarithmic(false, true)
                .points("", svd.values().numbers("index"), svd.values().numbers("singular_value"))
                .plot());
    plots()
        .add(
            new Chart(
                    "SVD spectra plot",
                    window.map().metadata().unit().title(),
                    valueTitle(window.map()))
                .columns(svd.spectra(), "component", number)
                .plot());
    plots()
        .add(
            Chart.alongDelay("SVD kinetics plot", window.map().delaysFs(), "Kinetics (peak = 1)")
                .columns(svd.kinetics(), "component", number)
                .plot());
  }
}
