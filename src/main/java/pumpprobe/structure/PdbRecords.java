package pumpprobe.structure;

import java.util.List;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.PumpProbeException;

/** Reads the PDB format, whose fields stand in fixed columns and may touch. */
final class PdbRecords {
  private final Residues residues;
  private String model = "1";
  private int models;

  /** Whether the next atom starts a model. Trajectories have only an END between their frames. */
  private boolean between = true;

  PdbRecords(Residues residues) {
    this.residues = residues;
  }

  void read(String line, int number) {
    String start = line.stripLeading();
    if (start.startsWith("ATOM") || start.startsWith("HETATM")) {
      atom(line, number);
    } else if (line.startsWith("MODEL")) {
      models++;
      String serial = line.substring(5).strip().split("\\s+", 2)[0];
      model = serial.isEmpty() ? String.valueOf(models) : serial;
      between = false;
    } else if (line.startsWith("ENDMDL") || columns(line, 1, 6).equals("END")) {
      between = true;
    }
  }

  private void atom(String line, int number) {
    if (!isCoordinate(line, 31) || !isCoordinate(line, 39) || !isCoordinate(line, 47)) {
      throw new PumpProbeException(
          "Line "
              + number
              + " does not have x, y and z in the PDB format's columns 31 to 54: "
              + Source.quote(line)
              + ". Was the file cut off, or were its blanks changed?");
    }
    if (between) {
      model = String.valueOf(++models);
      between = false;
    }
    String name = Residues.capitals(columns(line, 13, 16));
    String chain = columns(line, 22, 22);
    // Simulation programs use column 21 for a name's fourth letter, and a segment for the chain.
    ResidueId id =
        new ResidueId(
            Residues.capitals(columns(line, 18, 21)),
            chain.isEmpty() ? columns(line, 73, 76) : chain,
            columns(line, 23, 27));
    residues.add(
        model,
        id,
        name,
        () ->
            Residues.atom(
                name,
                columns(line, 17, 17),
                columns(line, 55, 60),
                List.of(columns(line, 31, 38), columns(line, 39, 46), columns(line, 47, 54)),
                number));
  }

  /**
   * Whether eight columns hold one decimal number that ends with them. In a shifted line they do
   * not, and would otherwise lose a sign or gain a digit.
   */
  private static boolean isCoordinate(String line, int first) {
    int end = first + 7;
    if (line.length() < end || !Character.isDigit(line.charAt(end - 1))) {
      return false;
    }
    String field = columns(line, first, end);
    return field.indexOf(' ') < 0 && field.lastIndexOf('-') <= 0 && field.indexOf('.') >= 0;
  }

  /** Columns count from 1 and include both ends, as in the format's specification. */
  private static String columns(String line, int first, int last) {
    return line.substring(Math.min(first - 1, line.length()), Math.min(last, line.length()))
        .strip();
  }
}
