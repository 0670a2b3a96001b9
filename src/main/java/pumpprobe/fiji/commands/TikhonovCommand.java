package pumpprobe.fiji.commands;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import pumpprobe.deconvolution.Deconvolved;
import pumpprobe.deconvolution.ImageTikhonov;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.image.OrdinaryImages;
import pumpprobe.fiji.options.Option;
import pumpprobe.internal.Check;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.tikhonov.Kernel;

/** One stage of the paper's method, or the deconvolution of any image along one axis. */
public abstract class TikhonovCommand extends RegularizingCommand {
  @Parameter(
      label = "Any image: Gaussian sigma (pixels)",
      description =
          "Deconvolves the image as it is, with a Gaussian blur of this standard deviation.",
      required = false,
      persist = false)
  private @Nullable Double sigma;

  @Parameter(
      label = "Any image: kernel",
      description =
          "The same with these values as the blur of one pixel: an odd number of them, scaled to a"
              + " sum of 1.",
      required = false,
      persist = false)
  private @Nullable String kernel;

  TikhonovCommand() {}

  final void execute(
      boolean alongRows, Function<SpectralMap, Deconvolved> stage, Progress progress) {
    String suffix = alongRows ? "rows" : "columns";
    if (sigma == null && kernel == null) {
      if (!MapImages.hasAxes(image()) && !describesInstrument()) {
        throw new PumpProbeException(
            "For an ordinary image give its blur, as sigma (pixels) or kernel.");
      }
      Deconvolved outcome = stage.apply(map());
      addDetails(outcome, this::addImage);
      setResult(outcome.result(), titled(suffix));
      return;
    }
    refuse(sigma != null && kernel != null, "sigma", "together with kernel");
    refuse(
        describesInstrument(),
        "The instrument",
        "together with sigma or kernel, which are in pixels");
    if (sigma != null
        && Check.positive("sigma", sigma) > Math.max(image().getWidth(), image().getHeight())) {
      throw new PumpProbeException("sigma is larger than the image.");
    }
    Kernel blur =
        sigma != null
            ? Kernel.gaussian(sigma, 1)
            : Kernel.ofPointSpread(Option.numbers("kernel", kernel), 1);
    boolean isMap = MapImages.hasAxes(image());
    Deconvolved outcome =
        ImageTikhonov.run(
            isMap ? map() : OrdinaryImages.toMap(image()), blur, alongRows, tuning(), progress);
    if (isMap) {
      addDetails(outcome, this::addImage);
      setResult(outcome.result(), titled(suffix));
    } else {
      addDetails(outcome, (map, title) -> images().add(OrdinaryImages.like(image(), map, title)));
      setResult(OrdinaryImages.like(image(), outcome.result(), titled(suffix)));
    }
  }
}
