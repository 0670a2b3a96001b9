package pumpprobe.benchmark;

import ij.ImagePlus;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import pumpprobe.deconvolution.Method;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Pathway;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.ResponseOperator;
import pumpprobe.fiji.commands.Deconvolve;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.options.OptionText;
import pumpprobe.io.ModelFile;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Scene;

/**
 * The jobs that benchmark/timing.py does in NumPy, each with its whole set-up. A deconvolution runs
 * through its command, from image to image.
 */
@State(Scope.Benchmark)
public class Jobs {
  private ImagePlus signal;
  private ExcitonModel fmo;

  /** The paper's dimer at 1% noise. */
  static SpectralMap noisyDimer() {
    return Detection.withNoise(Scene.dimer().signal(), 0.01, 0);
  }

  @Setup
  public void load() {
    signal = MapImages.toImage(noisyDimer(), "dimer");
    fmo = ModelFile.load("fmo");
  }

  private ImagePlus deconvolve(Method method) {
    PumpProbeCommand command =
        (PumpProbeCommand)
            new OptionSet(Deconvolve.class)
                .create(OptionText.parse("method=" + method.label()), signal);
    command.run();
    return command.result();
  }

  @Benchmark
  public ImagePlus twoStage() {
    return deconvolve(Method.TWO_STAGE);
  }

  @Benchmark
  public ImagePlus joint() {
    return deconvolve(Method.JOINT);
  }

  @Benchmark
  public List<ResponseOperator> fmoOperator() {
    return Ensemble.sampled(fmo, 1000, 0)
        .meanOperators(
            Axis.linear(11900, 12900, 201).toArray(),
            List.of(Polarization.ISOTROPIC),
            Pathway.ALL,
            Progress.NONE);
  }
}
