package pumpprobe.tikhonov;

/** The factorization L D Lᴴ of a positive definite band matrix M. */
public sealed interface BandCholesky permits RealCholesky, ComplexCholesky {
  /** The solution of M x = b. */
  Samples solve(Samples b);

  /** The entries of M⁻¹ within M's band, by Takahashi's recurrence, at twice the cost of L. */
  HermitianBand inverseBand();

  /** The natural logarithm of M's determinant. */
  double logDeterminant();
}
