package pumpprobe.io.text;

import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import pumpprobe.spectra.PumpProbeException;

/** The numbers of a text file as one stream, whatever its line breaks. */
public final class Tokens {
  private final Lines lines;
  private final Dialect dialect;
  private final Numbers numbers = new Numbers();
  private final Predicate<String> isEnd;
  private Iterator<String> cells = Collections.emptyIterator();
  private boolean ended;

  /** Reads on from the lines' position, up to their end or to a line that marks it. */
  public Tokens(Lines lines, Dialect dialect, Predicate<String> isEnd) {
    this.lines = lines;
    this.dialect = dialect;
    this.isEnd = isEnd;
  }

  /** Reads these cells, which were left over from the last line, first. */
  public void prepend(List<String> leftOver) {
    cells = leftOver.iterator();
  }

  public boolean hasNext() throws IOException {
    while (!ended && !cells.hasNext()) {
      String line = lines.next();
      ended = line == null || isEnd.test(line);
      if (line != null && !ended) {
        cells = dialect.split(line).stream().filter(cell -> !cell.isEmpty()).iterator();
      }
    }
    return !ended;
  }

  /** Whether the line last read has been used up. */
  public boolean atLineEnd() {
    return !cells.hasNext();
  }

  /** The next numbers. Memory grows with what is read, not with the count that the file claims. */
  public double[] take(int count, String what) throws IOException {
    DoubleStream.Builder values = DoubleStream.builder();
    for (int i = 0; i < count; i++) {
      if (!hasNext()) {
        throw new PumpProbeException(
            "The data end in line "
                + lines.number()
                + " after "
                + i
                + " of the "
                + count
                + " numbers of "
                + what
                + ".");
      }
      values.add(numbers.require(cells.next(), lines.number()));
    }
    return values.build().toArray();
  }

  public int line() {
    return lines.number();
  }
}
