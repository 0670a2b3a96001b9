package pumpprobe.modelfit;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.ModelUncertainty;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.modelfit.Knob.Kind;
import pumpprobe.pulse.GaussianPulse;

/**
 * The parameters of a fit, and how far each may be off. Where a model states no uncertainty, the
 * widths are those by which published models of one pigment-protein complex differ, roughly.
 */
final class Priors {
  /** Up to this many sites, dipoles are described by the cosines between them. */
  static final int FEW_SITES = 3;

  /** Beyond this many, couplings share one factor and dipoles stay as they are. */
  static final int MANY_SITES = 10;

  /** A coupling below this share of the largest stays as it is. */
  private static final double WEAK = 0.15;

  /** Unless the data say otherwise, the total population falls by no more than about this. */
  private static final double SLOW_DECAY = 0.01;

  private final Map<Knob, Parameter> knobs = new LinkedHashMap<>();

  private Priors() {}

  /** A departure with a normal prior, which may go this many standard deviations. */
  static Parameter normal(double sd, double reach) {
    return new Parameter(0, -reach * sd, reach * sd, sd, 0, sd);
  }

  private void add(Knob knob, double sd) {
    if (sd > 0) {
      knobs.put(knob, normal(sd, 6));
    }
  }

  static Map<Knob, Parameter> of(Beliefs beliefs, Blur blur, FitData data) {
    Priors priors = new Priors();
    ExcitonModel model = beliefs.model();
    priors.addRoughMolecule(model);
    Map<Knob, Parameter> stated = stated(model);
    priors.knobs.putAll(stated);
    if (stated.keySet().stream().filter(knob -> knob.kind() == Kind.SITE).count()
        == model.sites()) {
      priors.knobs.remove(Kind.SHIFT.knob());
    }
    priors.add(Kind.STOKES.knob(), 30);
    priors.addCourse(beliefs, blur);
    priors.addInstrument(beliefs, blur, data);
    for (int degree = 0; degree < 3; degree++) {
      priors.add(Kind.BASELINE.at(degree, 1), 0.3);
      priors.add(
          Kind.BASELINE.at(degree, 0), data.isComplex() || blur instanceof Blur.Field ? 0.3 : 0);
    }
    if (beliefs.absorption() != null) {
      priors.add(Kind.ABSORPTION.at(0), 1);
      priors.add(Kind.ABSORPTION.at(1), 0.02);
      priors.add(Kind.ABSORPTION.at(2), 1);
    }
    return priors.knobs;
  }

  /** The parameters whose uncertainty a model states. */
  static Map<Knob, Parameter> stated(ExcitonModel model) {
    Priors priors = new Priors();
    priors.addStatedMolecule(model);
    return priors.knobs;
  }

  private void addRoughMolecule(ExcitonModel model) {
    int n = model.sites();
    double[][] h = model.hamiltonian();
    double largest =
        IntStream.range(0, n * n)
            .filter(k -> k / n != k % n)
            .mapToDouble(k -> Math.abs(h[k / n][k % n]))
            .max()
            .orElse(0);
    add(Kind.SHIFT.knob(), 80);
    add(Kind.COUPLINGS.knob(), n > MANY_SITES ? 0.2 : 0);
    for (int i = 0; i < n; i++) {
      add(Kind.SITE.at(i), 30);
      for (int j = 0; j < i && n <= MANY_SITES; j++) {
        double size = Math.abs(h[i][j]);
        add(
            Kind.COUPLING.at(j, i),
            n <= FEW_SITES ? Math.max(10, size / 4) : size < WEAK * largest ? 0 : size / 5);
      }
    }
    addDipoles(
        model,
        i -> n <= FEW_SITES ? 0.2 : n <= MANY_SITES ? 0.1 : 0,
        i -> n <= FEW_SITES ? 0.22 : n <= MANY_SITES ? 0.1 : 0);
    add(Kind.DISORDER.knob(), Robust.peak(model.disorderSd()) > 0 ? 0.3 : 0);
    add(Kind.REORGANIZATION.knob(), 0.3);
    add(Kind.CUTOFF.knob(), 0.3);
  }

  private void addStatedMolecule(ExcitonModel model) {
    ModelUncertainty stated = model.uncertainty();
    double[][] sd = stated.hamiltonian();
    for (int i = 0; i < sd.length; i++) {
      add(Kind.SITE.at(i), sd[i][i]);
      for (int j = 0; j < i; j++) {
        add(Kind.COUPLING.at(j, i), sd[i][j]);
      }
    }
    double[][] dipoles = model.dipoles();
    double[][] errors = stated.dipoles();
    IntToDoubleFunction relative =
        i ->
            Math.min(
                1,
                Math.sqrt(
                    Vectors.dot(errors[i], errors[i])
                        / 3
                        / Math.max(1e-300, Vectors.dot(dipoles[i], dipoles[i]))));
    addDipoles(model, relative, relative);
    double disorder = Robust.mean(model.disorderSd());
    add(
        Kind.DISORDER.knob(),
        disorder > 0 ? Math.min(0.6, Robust.mean(stated.disorderSd()) / disorder) : 0);
    add(
        Kind.REORGANIZATION.knob(),
        Math.min(0.6, stated.reorganization() / model.bath().reorganization()));
    add(Kind.CUTOFF.knob(), Math.min(0.6, stated.cutoff() / model.bath().cutoff()));
    add(Kind.TEMPERATURE.knob(), Math.min(0.6, stated.temperature() / model.temperature()));
  }

  private void addDipoles(
      ExcitonModel model, IntToDoubleFunction length, IntToDoubleFunction angle) {
    int n = model.sites();
    double[][] cosines = Dipoles.cosines(model.dipoles());
    for (int i = 0; i < n; i++) {
      add(Kind.DIPOLE.at(i), length.applyAsDouble(i));
      for (int axis = 0; axis < 2 && n > FEW_SITES; axis++) {
        add(Kind.TURN.at(i, axis), angle.applyAsDouble(i));
      }
      for (int j = 0; j < i && n <= FEW_SITES; j++) {
        double variance = Math.pow(angle.applyAsDouble(i), 2) + Math.pow(angle.applyAsDouble(j), 2);
        double cosine = cosines[i][j];
        double sd = Math.sqrt((1 - cosine * cosine) * variance + Math.pow(cosine * variance, 2));
        if (sd > 0) {
          knobs.put(Kind.COSINE.at(j, i), new Parameter(0, -1 - cosine, 1 - cosine, sd, 0, sd));
        }
      }
    }
  }

  /** The state's course gets parameters of its own, so that it does not bend the operator's. */
  private void addCourse(Beliefs beliefs, Blur blur) {
    int n = beliefs.model().sites();
    boolean field =
        blur instanceof Blur.Field
            || (blur instanceof Blur.Restored restored && restored.probeSdFs() > 0);
    add(Kind.PUMP_CARRIER.knob(), beliefs.pumpCarrier() != null ? 20 : field ? 120 : 150);
    add(Kind.PUMP_WIDTH.knob(), beliefs.pumpFwhmFs() != null || field ? 0.15 : 0.4);
    add(Kind.RISE_WIDTH.knob(), blur instanceof Blur.Real ? 0.4 : 0);
    for (int a = 1; a < n && n <= FEW_SITES; a++) {
      add(Kind.POPULATION.at(a), 0.7);
    }
    if (n > 1) {
      add(Kind.COHERENCE.at(0), 0.7);
      add(Kind.COHERENCE.at(1), 0.7);
      knobs.put(Kind.DEPHASING.knob(), normal(0.7, 2.5));
      add(Kind.TRANSFER.knob(), 0.7);
    }
    add(Kind.RISE.knob(), blur.resolutionFs() / 3);
    knobs.put(Kind.AMPLITUDE.knob(), new Parameter(0, -700, 700, 1, 0, Double.POSITIVE_INFINITY));
    knobs.put(Kind.DECAY.knob(), new Parameter(0, -SLOW_DECAY, 1e3, 0.1, 0, SLOW_DECAY));
  }

  private void addInstrument(Beliefs beliefs, Blur blur, FitData data) {
    boolean measured =
        blur instanceof Blur.Field field && !(field.probe().field() instanceof GaussianPulse);
    boolean probe =
        blur instanceof Blur.Field
            || (blur instanceof Blur.Restored restored && restored.probeSdFs() > 0);
    double stretch =
        Objects.requireNonNullElse(
            beliefs.stretchSd(),
            measured ? 0.03 : probe ? 0.15 : blur instanceof Blur.Real ? 0.1 : 0);
    if (stretch > 0) {
      // A free state cannot tell an IRF's width, so its error is carried and it is not fitted.
      knobs.put(
          Kind.WIDTH.knob(),
          normal(
              stretch, blur instanceof Blur.Real ? 2 * Slopes.STEP : Math.min(6, 0.45 / stretch)));
    }
    if (probe) {
      add(Kind.CARRIER.knob(), measured ? 5 : 20);
      knobs.put(Kind.GDD.knob(), normal(measured ? 50 : 200, 4));
      add(Kind.PHASE.knob(), data.isComplex() ? 0.2 : 0.1);
    }
  }
}
