package pumpprobe.io.array;

import io.jhdf.api.Dataset;
import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.CompoundDataType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pumpprobe.io.text.Numbers;

/**
 * A data frame in pandas' table layout, as KiMoPack saves its projects. The column labels are in a
 * pickle of protocol 0, which is text: they are taken from it as plain numbers, and it is never
 * run.
 */
final class PandasTables {
  private static final Pattern LIST_OF_NUMBERS =
      Pattern.compile("\\(lp\\d+\\n(?:[FIL][-+.\\deE]++L?\\na)++\\.");
  private static final Pattern ENTRY = Pattern.compile("[FIL]([-+.\\deE]+)");

  private PandasTables() {}

  static void addTable(
      ArrayFile file,
      Dataset table,
      CompoundDataType record,
      String folder,
      Map<String, String> group,
      Map<String, String> attributes) {
    List<CompoundDataType.CompoundDataMember> members = record.getMembers();
    if (members.size() != 2
        || table.getDimensions().length != 1
        || !(members.get(1).getDataType() instanceof ArrayDataType block)) {
      return;
    }
    NumberType indexType = Hdf5Values.typeOf(members.get(0).getDataType());
    NumberType valueType = Hdf5Values.typeOf(block.getBaseType());
    String frame = folder.replaceFirst("/$", "");
    String labels = attributes.getOrDefault("values_block_0_kind", "");
    if (indexType == null || valueType == null) {
      return;
    }
    if (!LIST_OF_NUMBERS.matcher(labels).matches()) {
      file.pickled.add(frame);
      return;
    }
    double[] columns =
        ENTRY
            .matcher(labels)
            .results()
            .mapToDouble(entry -> Numbers.parse(entry.group(1)))
            .toArray();
    if (!Arrays.equals(block.getArrayTypeDimensions(), new int[] {columns.length})) {
      return;
    }
    long rows = table.getSize();
    String info = group.getOrDefault("info", "");
    file.add(
        new StoredArray(
            folder + "index",
            new long[] {rows},
            false,
            title(info, "index_name"),
            Map.of(),
            () -> new Hdf5Values(table, indexType, members.get(0).getOffset(), 1).read(Map.of())));
    file.add(
        new StoredArray(
            folder + "columns",
            new long[] {columns.length},
            false,
            title(info, "names"),
            Map.of(),
            () -> columns));
    file.add(
        new StoredArray(
            frame,
            new long[] {rows, columns.length},
            false,
            Map.of(),
            Map.of(0, folder + "index", 1, folder + "columns"),
            () ->
                new Hdf5Values(table, valueType, members.get(1).getOffset(), columns.length)
                    .read(Map.of())));
  }

  /** The text that follows a key in the frame's pickled description. */
  private static Map<String, String> title(String info, String key) {
    Matcher found = Pattern.compile("V" + key + "\\np\\d+\\n(?:\\(lp\\d+\\n)?V(.*)").matcher(info);
    return found.find() ? Map.of("long_name", found.group(1)) : Map.of();
  }
}
