package pumpprobe.io.format;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import pumpprobe.io.array.ArrayFile;
import pumpprobe.io.array.Hdf5Files;
import pumpprobe.io.array.MatFiles;
import pumpprobe.io.array.NumPyFiles;
import pumpprobe.io.text.Source;

/** Files of named arrays: NumPy's, HDF5 and all that is built on it, and MATLAB's. */
final class ArrayFormat implements MapFormat {
  private static final int MOST_NOTES = 60;

  @Override
  public boolean recognizes(InputFile file) throws IOException {
    return file.isZip()
        || file.start().startsWith(NumPyFiles.SIGNATURE)
        || isHdf5(file)
        || file.start().startsWith("MATLAB 5")
        || isMatlab4(file);
  }

  /** The signature may follow a block of 512 bytes or twice as many, and so on. */
  private static boolean isHdf5(InputFile file) throws IOException {
    String start = Source.start(file.path(), 4096 + 8);
    return IntStream.of(0, 512, 1024, 2048, 4096)
        .anyMatch(place -> start.startsWith(Hdf5Files.SIGNATURE, place));
  }

  private static boolean isMatlab4(InputFile file) {
    return file.path().toString().toLowerCase(Locale.ROOT).endsWith(".mat")
        && file.start().matches("(?s)[\\x00-\\x34]\\x00{3}.{8}[\\x00\\x01]\\x00{3}");
  }

  private static ArrayFile open(InputFile file) throws IOException {
    if (file.isZip()) {
      return NumPyFiles.archive(file.path());
    }
    if (file.start().startsWith(NumPyFiles.SIGNATURE)) {
      return NumPyFiles.single(file.path());
    }
    return isHdf5(file)
        ? Hdf5Files.open(file.path())
        : isMatlab4(file) ? MatFiles.openVersion4(file.path()) : MatFiles.open(file.path());
  }

  @Override
  public RawMatrix read(InputFile input) throws IOException {
    try (ArrayFile file = open(input)) {
      Hints hints = new Hints(file.format);
      hints.selected = true;
      ArrayChoice selection = input.overrides().selection();
      String saved = file.texts.get(NetCdfMaps.HEADER);
      if (saved != null && selection.array() == null) {
        return new ArrayMap(file, input, hints).saved(saved);
      }
      ArraySearch search = new ArraySearch(file, selection);
      List<ArraySearch.Found> ways = search.find(hints.remarks);
      if (ways.isEmpty() && search.matrices().isEmpty()) {
        throw search.nothing();
      }
      ArrayMap map = new ArrayMap(file, input, hints);
      RawMatrix matrix = ways.isEmpty() ? map.bare(search) : map.withAxes(ways);
      // Attributes of the arrays themselves have been heard first.
      hints.readRemarks(
          file.texts.entrySet().stream()
              .filter(
                  entry ->
                      entry.getValue().length() < 200
                          && !entry.getValue().contains("\n")
                          && !entry
                              .getKey()
                              .matches(
                                  "(.*/)?(_.*|class|version|pytables.*|title|flavor|pandas_.*|signal)"))
              .sorted(Comparator.comparingInt(entry -> entry.getKey().split("/", -1).length))
              .limit(MOST_NOTES)
              .map(
                  entry ->
                      entry
                              .getKey()
                              .replaceFirst(".*/", "")
                              .replaceFirst("(?i)^(t|base)_?units?$", "time unit")
                              .replaceFirst("(?i)^(wl?|lambda)_?units?$", "spectral unit")
                          + ": "
                          + entry.getValue())
              .toList());
      return matrix;
    }
  }
}
