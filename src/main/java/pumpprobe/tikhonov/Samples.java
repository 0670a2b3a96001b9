package pumpprobe.tikhonov;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Vectors;

/**
 * A real or complex vector. The arrays are shared, not copied.
 *
 * @param re the real parts
 * @param im the imaginary parts, or null for a real vector
 */
public record Samples(double[] re, double @Nullable [] im) {
  /** A real vector. */
  public static Samples real(double... values) {
    return new Samples(values, null);
  }

  /** A vector of zeros. */
  public static Samples zeros(int size, boolean complex) {
    return new Samples(new double[size], complex ? new double[size] : null);
  }

  public int size() {
    return re.length;
  }

  public boolean isComplex() {
    return im != null;
  }

  /** The imaginary parts; new zeros for a real vector. */
  public double[] imOrZero() {
    return im == null ? new double[re.length] : im;
  }

  /** The real parts, then the imaginary parts of a complex vector. */
  public List<double[]> parts() {
    return im == null ? List.of(re) : List.of(re, im);
  }

  /** Applies one real, linear operation to each part. */
  public Samples map(UnaryOperator<double[]> operation) {
    return new Samples(operation.apply(re), im == null ? null : operation.apply(im));
  }

  /** The elements at these indices. */
  public Samples select(int[] indices) {
    return map(part -> Vectors.select(part, indices));
  }

  /** This vector minus another. */
  public Samples minus(Samples other) {
    Samples difference =
        new Samples(re.clone(), isComplex() || other.isComplex() ? imOrZero().clone() : null);
    difference.add(-1, other);
    return difference;
  }

  /** Adds a multiple of another vector in place. A real vector takes only the real part. */
  public void add(double factor, Samples other) {
    Vectors.add(re, factor, other.re);
    if (im != null && other.im != null) {
      Vectors.add(im, factor, other.im);
    }
  }

  /** This vector times a complex number. */
  public Samples times(double factorRe, double factorIm) {
    double[] imaginary = imOrZero();
    Samples product = zeros(size(), true);
    Vectors.add(product.re, factorRe, re, -factorIm, imaginary);
    Vectors.add(product.imOrZero(), factorRe, imaginary, factorIm, re);
    return product;
  }

  /** Σ |x|². */
  public double squaredNorm() {
    return Vectors.dot(re, re) + (im == null ? 0 : Vectors.dot(im, im));
  }
}
