/**
 * First-order kinetic schemes as values, in JSON and in the editor's short text. It serves the
 * other packages and is no part of the supported interface.
 *
 * <p>A {@link pumpprobe.scheme.Scheme} has {@link pumpprobe.scheme.Step}s between named species,
 * what the pump puts into each, and {@link pumpprobe.scheme.SpectrumRule}s. It checks itself when
 * it is made, so {@link pumpprobe.scheme.SchemeFile} and {@link pumpprobe.scheme.SchemeText} only
 * read.
 */
@NullMarked
package pumpprobe.scheme;

import org.jspecify.annotations.NullMarked;
