package pumpprobe.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Plot;
import ij.macro.Interpreter;
import ij.plugin.filter.Analyzer;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.image.ImageWindows;

/** Shows what a command made. Its main image comes last, so that it is the active one. */
final class Display {

  /** The window system reports that a window is active a little after it is shown. */
  private static final int ACTIVATION_MILLISECONDS = 200;

  private Display() {}

  /**
   * The recorder would note each new window as selected, ahead of the line of the command that
   * makes it, so it is paused.
   *
   * @param source what to add to the titles of tables and plots
   */
  static void show(PumpProbeCommand command, String source) {
    if (!IJ.recording()) {
      showOutputs(command, source);
      return;
    }
    Recorder.record = false;
    try {
      showOutputs(command, source);
      IJ.wait(ACTIVATION_MILLISECONDS);
    } finally {
      Recorder.record = Recorder.getInstance() != null;
    }
  }

  private static void showOutputs(PumpProbeCommand command, String source) {
    command.report().forEach(IJ::log);
    boolean windows = !GraphicsEnvironment.isHeadless();
    if (windows) {
      command.tables().forEach((title, table) -> table.show(title + source));
    } else {
      // Headless ImageJ has no named tables, so the main one becomes the Results.
      command.tables().values().stream().findFirst().ifPresent(Analyzer::setResultsTable);
    }
    for (Plot plot : command.plots()) {
      if (windows && !Interpreter.isBatchMode()) {
        ImagePlus shown = plot.show().getImagePlus();
        shown.setTitle(plot.getTitle() + source);
      } else {
        plot.getImagePlus().show();
      }
    }
    command.images().forEach(ImageWindows::show);
    ImagePlus result = command.result();
    if (result != null) {
      ImageWindows.show(result);
      if (result.getWindow() != null) {
        activate(result, !command.plots().isEmpty() || !command.images().isEmpty());
      }
    }
    Window log = WindowManager.getWindow("Log");
    if (log != null
        && !IJ.isMacro()
        && command.report().stream().anyMatch(line -> line.startsWith("Warning"))) {
      // New tables and plots open on top of it.
      log.toFront();
    }
  }

  /** A window that was shown just before can still take the focus, and with it the next command. */
  private static void activate(ImagePlus result, boolean hasRivals) {
    IJ.selectWindow(result.getID());
    for (int attempt = 0; hasRivals && attempt < 5; attempt++) {
      IJ.wait(ACTIVATION_MILLISECONDS);
      ImagePlus active = WindowManager.getCurrentImage();
      if (attempt > 0 && active != null && active.getID() == result.getID()) {
        return;
      }
      IJ.selectWindow(result.getID());
    }
  }
}
