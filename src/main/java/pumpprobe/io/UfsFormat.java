package pumpprobe.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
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
final class UfsFormat {
  private final DataInputStream in;
  private long remaining;

  private UfsFormat(DataInputStream in, long size) {
    this.in = in;
    remaining = size;
  }

  static boolean recognizes(byte[] start) {
    return start.length >= 11
        && start[0] == 0
        && start[1] == 0
        && start[2] == 0
        && new String(start, 4, 7, StandardCharsets.ISO_8859_1).equals("Version");
  }

  static RawMatrix read(Path path) throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(path)))) {
      return new UfsFormat(in, Files.size(path)).matrix();
    }
  }

  private RawMatrix matrix() throws IOException {
    Hints hints = new Hints("Ultrafast Systems .ufs");
    string("the version");
    String firstName = string("the first axis's name");
    hints.rows = Hints.axisNamed(firstName) == Rows.DELAY ? Rows.DELAY : Rows.SPECTRAL;
    RawAxis down = axis("the first axis", hints.rows, hints);
    string("the second axis's name");
    RawAxis across = axis("the second axis", hints.rows.other(), hints);
    Limits.checkPixels((double) down.size() * across.size());
    String label = string("the signal's label");
    hints.readKind(label);
    if (hints.kind == null) {
      hints.remarks.add(
          "The file labels its signal "
              + Source.quote(label)
              + ", which is not a change of absorbance.");
    }
    count();
    long rows = count();
    long columns = count();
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
    claim(8 * rows * columns, "the signal");
    double[][] values = new double[down.size()][];
    for (int i = 0; i < values.length; i++) {
      values[i] = doubles(across.size());
    }
    hints.readRemarks(remaining == 0 ? List.of() : string("the comment").lines().toList());
    return new RawMatrix(down, across, values, hints);
  }

  private RawAxis axis(String what, Rows role, Hints hints) throws IOException {
    hints.readUnits(
        (role == Rows.DELAY ? "delay (" : "spectral (") + string(what + "'s unit") + ")");
    long count = count();
    Limits.checkPixels((double) count);
    claim(8 * count, what);
    return RawAxis.of(doubles((int) count), what);
  }

  /** Checks a length that the file gives against what is left of it. */
  private void claim(long bytes, String what) {
    if (bytes > remaining) {
      throw new PumpProbeException(
          "The file is truncated or damaged: "
              + what
              + " needs "
              + bytes
              + " bytes, but only "
              + remaining
              + " are left.");
    }
    remaining -= bytes;
  }

  private long count() throws IOException {
    claim(4, "a count");
    return Integer.toUnsignedLong(in.readInt());
  }

  private String string(String what) throws IOException {
    long length = count();
    claim(length, what);
    if (length > 16 << 20) {
      throw new PumpProbeException(
          "The file is damaged: " + what + " is said to be " + length + " bytes long.");
    }
    return Lines.decode(in.readNBytes((int) length));
  }

  private double[] doubles(int count) throws IOException {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = in.readDouble();
    }
    return values;
  }

  static void write(OutputStream stream, SpectralMap map, Plane plane, MapHeader header)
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
