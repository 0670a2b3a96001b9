package pumpprobe.benchmark;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import pumpprobe.deconvolution.Deconvolution;
import pumpprobe.deconvolution.Deconvolved;
import pumpprobe.deconvolution.Method;
import pumpprobe.deconvolution.Tuning;
import pumpprobe.exciton.Detection;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Pathway;
import pumpprobe.exciton.Polarization;
import pumpprobe.exciton.ResponseOperator;
import pumpprobe.io.ModelFile;
import pumpprobe.pulse.GaussianPulse;
import pumpprobe.pulse.Probe;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Scene;

/** The jobs that benchmark/timing.py does in NumPy, each with its whole set-up. */
@State(Scope.Benchmark)
public class Jobs {
  private SpectralMap signal;
  private ExcitonModel fmo;

  /** The paper's dimer at 1% noise. */
  static SpectralMap noisyDimer() {
    return Detection.withNoise(Scene.dimer().signal(), 0.01, 0);
  }

  @Setup
  public void load() {
    signal = noisyDimer();
    fmo = ModelFile.load("fmo");
  }

  private Deconvolved deconvolve(Method method) {
    return new Deconvolution(Probe.of(new GaussianPulse(Scene.FWHM, 12800, 0)), null)
        .run(signal, method, Tuning.DEFAULT, Progress.NONE);
  }

  @Benchmark
  public Deconvolved twoStage() {
    return deconvolve(Method.TWO_STAGE);
  }

  @Benchmark
  public Deconvolved joint() {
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
