package pumpprobe.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.Prefs;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.util.Map;
import java.util.concurrent.CancellationException;
import net.imglib2.parallel.Parallelization;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.commands.Failures;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.options.OptionText;
import pumpprobe.spectra.PumpProbeException;

/**
 * The adapter between ImageJ's menu and the commands; its argument is a command's class name.
 *
 * <p>A failure stops the macro. ImageJ's own batch mode would still exit with 0, or wait in a
 * dialog, so with {@code -Dpumpprobe.exitOnError=true} the message is printed and the JVM exits
 * with 1.
 */
public final class Pump_Probe implements PlugIn {
  static final String EXIT_ON_ERROR = "pumpprobe.exitOnError";

  /** ImageJ makes one for each call. */
  public Pump_Probe() {}

  @Override
  public void run(String commandName) {
    String macroOptions = Macro.getOptions();
    OptionSet options = new OptionSet(Commands.named(commandName));
    boolean recording = IJ.recording();
    if (recording) {
      Recorder.disableCommandRecording();
    }
    try {
      ImagePlus image = WindowManager.getCurrentImage();
      if (options.needsImage() && image == null) {
        throw new PumpProbeException(
            "No image is open. Open one with Open Pump-Probe Data, or make one with Simulate"
                + " Pump-Probe.");
      }
      IJ.resetEscape();
      if (macroOptions != null || GraphicsEnvironment.isHeadless() || options.own().isEmpty()) {
        execute(
            options,
            withVariables(OptionText.parse(macroOptions == null ? "" : macroOptions)),
            image,
            recording);
      } else {
        ask(options, image, recording);
      }
    } catch (CancellationException e) {
      IJ.showStatus(options.label() + " was cancelled");
      throw new RuntimeException(Macro.MACRO_CANCELED, e);
    } catch (RuntimeException | OutOfMemoryError e) {
      if (Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
      fail(options.label(), Failures.describe(e));
    } finally {
      IJ.showProgress(1);
    }
  }

  /**
   * Shows the dialog until the command succeeds or is cancelled, so that a slip loses nothing
   * typed.
   */
  private static void ask(OptionSet options, @Nullable ImagePlus image, boolean recording) {
    Map<String, String> texts = ((PumpProbeCommand) options.create(Map.of(), image)).suggestions();
    while (true) {
      texts = OptionDialog.show(options, image, texts);
      try {
        execute(options, OptionDialog.resolve(texts), image, recording);
        return;
      } catch (PumpProbeException e) {
        IJ.showProgress(1);
        IJ.showMessage(options.label(), wrapped(e.getMessage()));
      }
    }
  }

  private static void execute(
      OptionSet options, Map<String, String> texts, @Nullable ImagePlus image, boolean recording) {
    PumpProbeCommand command = (PumpProbeCommand) options.create(texts, image);
    IJ.showStatus(options.label() + "... (Esc cancels)");
    try {
      Parallelization.runWithNumThreads(Math.max(1, Prefs.getThreads()), command);
    } finally {
      Display.show(command);
    }
    IJ.showStatus("");
    if (recording) {
      String text = Recorder.fixString(OptionText.format(texts));
      Recorder.recordString(
          (Recorder.scriptMode() ? "IJ." : "")
              + "run(\""
              + options.label()
              + "\", \""
              + text
              + "\");\n");
    }
  }

  /** Replaces each {@code &name} by the running macro's variable. */
  private static Map<String, String> withVariables(Map<String, String> texts) {
    texts.replaceAll(
        (key, text) -> {
          if (!text.matches("&\\w+")) {
            return text;
          }
          Interpreter macro = Interpreter.getInstance();
          String value = macro == null ? null : macro.getVariableAsString(text.substring(1));
          if (value == null) {
            throw new PumpProbeException(key + "=" + text + " names no variable of the macro.");
          }
          return value;
        });
    return texts;
  }

  private static void fail(String command, String message) {
    if (Boolean.getBoolean(EXIT_ON_ERROR)) {
      Interpreter macro = Interpreter.getInstance();
      System.err.println(
          command
              + ": "
              + message
              + (macro == null ? "" : " (macro line " + macro.getLineNumber() + ")"));
      System.exit(1);
    }
    IJ.error(
        command, GraphicsEnvironment.isHeadless() ? command + ": " + message : wrapped(message));
  }

  private static String wrapped(String message) {
    return message.replaceAll("(.{60,90}) ", "$1\n");
  }
}
