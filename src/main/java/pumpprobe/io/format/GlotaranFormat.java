package pumpprobe.io.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import pumpprobe.internal.Format;
import pumpprobe.io.text.Dialect;
import pumpprobe.io.text.Lines;
import pumpprobe.io.text.Sheet;
import pumpprobe.io.text.Tokens;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;

/** The time-explicit and wavelength-explicit files of Glotaran and TIMP. */
final class GlotaranFormat implements TextFormat {
  private static final Pattern LAYOUT =
      Pattern.compile("(?i)[\\s\"]*(time|wavelength)[\\s\",;]+explicit[\\s\",;]*");
  private static final Pattern COUNT =
      Pattern.compile("(?i)[\\s\"]*intervalnr[\\s\",;]+(\\d+)(?:[.,]0+(?=[\\s\"]*$))?\"?(.*)");

  @Override
  public boolean recognizes(InputFile file) throws IOException {
    return file.head().stream()
        .anyMatch(line -> line.length() < 100_000 && LAYOUT.matcher(line).matches());
  }

  @Override
  public RawMatrix read(InputFile file) throws IOException {
    Path path = file.path();
    Dialect dialect = Dialect.detect(Lines.numericHead(path));
    try (Lines lines = new Lines(path)) {
      List<String> comments = new ArrayList<>();
      String line = requireNonNull(lines.next());
      for (; !LAYOUT.matcher(line).matches(); line = requireNonNull(lines.next())) {
        comments.add(line);
      }
      boolean timeExplicit = line.toLowerCase(Locale.ROOT).contains("time");
      Hints hints = new Hints("Glotaran " + (timeExplicit ? "time" : "wavelength") + " explicit");
      hints.rows = timeExplicit ? AxisRole.SPECTRAL : AxisRole.DELAY;
      hints.readText(comments);
      do {
        line = lines.next();
      } while (line != null && line.matches("[\\s,;]*"));
      Matcher count = COUNT.matcher(line == null ? "" : line);
      if (!count.matches()) {
        throw new PumpProbeException(
            "Line " + lines.number() + " should be 'Intervalnr' and a count.");
      }
      Limits.checkPixels(Double.parseDouble(count.group(1)));
      checkSize(path, dialect, lines.number(), Integer.parseInt(count.group(1)));
      Tokens tokens =
          new Tokens(
              lines,
              dialect,
              text ->
                  text.regionMatches(
                      true,
                      text.length() - text.stripLeading().length(),
                      "integrated fluorescence",
                      0,
                      23));
      tokens.prepend(
          dialect.split(count.group(2)).stream().filter(cell -> !cell.isEmpty()).toList());
      return records(tokens, Integer.parseInt(count.group(1)), hints);
    }
  }

  /** Counts a large file's pixels before any is stored. Records may wrap, so lines tell nothing. */
  private static void checkSize(Path path, Dialect dialect, int headerLines, int count)
      throws IOException {
    if (Files.size(path) < Sheet.COUNT_FIRST_BYTES) {
      return;
    }
    Dialect counter = dialect == Dialect.TAB ? Dialect.BLANKS : dialect;
    try (Lines lines = new Lines(path)) {
      long cells = 0;
      for (String line = lines.next(); line != null; line = lines.next()) {
        cells += lines.number() > headerLines ? counter.count(line) : 0;
        long records = (cells - count) / (count + 1);
        Limits.checkPixels((double) records * count);
      }
    }
  }

  private static RawMatrix records(Tokens tokens, int count, Hints hints) throws IOException {
    double[] axis = tokens.take(count, "the axis");
    int axisLine = tokens.line();
    // If the axis ends with its line, so must each record: a lost number would shift all after it.
    boolean aligned = tokens.atLineEnd();
    DoubleStream.Builder labels = DoubleStream.builder();
    List<Integer> places = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    while (tokens.hasNext()) {
      Limits.checkPixels((values.size() + 1.0) * count);
      places.add(tokens.line());
      labels.add(tokens.take(1, "a record")[0]);
      values.add(tokens.take(count, "the record that starts in line " + tokens.line()));
      if (aligned && !tokens.atLineEnd()) {
        throw new PumpProbeException(
            "The record that starts in line "
                + places.get(places.size() - 1)
                + " does not have the "
                + count
                + " values that Intervalnr gives.");
      }
    }
    return new RawMatrix(
        new RawAxis(labels.build().toArray(), i -> "line " + places.get(i)),
        RawAxis.of(axis, "the axis that ends in line " + axisLine),
        values.toArray(double[][]::new),
        hints);
  }

  @Override
  public String extension() {
    return "ascii";
  }

  /** Writes a time-explicit file in ps. Glotaran allows exactly two comment lines. */
  @Override
  public void writeText(Writer out, SpectralMap map, Plane plane, SavedHeader header)
      throws IOException {
    out.write(
        "Delay (ps), spectral axis ("
            + map.metadata().unit().label()
            + "), signal "
            + map.metadata().kind().label()
            + "\n");
    out.write(String.join(SavedHeader.JOINER, header.lines(DelayUnit.PICOSECOND)) + "\n");
    out.write("Time explicit\nIntervalnr " + map.width() + "\n");
    out.write(
        Arrays.stream(map.delaysFs().toArray())
            .map(DelayUnit.PICOSECOND::fromFs)
            .mapToObj(Format::exact)
            .collect(Collectors.joining("\t", "", "\n")));
    TextFormat.writeRows(out, map.spectral(), plane, "\t");
  }
}
