package pumpprobe.io.format;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import pumpprobe.internal.Format;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SpectralMap;

/** A format that is saved as text, in UTF-8. */
interface TextFormat extends MapFormat.Writable {
  /** Writes one of the map's planes. */
  void writeText(Writer out, SpectralMap map, Plane plane, SavedHeader header) throws IOException;

  @Override
  default void write(OutputStream out, SpectralMap map, Plane plane, SavedHeader header)
      throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    writeText(text, map, plane, header);
    text.flush();
  }

  /** Writes each spectral value and its pixels as one line. */
  static void writeRows(Writer out, Axis spectral, Plane plane, String separator)
      throws IOException {
    for (int y = 0; y < plane.height(); y++) {
      out.write(Format.exact(spectral.get(y)));
      for (double value : plane.row(y)) {
        out.write(separator);
        // An image's pixels have 32 bits; more digits would only spell out their rounding.
        out.write((float) value == value ? Float.toString((float) value) : Double.toString(value));
      }
      out.write("\n");
    }
  }
}
