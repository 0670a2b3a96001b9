package pumpprobe.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Mode;
import pumpprobe.exciton.ModelUncertainty;
import pumpprobe.internal.Format;

/** Writes a model as JSON that a person can edit: a matrix has one row a line. */
final class ModelText {
  private static final String INDENT = "  ";

  private ModelText() {}

  /** The text, which claims the lowest format version that holds the model. */
  static String of(ExcitonModel model) {
    boolean plain =
        model.modes().isEmpty() && model.uncertainty().isNone() && model.bathMemory() == 0;
    List<String> fields = new ArrayList<>();
    fields.add(field("format_version", plain ? 1 : 2));
    fields.addAll(
        molecule(model.hamiltonian(), model.dipoles(), model.disorderSd(), model.temperature()));
    fields.add(
        field(
            "bath",
            inline(
                field("type", '"' + model.bath().type().label() + '"'),
                field("reorganization", model.bath().reorganization()),
                field("cutoff", model.bath().cutoff())
                    + (model.bathMemory() > 0 ? ", " + field("memory", model.bathMemory()) : ""))));
    if (!model.modes().isEmpty()) {
      fields.add(
          field("modes", block("[", model.modes().stream().map(ModelText::mode).toList(), "]")));
    }
    if (!model.uncertainty().isNone()) {
      fields.add(field("uncertainty", uncertainty(model.uncertainty())));
    }
    return block("{", fields, "}") + "\n";
  }

  private static List<String> molecule(
      double[][] hamiltonian, double[][] dipoles, double[] disorderSd, double temperature) {
    return List.of(
        field("hamiltonian", matrix(hamiltonian)),
        field("dipoles", matrix(dipoles)),
        field("disorder_sd", vector(disorderSd)),
        field("temperature", temperature));
  }

  private static String mode(Mode mode) {
    return inline(
        field("frequency", mode.frequency()),
        field("huang_rhys", mode.huangRhys()),
        field("damping_fs", mode.dampingFs()),
        field("sites", mode.sites().toString()));
  }

  private static String uncertainty(ModelUncertainty sds) {
    List<String> fields =
        new ArrayList<>(
            molecule(sds.hamiltonian(), sds.dipoles(), sds.disorderSd(), sds.temperature()));
    fields.add(
        field(
            "bath",
            inline(field("reorganization", sds.reorganization()), field("cutoff", sds.cutoff()))));
    return block("{", fields, "}");
  }

  private static String matrix(double[][] rows) {
    return block("[", Arrays.stream(rows).map(ModelText::vector).toList(), "]");
  }

  private static String vector(double[] values) {
    return Arrays.stream(values)
        .mapToObj(Format::exact)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private static String field(String key, double value) {
    return field(key, Format.exact(value));
  }

  private static String field(String key, String value) {
    return '"' + key + "\": " + value;
  }

  private static String inline(String... fields) {
    return "{" + String.join(", ", fields) + "}";
  }

  private static String block(String open, List<String> items, String close) {
    return open + ("\n" + String.join(",\n", items)).replace("\n", "\n" + INDENT) + "\n" + close;
  }
}
