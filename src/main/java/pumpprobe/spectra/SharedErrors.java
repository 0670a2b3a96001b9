package pumpprobe.spectra;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the errors of one slice's channels go together, which standard errors alone do not say. At
 * each delay the error is a sum of spectral patterns with independent amplitudes, plus a rest that
 * is correlated only between near channels and makes up the standard error. Arrays are not copied.
 *
 * @param patterns each over the absorptive channels, then over the dispersive ones if there are any
 * @param amplitudes for each pattern, its standard deviation at each delay
 * @param correlationChannels over how many channels the rest is alike
 */
public record SharedErrors(double[][] patterns, double[][] amplitudes, double correlationChannels) {
  /** The errors of some columns and rows of a slice with this many channels. */
  SharedErrors select(int[] columns, int[] rows, int height) {
    return new SharedErrors(
        Stream.of(patterns)
            .map(
                pattern ->
                    IntStream.range(0, pattern.length / height * rows.length)
                        .mapToDouble(i -> pattern[i / rows.length * height + rows[i % rows.length]])
                        .toArray())
            .toArray(double[][]::new),
        Stream.of(amplitudes)
            .map(amplitude -> Arrays.stream(columns).mapToDouble(x -> amplitude[x]).toArray())
            .toArray(double[][]::new),
        correlationChannels);
  }
}
