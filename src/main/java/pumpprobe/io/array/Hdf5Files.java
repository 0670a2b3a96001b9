package pumpprobe.io.array;

import static java.util.Objects.requireNonNull;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pumpprobe.io.text.Numbers;
import pumpprobe.spectra.PumpProbeException;

/**
 * HDF5, and what is built on it: netCDF-4, MATLAB 7.3, NeXus, WrightTools and pandas. Links are not
 * followed, so no other file is ever read.
 */
public final class Hdf5Files {
  /** How such a file begins, unless it has a block of its author's first. */
  public static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";

  /** The attribute of an array that its file calls the signal. */
  public static final String MAIN = "the file's signal";

  static final String WHAT = "HDF5 file";
  private static final int LONGEST_TEXT = 4000;

  private final ArrayFile file;
  private final Map<Long, String> paths = new HashMap<>();
  private final List<Dataset> datasets = new ArrayList<>();
  private final Map<String, Map<String, String>> groups = new HashMap<>();

  private Hdf5Files(ArrayFile file) {
    this.file = file;
  }

  /** Lists a file's arrays. */
  public static ArrayFile open(Path path) throws IOException {
    MeteredChannel channel = new MeteredChannel(path);
    ArrayFile file = new ArrayFile("HDF5", channel);
    // jHDF wants a name, but cannot take one with a drive letter.
    return ArrayFile.listed(
        file,
        () ->
            ArrayFile.guarded(
                WHAT,
                () -> new Hdf5Files(file).list(new HdfFile(channel, URI.create("file:/data")))));
  }

  private ArrayFile list(HdfFile root) {
    visit(root, "");
    for (Dataset dataset : datasets) {
      add(dataset, requireNonNull(paths.get(dataset.getAddress())));
    }
    return file;
  }

  private void visit(Group group, String prefix) {
    Map<String, String> attributes = attributes(group);
    groups.put(prefix, attributes);
    attributes.forEach((key, text) -> file.texts.put(prefix + key, text));
    for (Node child : new TreeMap<>(group.getChildren()).values()) {
      // MATLAB keeps nameless cells in #refs#, and pandas its search trees in _i_table.
      if (child.isLink()
          || child.getName().matches("#.*#|_i_.*")
          || paths.putIfAbsent(child.getAddress(), prefix + child.getName()) != null) {
        continue;
      }
      if (paths.size() > ArrayFile.MOST_ARRAYS) {
        throw new PumpProbeException(
            "The file has more than "
                + ArrayFile.MOST_ARRAYS
                + " parts. Save the map in a file of its own.");
      }
      if (child instanceof Group inner) {
        visit(inner, prefix + child.getName() + "/");
      } else if (child instanceof Dataset dataset) {
        datasets.add(dataset);
      }
    }
  }

  /** Texts and numbers as text, lists with a line for each entry. */
  private static Map<String, String> attributes(Node node) {
    Map<String, String> texts = new TreeMap<>();
    node.getAttributes()
        .forEach(
            (key, attribute) -> {
              DataType type = attribute.getDataType();
              if (!attribute.isEmpty()
                  && attribute.getSize() <= LONGEST_TEXT
                  && attribute.getSize() > 0
                  && (isText(type) || Hdf5Values.typeOf(type) != null)) {
                texts.put(key.toLowerCase(Locale.ROOT), text(attribute.getData()));
              }
            });
    return texts;
  }

  private static boolean isText(DataType type) {
    return type instanceof StringData
        || (type instanceof VariableLength list && list.isVariableLengthString());
  }

  private static String text(Object data) {
    if (data.getClass().isArray()) {
      return IntStream.range(0, java.lang.reflect.Array.getLength(data))
          .mapToObj(i -> text(java.lang.reflect.Array.get(data, i)))
          .collect(Collectors.joining("\n"));
    }
    return data instanceof Float number ? String.valueOf((double) number) : data.toString();
  }

  private void add(Dataset dataset, String path) {
    Map<String, String> attributes = attributes(dataset);
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    Map<String, String> group = requireNonNull(groups.get(folder));
    DataType type = dataset.getDataType();
    String matlab = attributes.getOrDefault("matlab_class", "");
    if (isText(type) || matlab.equals("char")) {
      addText(dataset, path, attributes);
    } else if (group.containsKey("pandas_type") && type instanceof CompoundDataType record) {
      PandasTables.addTable(file, dataset, record, folder, group, attributes);
    } else if (attributes.getOrDefault("pseudoatom", "").equals("object")) {
      file.pickled.add(path);
    } else if (!matlab.equals("logical")
        && !attributes.containsKey("matlab_empty")
        && !attributes.getOrDefault("name", "").startsWith("This is a netCDF dimension")) {
      if (dataset
          .getName()
          .equals(
              group
                  .getOrDefault("signal", group.getOrDefault("channel_names", ""))
                  .lines()
                  .findFirst()
                  .orElse(""))) {
        attributes.put(MAIN, "yes");
      }
      // In WrightTools, the colour that the monochromator follows is the probe's.
      if (group
          .getOrDefault("axes", "")
          .lines()
          .anyMatch(axis -> axis.matches(Pattern.quote(dataset.getName()) + "(__e__|=)wm.*"))) {
        attributes.put("description", "probe");
      }
      // MATLAB writes its dimensions in reverse.
      int[] stored = dataset.getDimensions();
      long[] shape =
          IntStream.range(0, stored.length)
              .mapToLong(
                  d -> Integer.toUnsignedLong(stored[matlab.isEmpty() ? d : stored.length - 1 - d]))
              .toArray();
      Map<Integer, String> attached =
          attached(
              dataset,
              folder,
              attributes.containsKey("axes")
                  ? Map.of("axes", attributes.get("axes").replace(':', '\n'))
                  : group);
      parts(dataset)
          .forEach(
              (suffix, values) ->
                  file.add(
                      new StoredArray(
                          path + suffix,
                          shape,
                          !matlab.isEmpty(),
                          attributes,
                          attached,
                          () -> values.read(attributes))));
    }
  }

  private void addText(Dataset dataset, String path, Map<String, String> attributes) {
    if (dataset.getSize() > LONGEST_TEXT
        || dataset.getSizeInBytes() > 100L * LONGEST_TEXT
        || dataset.isEmpty()
        || attributes.containsKey("matlab_empty")) {
      return;
    }
    NumberType letters = Hdf5Values.typeOf(dataset.getDataType());
    file.texts.put(
        path,
        letters == null
            ? text(dataset.getData())
            : Arrays.stream(new Hdf5Values(dataset, letters, 0, 1).read(Map.of()))
                .mapToObj(letter -> String.valueOf((char) letter))
                .collect(Collectors.joining()));
  }

  /** A dataset's numbers under no suffix, or the two parts of complex ones. */
  private static Map<String, Hdf5Values> parts(Dataset dataset) {
    Map<String, Hdf5Values> parts = new LinkedHashMap<>();
    NumberType plain = Hdf5Values.typeOf(dataset.getDataType());
    if (plain != null) {
      parts.put("", new Hdf5Values(dataset, plain, 0, 1));
    } else if (dataset.getDataType() instanceof CompoundDataType record) {
      for (CompoundDataType.CompoundDataMember member : record.getMembers()) {
        NumberType type = Hdf5Values.typeOf(member.getDataType());
        if (type != null) {
          parts.put(
              "." + member.getName().replaceFirst("^r$", "real").replaceFirst("^i$", "imag"),
              new Hdf5Values(dataset, type, member.getOffset(), 1));
        }
      }
    }
    return parts;
  }

  /**
   * The axes that the file names: as dimension scales, in NeXus's or WrightTools' way, or in
   * pandas'.
   */
  private Map<Integer, String> attached(Dataset dataset, String folder, Map<String, String> group) {
    Map<Integer, String> attached = new HashMap<>();
    Attribute scales = dataset.getAttribute("DIMENSION_LIST");
    if (scales != null && scales.getData() instanceof Object[] lists) {
      for (int d = 0; d < lists.length; d++) {
        if (lists[d] instanceof long[] addresses
            && addresses.length > 0
            && paths.containsKey(addresses[0])) {
          attached.put(d, paths.get(addresses[0]));
        }
      }
    } else if (group.containsKey("pandas_type") && dataset.getName().equals("block0_values")) {
      attached.putAll(Map.of(0, folder + "axis1", 1, folder + "block0_items"));
    } else if (dataset.getDimensions().length > 1) {
      List<String> axes = group.getOrDefault("axes", "").lines().toList();
      for (int k = 0; k < axes.size(); k++) {
        // WrightTools writes "w1=wm {eV}" with the sign spelled out, and its arrays show their
        // dimension.
        String name = axes.get(k).replaceFirst("( ?\\{|__e__|=).*", "");
        if (dataset.getParent().getChildren().get(name) instanceof Dataset axis && !axis.isLink()) {
          int[] shape = axis.getDimensions();
          double stated =
              Numbers.parse(
                  group.getOrDefault(
                      name.toLowerCase(Locale.ROOT) + "_indices", String.valueOf(k)));
          attached.put(
              shape.length == 1
                  ? (int) stated
                  : IntStream.range(0, shape.length)
                      .filter(d -> shape[d] > 1)
                      .findFirst()
                      .orElse(-1),
              paths.getOrDefault(axis.getAddress(), folder + name));
        }
      }
    }
    return attached;
  }
}
