package pumpprobe.io.format;

import java.io.IOException;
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
      ArrayMap map = new ArrayMap(file, input, hints);
      if (saved != null && selection.array() == null) {
        if (map.isAsSaved(saved)) {
          return map.saved(saved);
        }
        hints.warn(
            "the file was saved here, but its arrays' names or units have been changed since, so"
                + " its time zero and its other metadata are left out. Give array=data to open it"
                + " without this warning.");
      }
      ArraySearch search = new ArraySearch(file, selection);
      List<ArraySearch.Found> ways = search.find(hints.remarks);
      if (ways.isEmpty() && search.matrices().isEmpty()) {
        throw search.nothing();
      }
      return ways.isEmpty() ? map.bare(search) : map.withAxes(ways);
    }
  }
}
