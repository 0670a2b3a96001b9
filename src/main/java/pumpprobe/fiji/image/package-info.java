/**
 * Maps as ImageJ images. {@link pumpprobe.fiji.image.MapImages} converts both ways and is meant for
 * scripts; the other classes serve the commands and may change.
 */
@NullMarked
package pumpprobe.fiji.image;

import org.jspecify.annotations.NullMarked;
