package pumpprobe.tomography;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import pumpprobe.exciton.Bath;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.ModelUncertainty;
import pumpprobe.internal.Seeds;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/**
 * How a model's uncertainties scatter the states. The inversion is repeated for models whose
 * numbers are all off by one standard deviation, with the signs of a Hadamard matrix. Up to 15
 * uncertain numbers, that gives the sum of their variances exactly for a linear dependence.
 */
final class ModelScatter {
  private static final int DRAWS = 16;

  /** The members of each repetition, where the ensemble is a random one. */
  private static final int MEMBERS = 200;

  /** A model so far off that the inversion fails leaves an element open by this much. */
  private static final double OPEN = 0.5;

  private final int draw;
  private final Random signs = Seeds.random(0);
  private int count;

  private ModelScatter(int draw) {
    this.draw = draw;
  }

  /** The variances at [delay][unknown]. */
  static double[][] variances(
      SpectralMap response,
      Ensemble ensemble,
      TomographySettings settings,
      Inversion found,
      Progress progress) {
    ExcitonModel model = ensemble.model();
    Ensemble few =
        model.sites() > 2 && ensemble.size() > MEMBERS
            ? Ensemble.sampled(model, MEMBERS, 0)
            : ensemble;
    Inversion base =
        few.size() == ensemble.size()
            ? found
            : Tomography.invert(response, few, settings, progress.part(0, 0));
    double[][] variances = new double[found.delays().length][found.states().get(0).state().length];
    for (int draw = 0; draw < DRAWS; draw++) {
      Optional<Inversion> other =
          tried(
                  response,
                  few.withModel(new ModelScatter(draw).moved(model)),
                  settings,
                  progress.step(draw, DRAWS))
              .filter(inversion -> Arrays.equals(inversion.delays(), base.delays()));
      for (int i = 0; i < variances.length; i++) {
        for (int e = 0; e < variances[i].length; e++) {
          double change =
              other.isPresent()
                  ? other.get().states().get(i).state()[e] - base.states().get(i).state()[e]
                  : OPEN;

          variances[i][e] += (Math.abs(change) < OPEN ? change * change : OPEN * OPEN) / DRAWS;
        }
      }
    }
    return variances;
  }

  private static Optional<Inversion> tried(
      SpectralMap response, Ensemble ensemble, TomographySettings settings, Progress progress) {
    try {
      return Optional.of(Tomography.invert(response, ensemble, settings, progress));
    } catch (PumpProbeException e) {
      return Optional.empty();
    }
  }

  /** The next number's offset. */
  private double offset(double sd) {
    if (sd == 0) {
      return 0;
    }
    int column = 1 + count++ % (DRAWS - 1);
    return sd * (Integer.bitCount(draw & column) % 2 == 0 == signs.nextBoolean() ? 1 : -1);
  }

  /** A positive number, moved by a factor so that it stays positive. */
  private double scaled(double value, double sd) {
    return value > 0 ? value * Math.exp(offset(Math.min(1, sd / value))) : value;
  }

  private ExcitonModel moved(ExcitonModel model) {
    ModelUncertainty sd = model.uncertainty();
    double[][] h = model.hamiltonian();
    double[][] errors = sd.hamiltonian();
    double[][] dipoles = model.dipoles();
    double[] disorder = model.disorderSd();
    for (int i = 0; i < h.length; i++) {
      for (int j = 0; j <= i; j++) {
        h[i][j] += offset(errors[i][j]);
        h[j][i] = h[i][j];
      }
      for (int axis = 0; axis < 3; axis++) {
        dipoles[i][axis] += offset(sd.dipoles()[i][axis]);
      }
      disorder[i] = scaled(disorder[i], sd.disorderSd()[i]);
    }
    Bath bath = model.bath();
    return new ExcitonModel(
            h,
            dipoles,
            disorder,
            scaled(model.temperature(), sd.temperature()),
            new Bath(
                bath.type(),
                scaled(bath.reorganization(), sd.reorganization()),
                scaled(bath.cutoff(), sd.cutoff())))
        .withModes(model.modes())
        .withBathMemory(model.bathMemory());
  }
}
