package pumpprobe.fiji.image;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SharedErrors;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/**
 * A map's standard errors as text for an image property. They are no channel or frame, so that a
 * map has the same dimensions with and without them. The text is Base64 of big-endian values: for
 * each plane a flag and its 32-bit errors, then for each slice a count and its {@link
 * SharedErrors}.
 */
final class StoredErrors {
  private StoredErrors() {}

  /** The text, which is empty for a map without errors. */
  static String encode(SpectralMap map) {
    if (map.slices().stream().allMatch(slice -> slice.absorptive().standardError() == null)) {
      return "";
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Base64.getEncoder().wrap(bytes)))) {
      for (Slice slice : map.slices()) {
        for (Plane plane : slice.planes()) {
          Plane error = plane.standardError();
          out.writeBoolean(error != null);
          for (int y = 0; error != null && y < map.height(); y++) {
            write(out, error.row(y));
          }
        }
        SharedErrors shared = slice.sharedErrors();
        out.writeInt(shared == null ? -1 : shared.patterns().length);
        if (shared != null) {
          out.writeDouble(shared.correlationChannels());
          for (int k = 0; k < shared.patterns().length; k++) {
            write(out, shared.patterns()[k]);
            write(out, shared.amplitudes()[k]);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(StandardCharsets.ISO_8859_1);
  }

  private static void write(DataOutputStream out, double[] values) throws IOException {
    for (double value : values) {
      out.writeFloat((float) value);
    }
  }

  /** The map with the errors in a text. */
  static SpectralMap decode(String text, SpectralMap map) {
    ByteBuffer in = ByteBuffer.wrap(Base64.getDecoder().decode(text));
    List<Slice> slices = new ArrayList<>();
    for (Slice bare : map.slices()) {
      Slice slice =
          bare.map(
              plane ->
                  plane.withStandardError(
                      in.get() == 0
                          ? null
                          : Plane.of(map.width(), map.height(), (x, y) -> in.getFloat())));
      int count = in.getInt();
      double correlation = count < 0 ? 1 : in.getDouble();
      List<double[]> patterns = new ArrayList<>();
      List<double[]> amplitudes = new ArrayList<>();
      for (int k = 0; k < count; k++) {
        patterns.add(Vectors.of(slice.planes().size() * map.height(), i -> in.getFloat()));
        amplitudes.add(Vectors.of(map.width(), i -> in.getFloat()));
      }
      slices.add(
          count < 0
              ? slice
              : slice.withSharedErrors(
                  new SharedErrors(
                      patterns.toArray(double[][]::new),
                      amplitudes.toArray(double[][]::new),
                      correlation)));
    }
    return map.withSlices(slices);
  }
}
