package pumpprobe.tikhonov;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;

/**
 * What {@link Deblurring} makes of an image. Missing pixels stay NaN, and so does everything of a
 * line with too few pixels.
 *
 * @param <T> the type of the pixels
 * @param sharp the estimate, on the image's interval
 * @param refit the estimate blurred again
 * @param lambda each line's λ, on the image's interval cut to its first pixel along the lines
 * @param parameters each line's effective number of parameters, likewise
 */
public record Deblurred<T>(
    RandomAccessibleInterval<T> sharp,
    RandomAccessibleInterval<T> refit,
    RandomAccessibleInterval<DoubleType> lambda,
    RandomAccessibleInterval<DoubleType> parameters) {}
