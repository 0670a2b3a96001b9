/**
 * General-form Tikhonov regularization of banded problems. This package knows no physics.
 *
 * <p>{@link pumpprobe.tikhonov.Tikhonov} minimizes ‖A x − b‖² + λ² ‖L x‖². Both A and L are a
 * {@link pumpprobe.tikhonov.BandedOperator}: a {@link pumpprobe.tikhonov.Kernel} integrated against
 * a {@link pumpprobe.tikhonov.Spline}, and a {@link pumpprobe.tikhonov.Penalty}. The normal
 * equations are banded too, so time and memory grow linearly with the number of unknowns.
 *
 * <p>{@link pumpprobe.tikhonov.Deblurring} sets all that up for the lines along one dimension of
 * any ImgLib2 image.
 */
@NullMarked
package pumpprobe.tikhonov;

import org.jspecify.annotations.NullMarked;
