package pumpprobe.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** The text of small PDB files. */
public final class Structures {
  private Structures() {}

  /** The magnesium and nitrogen atoms of one FMO monomer, in the archive's order. */
  public static String fmo() {
    try (InputStream in = Structures.class.getResourceAsStream("/pumpprobe/structure/fmo.pdb")) {
      return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One line; the residue is the text of columns 17 to 26, such as {@code " BCL A 371"}. */
  public static String atom(String name, String residue, double x, double y, double z) {
    return String.format(
        Locale.ROOT, "HETATM    1 %-4s%s    %8.3f%8.3f%8.3f  1.00 10.00\n", name, residue, x, y, z);
  }

  /** Four nitrogens about a point, in a plane of constant z, with NB to ND along x. */
  public static String ring(String residue, double x, double y, double z) {
    return atom(" NA", residue, x, y - 2, z)
        + atom(" NB", residue, x - 2, y, z)
        + atom(" NC", residue, x, y + 2, z)
        + atom(" ND", residue, x + 2, y, z);
  }
}
