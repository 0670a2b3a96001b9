package pumpprobe.fitting;

import pumpprobe.internal.Dense;
import pumpprobe.internal.Vectors;

/** One line with its amplitudes solved for. Terms, slopes and the residual are whitened. */
public final class LineFit {
  private final Observed observed;
  private final SeparableModel.LineBasis basis;
  private final double[][] terms;
  private final double[][] gram;
  private final GramFactor equations;
  private final double[] amplitudes;
  private final double[] residual;

  /** Solves for the amplitudes. */
  public LineFit(Observed observed, SeparableModel.LineBasis basis) {
    this.observed = observed;
    this.basis = basis;
    double[][] raw = basis.terms();
    terms = Dense.of(raw.length, k -> observed.whiten(raw[k]));
    gram = Products.gram(terms);
    double[] ridge = basis.ridge();
    for (int k = 0; k < ridge.length; k++) {
      gram[k][k] += ridge[k];
    }
    equations = new GramFactor(gram);
    residual = observed.whiten(observed.values());
    double[] known = basis.known();
    if (known != null) {
      Vectors.add(residual, -1, observed.whiten(known));
    }
    amplitudes = equations.solve(Products.of(residual, terms));
    Vectors.addCombination(residual, Vectors.scaled(-1, amplitudes), terms);
  }

  public SeparableModel.LineBasis basis() {
    return basis;
  }

  public double[][] terms() {
    return terms;
  }

  /** The amplitudes' precision, their prior included. */
  public double[][] gram() {
    return gram;
  }

  /** The factorization of {@link #gram}. */
  public GramFactor equations() {
    return equations;
  }

  public double[] amplitudes() {
    return amplitudes;
  }

  public double[] residual() {
    return residual;
  }

  /** The fit at the line's pixels, not whitened. */
  public double[] fitted() {
    double[] known = basis.known();
    double[] sum = known == null ? new double[residual.length] : known.clone();
    Vectors.addCombination(sum, amplitudes, basis.terms());
    return sum;
  }

  /** χ², with the amplitudes' prior. */
  public double misfit() {
    return Vectors.dot(residual, residual)
        + Vectors.dot(amplitudes, Vectors.product(amplitudes, basis.ridge()));
  }

  /** How the line responds to the parameters, at its own amplitudes. */
  public Sensitivity sensitivity() {
    return sensitivity(amplitudes);
  }

  /** The same at other amplitudes, such as smoothed ones. */
  public Sensitivity sensitivity(double[] at) {
    return new Sensitivity(basis.slopes(at));
  }

  /** The line's derivatives by the parameters, with the amplitudes free to follow (Kaufman's). */
  public final class Sensitivity {
    private final SeparableModel.Slopes slopes;
    private final double[][] columns;
    private final double[][] overlaps;
    private final double[][] absorbed;

    private Sensitivity(SeparableModel.Slopes slopes) {
      this.slopes = slopes;
      columns = Dense.of(slopes.columns().length, c -> observed.whiten(slopes.columns()[c]));
      overlaps = Dense.of(columns.length, c -> Products.of(columns[c], terms));
      absorbed = Dense.of(columns.length, c -> equations.solve(overlaps[c]));
    }

    /** By how much each amplitude falls as a parameter rises. */
    public double[] absorbed(int parameter) {
      return Vectors.scaled(slopes.factor()[parameter], absorbed[slopes.column()[parameter]]);
    }

    /** The fit's derivative by a parameter, less what the amplitudes absorb. */
    public double[] slope(int parameter) {
      double[] slope =
          Vectors.scaled(slopes.factor()[parameter], columns[slopes.column()[parameter]]);
      Vectors.addCombination(slope, Vectors.scaled(-1, absorbed(parameter)), terms);
      return slope;
    }

    /** Jᵀ r. */
    public double[] gradient() {
      double[] products = Products.of(residual, columns);
      return Vectors.product(Vectors.select(products, slopes.column()), slopes.factor());
    }

    /** Jᵀ J. */
    public double[][] curvature() {
      double[][] local = Products.gram(columns);
      for (int c = 0; c < local.length; c++) {
        Vectors.add(local[c], -1, Products.of(overlaps[c], absorbed));
      }
      int[] column = slopes.column();
      double[] factor = slopes.factor();
      return Dense.of(
          column.length,
          p ->
              Vectors.scaled(
                  factor[p], Vectors.product(Vectors.select(local[column[p]], column), factor)));
    }
  }
}
