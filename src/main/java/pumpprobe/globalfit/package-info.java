/**
 * Global and target analysis through the IRF, damped modes and lifetime densities. This package is
 * no part of the supported interface.
 */
@NullMarked
package pumpprobe.globalfit;

import org.jspecify.annotations.NullMarked;
