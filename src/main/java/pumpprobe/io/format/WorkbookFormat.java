package pumpprobe.io.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import pumpprobe.io.array.ArrayFile;
import pumpprobe.io.array.Zip;
import pumpprobe.io.text.Dialect;
import pumpprobe.io.text.ParsedLine;
import pumpprobe.io.text.Sheet;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.PumpProbeException;

/** Excel's {@code .xlsx}. A sheet is read as the same table in text would be. */
final class WorkbookFormat implements MapFormat {
  private static final String WHAT = "workbook";

  /** The library keeps all texts in memory, and a table of numbers has few. */
  private static final long MOST_TEXT_BYTES = 32L << 20;

  private final Function<InputFile, Source.Reading<RawMatrix>> tables;

  /**
   * @param tables reads a file whose table is known
   */
  WorkbookFormat(Function<InputFile, Source.Reading<RawMatrix>> tables) {
    this.tables = tables;
  }

  @Override
  public boolean recognizes(InputFile file) throws IOException {
    if (!file.isZip()) {
      return false;
    }
    try (Zip zip = new Zip(file.path())) {
      if (zip.names().contains("content.xml") || zip.names().contains("xl/workbook.bin")) {
        throw new PumpProbeException(
            "This is an .ods or .xlsb spreadsheet, which cannot be read. Save it as .xlsx or CSV.");
      }
      return zip.names().stream().anyMatch(name -> name.startsWith("xl/"));
    }
  }

  /**
   * Holds the sizes to the limits before anything is unpacked, and then the members to their sizes.
   */
  private static void check(Path path) throws IOException {
    try (Zip zip = new Zip(path)) {
      Limits.checkFileSize((long) zip.names().stream().mapToDouble(zip::size).sum());
      for (String name : zip.names()) {
        if (!name.contains("worksheets/")
            && !name.contains("media/")
            && zip.size(name) > MOST_TEXT_BYTES
            && !name.endsWith("calcChain.xml")) {
          throw new PumpProbeException(
              "The workbook's part "
                  + Source.quote(name)
                  + " holds "
                  + zip.size(name)
                  + " bytes; the limit is 32 MB. Save the sheet as CSV.");
        }
        try (InputStream in = zip.open(name)) {
          in.transferTo(OutputStream.nullOutputStream());
        }
      }
    }
  }

  @Override
  public RawMatrix read(InputFile file) throws IOException {
    check(file.path());
    ArrayChoice selection = file.overrides().selection();
    selection.refuseUnused("a workbook", true);
    Map<String, RawMatrix> maps = new LinkedHashMap<>();
    Map<String, PumpProbeException> failures = new LinkedHashMap<>();
    try (ReadableWorkbook book =
        ArrayFile.guarded(
            WHAT,
            () ->
                new ReadableWorkbook(
                    file.path().toFile(), new ReadingOptions(hasStyles(file.path()), false)))) {
      List<org.dhatim.fastexcel.reader.Sheet> sheets = book.getSheets().toList();
      AxisFiles axes = file.axisFiles();
      for (org.dhatim.fastexcel.reader.Sheet sheet : sheets) {
        AxisRole role = Hints.axisNamed(sheet.getName());
        if (role != null && sheets.size() > 2) {
          axes = axes.orSheet(role, sheet.getName(), () -> table(sheet));
        }
      }
      for (org.dhatim.fastexcel.reader.Sheet sheet : sheets) {
        if (selection.array() == null
            ? !axes.isFrom(sheet.getName())
            : sheet.getName().equalsIgnoreCase(selection.array())) {
          try {
            maps.put(sheet.getName(), tables.apply(file.withSheet(table(sheet), axes)).read());
          } catch (PumpProbeException e) {
            failures.put(sheet.getName(), e);
          }
        }
      }
      if (maps.isEmpty() && failures.isEmpty()) {
        throw new PumpProbeException(
            "array names no sheet of the workbook. It has "
                + ArraySearch.list(
                    sheets.stream().map(sheet -> Source.quote(sheet.getName())).toList())
                + ".");
      }
    }
    return only(maps, failures);
  }

  private static boolean hasStyles(Path path) throws IOException {
    try (Zip zip = new Zip(path)) {
      return zip.names().contains("xl/styles.xml");
    }
  }

  private static RawMatrix only(
      Map<String, RawMatrix> maps, Map<String, PumpProbeException> failures) {
    // A sheet with a damaged table may be the one that is meant, so it counts; one of text does
    // not.
    List<String> faults =
        failures.entrySet().stream()
            .filter(
                entry ->
                    failures.size() + maps.size() == 1
                        || !String.valueOf(entry.getValue().getMessage())
                            .startsWith(Sheet.NO_TABLE))
            .map(
                entry ->
                    "Sheet " + Source.quote(entry.getKey()) + ": " + entry.getValue().getMessage())
            .toList();
    if (maps.size() > 1) {
      throw new PumpProbeException(
          "Several sheets could be the map: "
              + ArraySearch.list(maps.keySet().stream().map(Source::quote).toList())
              + ". Choose one with array=NAME.");
    }
    if (maps.isEmpty()) {
      throw new PumpProbeException(
          faults.isEmpty()
              ? Sheet.NO_TABLE + " on any sheet."
              : String.join(" ", faults.subList(0, Math.min(3, faults.size()))));
    }
    String name = maps.keySet().iterator().next();
    RawMatrix matrix = requireNonNull(maps.get(name));
    Hints hints = matrix.hints();
    hints.format = "Excel sheet " + Source.quote(name) + ", " + hints.format;
    hints.selected = true;
    hints.readKind(name);
    if (!faults.isEmpty()) {
      hints.warn(
          "the map is taken from "
              + Source.quote(name)
              + ", but another sheet holds numbers that could not be read. If this one is meant,"
              + " give it as array. "
              + faults.get(0));
    }
    return matrix;
  }

  private static Sheet table(org.dhatim.fastexcel.reader.Sheet sheet) {
    return ArrayFile.guarded(
        WHAT,
        () -> {
          try (Stream<Row> rows = sheet.openStream()) {
            long[] cells = new long[2];
            return Sheet.of(
                rows.map(
                        row -> {
                          cells[0] += row.getCellCount();
                          cells[1] += row.getPhysicalCellCount();
                          if (cells[0] > 20 * cells[1] + 1_000_000) {
                            throw new PumpProbeException(
                                "The sheet is mostly empty cells. Copy the table to the corner of a"
                                    + " new one.");
                          }
                          return ParsedLine.parse(
                              row.stream()
                                  .map(WorkbookFormat::text)
                                  .collect(Collectors.joining("\t")),
                              row.getRowNum(),
                              Dialect.TAB);
                        })
                    .iterator(),
                Dialect.TAB);
          }
        });
  }

  /**
   * A cell as text. What only looks like a number to Excel becomes words, which are refused in a
   * table.
   */
  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    String format =
        Objects.requireNonNullElse(cell.getDataFormatString(), "")
            .replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.|(?i)general", "");
    if (cell.getValue() instanceof BigDecimal && format.matches("(?is).*[dmyh].*")) {
      return "date " + cell.getAddress();
    }
    if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
      return "uncomputed formula " + cell.getAddress();
    }
    return (cell.getValue() == null
            ? Objects.requireNonNullElse(cell.getRawValue(), "")
            : cell.getText())
        .replaceAll("[\\t\\r\\n\"]", " ");
  }
}
