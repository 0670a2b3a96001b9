package pumpprobe.molecule;

/**
 * Gauss-Legendre points in the time after a field, for integrals of what dies out within it.
 *
 * @param centre the frequency of the rotating frame
 */
public record CoherenceTimes(double[] times, double[] weights, double centre) {
  /** This many resolve lines a thousandth as wide as the spectrum. */
  private static final int MOST = 1000;

  /** Points up to a time, enough for a frequency this far from any line. */
  public static CoherenceTimes until(double last, double detuning, double centre) {
    double end = Math.min(last, 3.6 * MOST / detuning);
    int count = 4 * (int) Math.ceil((detuning * end / 3.6 + 8) / 4);
    double[] times = new double[count];
    double[] weights = new double[count];
    // The library finds its points by bisection, which takes longer than a whole fit.
    for (int i = 0; i < count; i++) {
      double x = -Math.cos(Math.PI * (i + 0.75) / (count + 0.5));
      double slope = 1;
      for (int step = 0; step < 4; step++) {
        double value = 1;
        double lower = 0;
        for (int order = 1; order <= count; order++) {
          double next = ((2 * order - 1) * x * value - (order - 1) * lower) / order;
          lower = value;
          value = next;
        }
        slope = count * (x * value - lower) / (x * x - 1);
        x -= value / slope;
      }
      times[i] = end * (x + 1) / 2;
      weights[i] = end / ((1 - x * x) * slope * slope);
    }
    return new CoherenceTimes(times, weights, centre);
  }

  public int size() {
    return times.length;
  }

  /**
   * The matrix of i ∫ exp(i (ω − centre) t) f(t) dt, averaged over each group of wavenumbers. Its
   * rows belong to f's real and then imaginary parts, and its columns likewise to the result's.
   */
  public double[][] toSpectra(double[][] groups) {
    int n = size();
    double[][] matrix = new double[2 * n][2 * groups.length];
    for (int i = 0; i < n; i++) {
      for (int g = 0; g < groups.length; g++) {
        double cos = 0;
        double sin = 0;
        for (double wavenumber : groups[g]) {
          cos += Math.cos((wavenumber - centre) * times[i]) * weights[i] / groups[g].length;
          sin += Math.sin((wavenumber - centre) * times[i]) * weights[i] / groups[g].length;
        }
        matrix[i][g] = -sin;
        matrix[i][groups.length + g] = cos;
        matrix[n + i][g] = -cos;
        matrix[n + i][groups.length + g] = -sin;
      }
    }
    return matrix;
  }
}
