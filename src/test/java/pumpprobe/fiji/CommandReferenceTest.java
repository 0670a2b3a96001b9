package pumpprobe.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.options.Option;
import pumpprobe.fiji.options.OptionSet;

/** Holds docs/commands.md to the menu and to the commands' declarations. */
class CommandReferenceTest {
  private static final Path PAGE = Path.of("docs", "commands.md");
  private static final Path CORRECTED = Path.of("target", "commands.md");
  private static final String HEADING = "### ";
  private static final String NO_OPTIONS = "No options.";

  @Test
  void pageListsTheMenuInOrder() throws IOException {
    assertEquals(
        List.copyOf(commands().keySet()),
        Files.readAllLines(PAGE).stream()
            .filter(line -> line.startsWith(HEADING))
            .map(line -> line.substring(HEADING.length()))
            .toList());
  }

  @Test
  void menuAndCommandsAgreeOnNames() {
    commands().forEach((label, options) -> assertEquals(label, options.label()));
  }

  @Test
  void tablesMatchTheCode() throws IOException {
    List<String> page = Files.readAllLines(PAGE);
    List<String> corrected = withCurrentTables(page);
    Files.write(CORRECTED, corrected);
    assertIterableEquals(corrected, page, "Copy " + CORRECTED + " over " + PAGE);
  }

  @Test
  void wrongDefaultIsNoticed() throws IOException {
    List<String> page =
        withCurrentTables(Files.readAllLines(PAGE)).stream()
            .map(line -> line.replace("| `joint` |", "| `naive` |"))
            .toList();
    assertNotEquals(page, withCurrentTables(page));
  }

  private static Map<String, OptionSet> commands() {
    Map<String, OptionSet> commands = new LinkedHashMap<>();
    Commands.entries()
        .forEach(
            (label, call) ->
                commands.put(
                    label,
                    new OptionSet(PumpProbeCommand.named(call.replaceAll(".*\\(\"|\"\\)", "")))));
    return commands;
  }

  /** The page with each command's section ending in the table that the code gives. */
  private static List<String> withCurrentTables(List<String> page) {
    Map<String, OptionSet> commands = commands();
    List<String> lines = new ArrayList<>();
    for (String section : String.join("\n", page).split("\n(?=#{2,3} )", -1)) {
      OptionSet options = commands.get(section.lines().findFirst().orElse("").replace(HEADING, ""));
      String text =
          options == null
              ? section.strip()
              : section
                      .lines()
                      .filter(line -> !line.startsWith("|") && !line.equals(NO_OPTIONS))
                      .collect(Collectors.joining("\n"))
                      .strip()
                  + "\n\n"
                  + table(options);
      if (!lines.isEmpty()) {
        lines.add("");
      }
      text.lines().forEach(lines::add);
    }
    return lines;
  }

  private static String table(OptionSet options) {
    String rows =
        Stream.concat(options.own().stream(), options.forwarded().stream())
            .map(CommandReferenceTest::row)
            .collect(Collectors.joining("\n"));
    return rows.isEmpty()
        ? NO_OPTIONS
        : "| Key | In the dialog | Default | Meaning |\n|---|---|---|---|\n" + rows;
  }

  private static String row(Option option) {
    String fallback =
        !option.fallback().isEmpty()
            ? code(option.fallback())
            : option.item().isRequired() ? "required" : "empty";
    String choices =
        option.choices().isEmpty()
            ? ""
            : option.choices().stream()
                .map(CommandReferenceTest::code)
                .collect(Collectors.joining(", ", " One of ", "."));
    return Stream.of(code(option.key()), option.label(), fallback, option.description() + choices)
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |"));
  }

  private static String code(String text) {
    return "`" + text + "`";
  }
}
