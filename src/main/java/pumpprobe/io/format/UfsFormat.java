package pumpprobe.io.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;

/**
 * The binary files of Ultrafast Systems: big-endian counts, doubles and counted strings. Two named
 * axes are followed by the signal's label, a zero, both counts again, the signal and a comment.
 */
final class UfsFormat implements MapFormat.Writable {
  @Override
  public boolean recognizes(InputFile file) {
    return file.start().startsWith("\0\0\0") && file.start().startsWith("Version", 4);
  }

  @Override
  public RawMatrix read(InputFile file) throws IOException {
    try (InputStream in = Files.newInputStream(file.path())) {
      return matrix(new CountedInput(in, Files.size(file.path())));
    }
  }

  private static RawMatrix matrix(CountedInput in) throws IOException {
    Hints hints = new Hints("Ultrafast Systems .ufs");
    in.string("the version");
    String firstName = in.string("the first axis's name");
    hints.rows = Hints.axisNamed(firstName) == AxisRole.DELAY ? AxisRole.DELAY : AxisRole.SPECTRAL;
    RawAxis down = axis(in, "the first axis", hints.rows, hints);
    in.string("the second axis's name");
    RawAxis across = axis(in, "the second axis", hints.rows.other(), hints);
    Limits.checkPixels((double) down.size() * across.size());
    String label = in.string("the signal's label");
    hints.readKind(label);
    if (hints.kind == null) {
      hints.remarks.add(
          "The file labels its signal "
              + Source.quote(label)
              + ", which is not a change of absorbance.");
    }
    in.count();
    long rows = in.count();
    long columns = in.count();
    if (rows != down.size() || columns != across.size()) {
      throw new PumpProbeException(
          "The signal is said to be "
              + rows
              + " x "
              + columns
              + ", but the axes have "
              + down.size()
              + " and "
              + across.size()
              + " values.");
    }
    in.claim(8 * rows * columns, "the signal");
    double[][] values = new double[down.size()][];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.doubles(across.size());
    }
    hints.readRemarks(in.isAtEnd() ? List.of() : in.string("the comment").lines().toList());
    return new RawMatrix(down, across, values, hints);
  }

  private static RawAxis axis(CountedInput in, String what, AxisRole role, Hints hints)
      throws IOException {
    hints.readUnits(
        (role == AxisRole.DELAY ? "delay (" : "spectral (") + in.string(what + "'s unit") + ")");
    long count = in.count();
    Limits.checkPixels((double) count);
    in.claim(8 * count, what);
    return RawAxis.of(in.doubles((int) count), what);
  }

  @Override
  public String extension() {
    return "ufs";
  }

  @Override
  public void write(OutputStream stream, SpectralMap map, Plane plane, SavedHeader header)
      throws IOException {
    DataOutputStream out = new DataOutputStream(stream);
    SpectralUnit unit = map.metadata().unit();
    writeString(out, "Version2");
    writeAxis(
        out,
        unit == SpectralUnit.WAVENUMBER ? "Wavenumber" : "Wavelength",
        unit.label(),
        map.spectral().toArray());
    writeAxis(
        out,
        "Time",
        "ps",
        Arrays.stream(map.delaysFs().toArray()).map(DelayUnit.PICOSECOND::fromFs).toArray());
    writeString(out, map.metadata().kind() == SignalKind.DELTA_T ? "DT/T" : "DA");
    out.writeInt(0);
    out.writeInt(map.height());
    out.writeInt(map.width());
    for (int y = 0; y < map.height(); y++) {
      for (double value : plane.row(y)) {
        out.writeDouble(value);
      }
    }
    writeString(out, "File info:\r" + String.join("\r", header.lines(DelayUnit.PICOSECOND)));
    out.flush();
  }

  private static void writeAxis(DataOutputStream out, String name, String unit, double[] values)
      throws IOException {
    writeString(out, name);
    writeString(out, unit);
    out.writeInt(values.length);
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  private static void writeString(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }
}
