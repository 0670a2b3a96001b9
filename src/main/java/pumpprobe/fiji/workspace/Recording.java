package pumpprobe.fiji.workspace;

import ij.plugin.frame.Recorder;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.options.OptionText;

/**
 * Tells ImageJ's recorder what the workspace does. One that opens late first gets what it missed.
 */
final class Recording {
  private final Pipeline pipeline;
  private @Nullable Recorder recorder;
  private MacroText macro;

  Recording(Pipeline pipeline) {
    this.pipeline = pipeline;
    macro = new MacroText(pipeline.runner);
    pipeline.onChange(this::recordResults);
  }

  private void recordResults() {
    record(text -> pipeline.results().stream().map(text::of).collect(Collectors.joining()));
  }

  /** Notices a recorder that has just been opened. */
  void catchUp() {
    if (!Objects.equals(recorder, Recorder.getInstance())) {
      recordResults();
    }
  }

  void record(Function<MacroText, String> lines) {
    Recorder open = Recorder.getInstance();
    if (open == null) {
      return;
    }
    if (!open.equals(recorder)) {
      recorder = open;
      macro = new MacroText(pipeline.runner);
    }
    if (!Recorder.scriptMode()) {
      Recorder.recordString(lines.apply(macro));
    } else if (!pipeline.isBusy() && !lines.apply(macro).isEmpty()) {
      // A macro's variables end with it, so a script gets the whole of one each time.
      Recorder.recordString(
          "IJ.runMacro(" + OptionText.quoted(lines.apply(new MacroText(pipeline.runner))) + ");\n");
    }
  }
}
