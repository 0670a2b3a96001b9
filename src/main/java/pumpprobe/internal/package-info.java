/**
 * Helpers that several packages share. Java needs them public, but they are no part of the
 * supported interface and may change in any release.
 */
@NullMarked
package pumpprobe.internal;

import org.jspecify.annotations.NullMarked;
