package pumpprobe.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import net.imglib2.parallel.Parallelization;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.commands.Failures;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.image.OverlayGuard;
import pumpprobe.fiji.options.DialogWords;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.options.OptionText;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.PumpProbeException;

/** Runs a command for ImageJ: from its dialog, or from a macro's options. */
final class Adapter {
  private Adapter() {}

  static void run(String commandName) {
    OverlayGuard.install();
    String macroOptions = Macro.getOptions();
    OptionSet options = new OptionSet(PumpProbeCommand.named(commandName));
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

      if (macroOptions != null
          || GraphicsEnvironment.isHeadless()
          || options.own().isEmpty()
          || commandName.equals("OpenWorkspace")
          || (commandName.equals("MaskSelection") && image != null && image.getRoi() != null)) {
        execute(
            options,
            withVariables(OptionText.parse(macroOptions == null ? "" : macroOptions)),
            image,
            recording,
            false);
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
    Map<String, String> suggested =
        ((PumpProbeCommand) options.create(Map.of(), image)).suggestions();
    Map<String, String> texts = DialogMemory.recall(options, suggested);
    while (true) {
      texts = OptionDialog.show(options, image, texts, suggested);
      try {
        if (mayOverwrite(options, texts)) {
          Map<String, String> entered = OptionDialog.resolve(texts);
          execute(
              options,
              options.label().equals(OpenPreview.COMMAND)
                  ? OpenPreview.confirmed(entered)
                  : entered,
              image,
              recording,
              true);
          DialogMemory.keep(options, suggested, texts);
          return;
        }
      } catch (PumpProbeException e) {
        IJ.showProgress(1);
        IJ.showMessage(
            options.label(), wrapped(DialogWords.of(String.valueOf(e.getMessage()), options)));
      }
    }
  }

  private static boolean mayOverwrite(OptionSet options, Map<String, String> texts) {
    String existing =
        options.own().stream()
            .filter(option -> option.hasStyle("save"))
            .map(option -> new File(texts.getOrDefault(option.key(), "")))
            .filter(File::isFile)
            .map(File::getAbsolutePath)
            .collect(Collectors.joining("\n"));
    if (existing.isEmpty()) {
      return true;
    }
    GenericDialog question = new GenericDialog("Replace the file?");
    question.addMessage("This exists already, and would be replaced:\n" + existing);
    // Enter gives the first answer.
    question.enableYesNoCancel("Keep it", "Replace");
    question.hideCancelButton();
    question.showDialog();
    return !question.wasOKed() && !question.wasCanceled();
  }

  private static void execute(
      OptionSet options,
      Map<String, String> texts,
      @Nullable ImagePlus image,
      boolean recording,
      boolean fromDialog) {
    PumpProbeCommand command = (PumpProbeCommand) options.create(texts, image);
    IJ.showStatus(options.label() + "... (Esc cancels)");
    try {
      Parallelization.runWithNumThreads(Math.max(1, Prefs.getThreads()), command);
    } finally {
      if (fromDialog) {
        command
            .report()
            .replaceAll(
                line -> line.startsWith(Metadata.WARNING) ? DialogWords.of(line, options) : line);
      }
      // A macro finds tables and plots by their plain titles.
      Display.show(
          command,
          (fromDialog && !recording && options.needsImage() && image != null)
              ? " of " + image.getTitle()
              : "");
    }
    IJ.showStatus("");
    if (recording && !options.label().endsWith("Workspace")) {
      Recorder.recordString(
          (Recorder.scriptMode() ? "IJ." : "") + OptionText.call(options.label(), texts));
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
    if (Boolean.getBoolean(Pump_Probe.EXIT_ON_ERROR)) {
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
