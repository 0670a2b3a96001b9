package pumpprobe.fitting;

/** The pixels of one line, and what makes their noise white. */
public interface Observed {
  /** The pixels, none missing. Not to be changed. */
  double[] values();

  /** A new array: the linear map under which the pixels' noise is white with unit variance. */
  double[] whiten(double[] overPixels);
}
