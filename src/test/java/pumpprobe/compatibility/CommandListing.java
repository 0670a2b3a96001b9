package pumpprobe.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.module.ModuleItem;
import pumpprobe.fiji.options.Option;
import pumpprobe.fiji.options.OptionSet;

/** What macros and scripts can rely on in the commands. */
final class CommandListing {
  private static final Pattern ENTRY = Pattern.compile("([^#,]+), \"(.+)\", \\S+\\(\"(\\w+)\"\\)");

  private CommandListing() {}

  /** The lines of all commands in the {@code plugins.config} on the class path. */
  static List<String> ofMenu() throws IOException {
    List<String> lines = new ArrayList<>();
    try (InputStream in = OptionSet.class.getResourceAsStream("/plugins.config")) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
        Matcher entry = ENTRY.matcher(line);
        if (entry.matches()) {
          Class<? extends Command> type =
              Class.forName("pumpprobe.fiji.commands." + entry.group(3)).asSubclass(Command.class);
          Stream.concat(Stream.of("runs " + type.getName()), promises(type).stream())
              .forEach(promise -> lines.add(entry.group(2) + ": " + promise));
        }
      }
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
    return lines.stream().sorted().toList();
  }

  /** The lines of one command, without its name. */
  static List<String> promises(Class<? extends Command> type) {
    List<String> lines = new ArrayList<>();
    OptionSet options = new OptionSet(type);
    for (Option option :
        Stream.concat(options.own().stream(), options.forwarded().stream()).toList()) {
      String name = "option " + option.key();
      lines.add(name + " is " + option.item().getType().getSimpleName());
      lines.add(name + " defaults to '" + option.fallback() + "'");
      option.choices().forEach(choice -> lines.add(name + " takes " + choice));
      if (option.choices().isEmpty() && option.item().getType() == String.class) {
        lines.add(name + " takes any text");
      }
    }
    CommandInfo info = new CommandInfo(type);
    List<String> needed = new ArrayList<>();
    for (ModuleItem<?> input : info.inputs()) {
      lines.add("input " + typed(input));
      if (input.isRequired()) {
        needed.add(input.getName());
      }
    }
    info.outputs().forEach(output -> lines.add("output " + typed(output)));
    // One line for all, because one more would break every caller.
    lines.add("needs only " + needed.stream().sorted().toList());
    return lines;
  }

  private static String typed(ModuleItem<?> item) {
    return item.getName() + " is " + item.getGenericType().getTypeName().replace("java.lang.", "");
  }
}
