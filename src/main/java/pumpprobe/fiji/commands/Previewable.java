package pumpprobe.fiji.commands;

import pumpprobe.fiji.view.Chart;
import pumpprobe.spectra.Progress;

/** A command whose dialog can show what it would do. It serves the plugin and may change. */
public interface Previewable {
  /** Runs the command for a look, with nothing shown or saved. */
  Chart preview(Progress progress);
}
