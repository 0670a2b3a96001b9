package pumpprobe.io.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/** NumPy's {@code .npy}, and its {@code .npz}, a zip of such. Pickled objects are never read. */
public final class NumPyFiles {
  /** How a single array's file begins. */
  public static final String SIGNATURE = "\u0093NUMPY";

  private static final Pattern TYPE =
      Pattern.compile("'descr'\\s*:\\s*'([<>|=]?)([a-zA-Z])(\\d{0,4})'");
  private static final Pattern SHAPE = Pattern.compile("'shape'\\s*:\\s*\\(([\\d\\sL,]{0,200})\\)");

  private NumPyFiles() {}

  /** A file of one array. */
  public static ArrayFile single(Path path) throws IOException {
    ArrayFile file = new ArrayFile("NumPy .npy", () -> {});
    add(file, "data", () -> new BufferedInputStream(Files.newInputStream(path)));
    return file;
  }

  /** An archive. */
  public static ArrayFile archive(Path path) throws IOException {
    Zip zip = new Zip(path);
    ArrayFile file = new ArrayFile("NumPy .npz", zip);
    return ArrayFile.listed(
        file,
        () -> {
          for (String name :
              zip.names().stream().filter(member -> member.endsWith(".npy")).toList()) {
            add(file, name.substring(0, name.length() - 4), () -> zip.open(name));
          }
          return file;
        });
  }

  private static String header(String name, DataInputStream in) throws IOException {
    byte[] start = new byte[8];
    in.readFully(start);
    if (!new String(start, StandardCharsets.ISO_8859_1).startsWith(SIGNATURE)) {
      throw new PumpProbeException("The member " + Source.quote(name) + " is no NumPy array.");
    }
    int length =
        start[6] == 1
            ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
            : Integer.reverseBytes(in.readInt());
    String text =
        new String(
            in.readNBytes(Math.max(0, Math.min(length, 1 << 16))), StandardCharsets.ISO_8859_1);
    if (text.length() != length || !SHAPE.matcher(text).find()) {
      throw new PumpProbeException(
          "The header of the array " + Source.quote(name) + " is damaged.");
    }
    return text;
  }

  private static void add(ArrayFile file, String name, Source.Reading<InputStream> member)
      throws IOException {
    try (DataInputStream in = new DataInputStream(member.read())) {
      String header = header(name, in);
      long[] shape =
          SHAPE
              .matcher(header)
              .results()
              .limit(1)
              .flatMap(found -> Pattern.compile("\\d+").matcher(found.group(1)).results())
              .mapToLong(length -> (long) Double.parseDouble(length.group()))
              .toArray();
      Matcher type = TYPE.matcher(header);
      if (!type.find() || type.group(3).isEmpty() || type.group(2).equals("O")) {
        if (header.contains("|O")) {
          file.pickled.add(name);
        }
        return;
      }
      char kind = type.group(2).charAt(0);
      int size = Integer.parseInt(type.group(3));
      ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      if (shape.length == 0 && (kind == 'U' || kind == 'S')) {
        file.texts.put(
            name,
            new String(
                    in.readNBytes(kind == 'U' ? 4 * size : size),
                    kind == 'U'
                        ? Charset.forName(type.group(1).equals(">") ? "UTF-32BE" : "UTF-32LE")
                        : UTF_8)
                .replace("\0", ""));
      }
      List<String> parts = kind == 'c' ? List.of(".real", ".imag") : List.of("");
      NumberType number = new NumberType(kind == 'c' ? 'f' : kind, size / parts.size(), order);
      for (String part :
          ("fiuc".indexOf(kind) >= 0 && number.isKnown()) ? parts : List.<String>of()) {
        file.add(
            StoredArray.plain(
                name + part,
                shape,
                header.matches("(?s).*'fortran_order'\\s*:\\s*True.*"),
                () -> values(name, member, number, shape, parts.size(), parts.indexOf(part))));
      }
    }
  }

  private static double[] values(
      String name,
      Source.Reading<InputStream> member,
      NumberType type,
      long[] shape,
      int parts,
      int part)
      throws IOException {
    try (DataInputStream in = new DataInputStream(member.read())) {
      header(name, in);
      double[] values =
          type.read(in, (int) Arrays.stream(shape).reduce(1, (a, b) -> a * b), parts, part);
      if (in.read() >= 0) {
        throw new PumpProbeException(
            "The array " + Source.quote(name) + " is damaged: it is longer than its header says.");
      }
      return values;
    }
  }
}
