package pumpprobe.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import pumpprobe.spectra.PumpProbeException;

/**
 * Reads the first {@code _atom_site} table of an mmCIF file. The authors' names go before the
 * archive's labels: papers use them, and the labels give a ligand no number.
 */
final class CifAtomSites implements CifTokens.Listener {
  private static final String CATEGORY = "_atom_site.";

  private enum Place {
    ELSEWHERE,
    HEADER,
    ROWS,
    AFTER
  }

  private final Residues residues;
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<String> row = new ArrayList<>();
  private Place place = Place.ELSEWHERE;
  private int rowLine;
  private int lastLine;

  CifAtomSites(Residues residues) {
    this.residues = residues;
  }

  @Override
  public void token(String text, boolean bare, int line) {
    boolean loop = bare && text.equalsIgnoreCase("loop_");
    boolean tag = bare && text.startsWith("_");
    if (place == Place.AFTER) {
      return;
    }
    if (place == Place.ROWS && (loop || tag || (bare && StructureFile.startsBlock(text)))) {
      finish();
      place = Place.AFTER;
    } else if (loop) {
      columns.clear();
      place = Place.HEADER;
    } else if (place == Place.HEADER && tag) {
      column(text.toLowerCase(Locale.ROOT), line);
    } else if (place != Place.ELSEWHERE && !columns.isEmpty()) {
      value(bare && (text.equals(".") || text.equals("?")) ? "" : text, line);
    } else {
      place = Place.ELSEWHERE;
    }
  }

  private void column(String tag, int line) {
    if (tag.startsWith("_atom_site_fract_")) {
      throw new PumpProbeException(
          "This is a small-molecule CIF, with fractional coordinates. Export it as PDB or mmCIF.");
    }
    if (tag.startsWith(CATEGORY)
        && columns.put(tag.substring(CATEGORY.length()), columns.size()) != null) {
      throw new PumpProbeException("Line " + line + ": the column " + tag + " comes twice.");
    }
  }

  private void value(String text, int line) {
    if (place == Place.HEADER) {
      require("cartn_x");
      require("cartn_y");
      require("cartn_z");
      require("label_atom_id", "auth_atom_id");
      require("label_comp_id", "auth_comp_id");
      place = Place.ROWS;
    }
    if (row.isEmpty() && line == lastLine && line != rowLine) {
      // The row before was short, and has taken its last values from this line.
      throw uneven();
    }
    rowLine = row.isEmpty() ? line : rowLine;
    lastLine = line;
    row.add(text);
    if (row.size() == columns.size()) {
      atom();
      row.clear();
    }
  }

  private void require(String... names) {
    if (List.of(names).stream().noneMatch(columns::containsKey)) {
      throw new PumpProbeException("The column " + CATEGORY + names[0] + " is missing.");
    }
  }

  private void atom() {
    String name = Residues.capitals(either("auth_atom_id", "label_atom_id"));
    String model = cell("pdbx_pdb_model_num");
    residues.add(
        model.isEmpty() ? "1" : model,
        new ResidueId(
            Residues.capitals(either("auth_comp_id", "label_comp_id")),
            either("auth_asym_id", "label_asym_id"),
            either("auth_seq_id", "label_seq_id") + cell("pdbx_pdb_ins_code")),
        name,
        () ->
            Residues.atom(
                name,
                cell("label_alt_id"),
                cell("occupancy"),
                List.of(cell("cartn_x"), cell("cartn_y"), cell("cartn_z")),
                rowLine));
  }

  private String cell(String column) {
    Integer index = columns.get(column);
    return index == null ? "" : row.get(index);
  }

  private String either(String column, String otherwise) {
    String text = cell(column);
    return text.isEmpty() ? cell(otherwise) : text;
  }

  /** Refuses a table that ends within a row. */
  void finish() {
    if (!row.isEmpty()) {
      throw uneven();
    }
  }

  private PumpProbeException uneven() {
    return new PumpProbeException(
        "Line "
            + rowLine
            + ": this row of _atom_site does not have the table's "
            + columns.size()
            + " values. Was the file cut off or edited?");
  }
}
