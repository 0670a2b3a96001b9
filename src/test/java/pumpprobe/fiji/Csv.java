package pumpprobe.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A saved table or map, read without the plugin's own readers.
 *
 * @param names the first row
 * @param rows the others
 */
record Csv(List<String> names, List<List<String>> rows) {
  static Csv read(Path file) throws IOException {
    List<List<String>> lines =
        Files.readString(file)
            .replace("\ufeff", "")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(Csv::cells)
            .toList();
    lines.forEach(line -> assertEquals(lines.get(0).size(), line.size(), file + " is ragged"));
    return new Csv(lines.get(0), lines.subList(1, lines.size()));
  }

  private static List<String> cells(String line) {
    return List.of(line.split(line.contains("\"") ? ",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)" : ",", -1));
  }

  /** Writes a plain matrix of a function of delay and spectral value. */
  static Path writeMap(Path file, double[] delays, double[] spectral, DoubleBinaryOperator signal)
      throws IOException {
    StringBuilder text = new StringBuilder("0");
    Arrays.stream(delays).forEach(t -> text.append(',').append(t));
    for (double w : spectral) {
      text.append('\n').append(w);
      Arrays.stream(delays).forEach(t -> text.append(',').append(signal.applyAsDouble(t, w)));
    }
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text.append('\n'));
  }

  List<String> texts(String name) {
    assertTrue(names.contains(name), name + " is not among " + names);
    return rows.stream().map(row -> row.get(names.indexOf(name))).toList();
  }

  double[] numbers(String name) {
    return texts(name).stream().mapToDouble(Double::parseDouble).toArray();
  }

  double[] delays() {
    return names.stream().skip(1).mapToDouble(Double::parseDouble).toArray();
  }

  double[] spectral() {
    return numbers(names.get(0));
  }

  double pixel(int x, int y) {
    return Double.parseDouble(rows.get(y).get(x + 1));
  }

  /** The map less a function, from a delay on; NaN where a pixel is missing. */
  DoubleStream errors(double from, DoubleBinaryOperator truth) {
    double[] delays = delays();
    double[] spectral = spectral();
    return Stream.iterate(0, i -> i < delays.length * spectral.length, i -> i + 1)
        .filter(i -> delays[i % delays.length] >= from)
        .mapToDouble(
            i ->
                pixel(i % delays.length, i / delays.length)
                    - truth.applyAsDouble(delays[i % delays.length], spectral[i / delays.length]));
  }

  static double rms(DoubleStream values) {
    return Math.sqrt(values.map(value -> value * value).average().orElseThrow());
  }
}
