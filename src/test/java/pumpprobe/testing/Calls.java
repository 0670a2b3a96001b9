package pumpprobe.testing;

import ij.ImagePlus;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.options.OptionSet;

/** Runs commands in this JVM, as a macro would. */
public final class Calls {
  private Calls() {}

  /** The finished command. The options are macro keys, each followed by its value. */
  public static PumpProbeCommand run(
      Class<? extends PumpProbeCommand> type, @Nullable ImagePlus image, Object... options) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (int i = 0; i < options.length; i += 2) {
      texts.put(options[i].toString(), options[i + 1].toString());
    }
    PumpProbeCommand command = (PumpProbeCommand) new OptionSet(type).create(texts, image);
    command.run();
    return command;
  }
}
