package pumpprobe.fiji;

import org.scijava.Priority;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.commands.PumpProbeCommand;

/**
 * Keeps SciJava from turning an omitted number, which here means "automatic", into 0. It serves the
 * plugin and may change.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
public final class KeepOmitted extends AbstractPreprocessorPlugin {
  /** SciJava makes one for each run. */
  public KeepOmitted() {}

  @Override
  public void process(org.scijava.module.Module module) {
    if (module.getDelegateObject() instanceof PumpProbeCommand) {
      for (ModuleItem<?> input : module.getInfo().inputs()) {
        if (!input.isRequired()) {
          module.resolveInput(input.getName());
        }
      }
    }
  }
}
