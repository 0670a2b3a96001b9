package pumpprobe.io.format;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Vectors;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.PumpProbeException;

/** The arrays of an open {@code .npz}, of which one is the matrix and two are its axes. */
final class NpzArchive {
  private static final Set<String> SIGNAL_NAMES =
      Set.of("data", "signal", "da", "d", "z", "matrix");

  /** Reads the values of one member. */
  @FunctionalInterface
  private interface Values<T> {
    T read(DataInputStream in) throws IOException;
  }

  private final ZipFile zip;
  private final List<NpyArray> arrays = new ArrayList<>();

  NpzArchive(ZipFile zip) {
    this.zip = zip;
  }

  RawMatrix matrix() throws IOException {
    for (ZipEntry entry :
        zip.stream().filter(e -> e.getName().endsWith(".npy")).limit(1000).toList()) {
      try (DataInputStream in = new DataInputStream(zip.getInputStream(entry))) {
        arrays.add(
            NpyArray.readHeader(entry.getName().substring(0, entry.getName().length() - 4), in));
      }
    }
    if (arrays.isEmpty()) {
      throw new PumpProbeException(
          "This zip archive holds no NumPy arrays. Save a spreadsheet as CSV first.");
    }
    arrays.forEach(
        array ->
            Limits.checkPixels(
                Arrays.stream(array.shape()).asDoubleStream().reduce(1, (a, b) -> a * b)));
    NpyArray signal =
        one(
            "matrix of real numbers",
            array -> array.shape().length == 2,
            array -> SIGNAL_NAMES.contains(array.name().toLowerCase(Locale.ROOT)));
    long[] shape = signal.shape();
    Hints hints = new Hints("NumPy .npz");
    // Both axes fit a square matrix; their names tell them apart, but not which one the rows are.
    boolean square = shape[0] == shape[1];
    NpyArray down = axis(shape[0], square ? AxisRole.SPECTRAL : null);
    NpyArray across = axis(shape[1], square ? AxisRole.DELAY : null);
    hints.square = square;
    AxisRole named = Hints.axisNamed(across.name());
    hints.likelyRows = named == null ? Hints.axisNamed(down.name()) : named.other();
    hints.readKind(signal.name());
    hints.readUnits(down.name());
    hints.readUnits(across.name());
    hints.notes.add("Arrays: " + arrays);
    double[][] values =
        values(
            signal,
            in -> {
              List<double[]> runs = new ArrayList<>();
              for (long i = 0;
                  i < shape[signal.fortranOrder() ? 1 : 0] && shape[0] * shape[1] > 0;
                  i++) {
                runs.add(signal.read(in, shape[signal.fortranOrder() ? 0 : 1]));
              }
              return runs.toArray(double[][]::new);
            });
    return new RawMatrix(
        rawAxis(down),
        rawAxis(across),
        signal.fortranOrder() && values.length > 0 ? Vectors.transposed(values) : values,
        hints);
  }

  private NpyArray axis(long length, @Nullable AxisRole role) {
    return one(
        "axis of " + length + " values",
        array -> array.shape().length == 1 && array.shape()[0] == length,
        array ->
            role == null
                ? Hints.axisNamed(array.name()) != null
                : Hints.axisNamed(array.name()) == role);
  }

  private NpyArray one(String what, Predicate<NpyArray> fits, Predicate<NpyArray> preferred) {
    List<NpyArray> found = arrays.stream().filter(NpyArray::isReal).filter(fits).toList();
    List<NpyArray> chosen = found.size() > 1 ? found.stream().filter(preferred).toList() : found;
    if (chosen.size() != 1) {
      throw new PumpProbeException(
          "There is "
              + (found.isEmpty() ? "no " : "more than one ")
              + what
              + " among the arrays "
              + arrays
              + ". Name them data, time and wavelength.");
    }
    return chosen.get(0);
  }

  private RawAxis rawAxis(NpyArray array) throws IOException {
    return RawAxis.of(
        values(array, in -> array.read(in, array.shape()[0])), "the array " + array.name());
  }

  private <T> T values(NpyArray array, Values<T> reader) throws IOException {
    ZipEntry entry = zip.getEntry(array.name() + ".npy");
    CRC32 checksum = new CRC32();
    try (DataInputStream in =
        new DataInputStream(new CheckedInputStream(zip.getInputStream(entry), checksum))) {
      NpyArray.readHeader(array.name(), in);
      T values = reader.read(in);
      if (in.read() >= 0 || checksum.getValue() != entry.getCrc()) {
        throw new PumpProbeException(
            "The array "
                + Source.quote(array.name())
                + " is damaged: its length or checksum is wrong.");
      }
      return values;
    }
  }
}
