package pumpprobe.modelfit;

/**
 * By how much the data's weight on the parameters is lowered. A misfit is systematic and does not
 * average out, so a model that cannot fit falls back on its priors instead of bending them.
 */
record Doubt(double map, double absorption) {
  /** A misfit is taken to be worth as much as this many independent errors. */
  private static final double FREEDOM = 10;

  /**
   * What is left once spectra of any shape have been fitted changes quickly, and is worth this
   * many.
   */
  private static final double FREEDOM_OF_THE_REST = 100;

  /** The share of random members' scatter that no parameter can take up, as found for FMO. */
  private static final double UNEXPLAINED = 0.2;

  /** The noise of the slowest cosines exceeds that of all by less than this share, by chance. */
  private static final double CHANCE = 0.3;

  static Doubt of(ModelTrial trial, Goodness goodness, double mostForAbsorption) {
    int points = trial.absorptionResidual.length;
    double beyondChance =
        Math.max(0, trial.absorptionMisfit() - points - 5 * Math.sqrt(2 * points));
    Setup setup = trial.hypothesis.setup;
    double scattered =
        Math.pow(UNEXPLAINED * setup.scatter(), 2)
            * setup.data.power()
            / goodness.noise()
            / FREEDOM;
    return new Doubt(
        Math.max(setup.data.staticShare(), goodness.steadyNoise() / goodness.noise() - CHANCE)
            + scattered
            + (goodness.isRippled() ? goodness.noise() : 0)
            + (trial.hypothesis.corrections.hasShapes() ? 0 : goodness.sureExcess() / FREEDOM),
        Math.min(mostForAbsorption, 1 + beyondChance / FREEDOM));
  }

  /**
   * The variance of the whitened pixels, which with free shapes includes the misfit that is left.
   */
  static double noise(ModelTrial trial, Goodness goodness) {
    return goodness.noise()
        * (trial.hypothesis.corrections.hasShapes()
            ? 1 + goodness.sureExcess() / FREEDOM_OF_THE_REST
            : 1);
  }

  double cost(ModelTrial trial) {
    return trial.misfit / map + trial.absorptionMisfit() / absorption + trial.hypothesis.surprise();
  }
}
