package pumpprobe.fiji.workspace;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import pumpprobe.fiji.options.OptionText;

/**
 * Writes runs as the macro that repeats them. Images are named by variables, since a step that is
 * redone leaves two with one title.
 */
final class MacroText {
  private final Runner runner;

  /** The run that each step's variable stands for. */
  private final Map<Stage, Outcome> written = new EnumMap<>(Stage.class);

  MacroText(Runner runner) {
    this.runner = runner;
  }

  /** The lines for a run and for those that it needs, less what has been written already. */
  String of(Outcome outcome) {
    if (outcome.equals(written.get(outcome.stage))) {
      return "";
    }
    Outcome source = outcome.source;
    String name = outcome.stage.key();
    String lines =
        source == null ? "" : of(source) + "selectImage(" + source.stage.key() + "_id);\n";
    lines +=
        (source == null && !outcome.options.containsKey("path"))
            ? "selectImage(" + OptionText.quoted(outcome.image().getTitle()) + ");\n"
            : call(outcome.stage.command, outcome.options);
    written.put(outcome.stage, outcome);
    boolean several = outcome.items.stream().anyMatch(item -> item.fromLast() > 0);
    return lines
        + name
        + "_id = getImageID();"
        + (several ? " " + name + "_end = nImages;" : "")
        + "\n";
  }

  private String call(String command, Map<String, String> options) {
    return OptionText.call(runner.options(command).label(), options);
  }

  /** The lines for a command on the first of some items, with the others as its panels. */
  String of(String command, Map<String, String> options, List<Item> items, List<Outcome> outcomes) {
    StringBuilder lines = new StringBuilder();
    outcomes.stream()
        .filter(outcome -> items.stream().anyMatch(item -> item.stage() == outcome.stage))
        .forEach(outcome -> lines.append(of(outcome)));
    List<String> panels = new ArrayList<>();
    for (Item item : items.subList(1, items.size())) {
      String panel = "panel_" + (char) ('b' + panels.size());
      lines
          .append(select(item))
          .append(" ")
          .append(panel)
          .append(" = getImageID(); // ")
          .append(comment(item))
          .append("\n");
      panels.add(panel);
    }
    lines.append(select(items.get(0))).append(" // ").append(comment(items.get(0))).append("\n");
    String call = call(command, options);
    return lines
        + (panels.isEmpty()
            ? call
            : call.replaceFirst(
                "\"\\);\n$",
                " panels=[\" + " + String.join(" + \";\" + ", panels) + " + \"]\");\n"));
  }

  private static String comment(Item item) {
    return item.id().replaceAll("\\R", " ");
  }

  private static String select(Item item) {
    return "selectImage("
        + item.stage().key()
        + (item.fromLast() == 0 ? "_id" : "_end - " + item.fromLast())
        + ");";
  }
}
