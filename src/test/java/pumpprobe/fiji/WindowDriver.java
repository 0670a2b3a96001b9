package pumpprobe.fiji;

import ij.IJ;
import ij.ImageJ;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Fills in a dialog with the recorder on, and then runs the recorded line. It runs in an ImageJ of
 * its own, and knows the plugin only by its menu.
 */
final class WindowDriver {
  private WindowDriver() {}

  /** The arguments are ImageJ's. */
  public static void main(String[] arguments) throws Exception {
    startImageJ(arguments);
    IJ.runMacro("run('Simulate Pump-Probe', 'disorder=0 noise=0.01 points=41 delays=60');");
    int signal = IJ.getImage().getID();
    Recorder recorder = new Recorder();
    Thread click = new Thread(new ij.Executer("Deconvolve Pump-Probe"));
    click.start();
    GenericDialog dialog = awaitDialog();
    EventQueue.invokeAndWait(
        () -> {
          ((Choice) field(dialog, "method")).select("two-stage");
          ((TextField) field(dialog, "strength")).setText("2.5");
          ((TextField) field(dialog, "table")).setText("my lambdas.csv");
          ((Checkbox) field(dialog, "weighted")).setState(false);
          dialog.actionPerformed(
              new ActionEvent(dialog.getButtons()[0], ActionEvent.ACTION_PERFORMED, ""));
        });
    click.join();
    String recorded = recorder.getText();
    Files.writeString(Path.of("recorded.ijm"), recorded);
    IJ.runMacro("run('Save Pump-Probe Data', 'path=clicked.csv');");
    IJ.runMacro(
        "selectImage("
            + signal
            + ");\n"
            + recorded
            + "run('Save Pump-Probe Data', 'path=replayed.csv'); run('Explore Pump-Probe');");
    EventQueue.invokeAndWait(() -> {});
    Files.write(
        Path.of("windows.txt"),
        Stream.concat(
                Stream.of(WindowManager.getImageTitles()),
                Stream.of(WindowManager.getNonImageTitles()))
            .toList());
    Runtime.getRuntime().halt(0);
  }

  /** Any uncaught failure then ends the JVM with an error. */
  static void startImageJ(String[] arguments) {
    Thread.setDefaultUncaughtExceptionHandler(WindowDriver::die);
    ImageJ.main(arguments);
  }

  static void die(Thread thread, Throwable failure) {
    failure.printStackTrace();
    Runtime.getRuntime().halt(3);
  }

  static GenericDialog awaitDialog() {
    while (true) {
      for (Window window : Window.getWindows()) {
        if (window instanceof GenericDialog dialog && dialog.isShowing()) {
          return dialog;
        }
      }
      IJ.wait(20);
    }
  }

  static Component field(Container dialog, String key) {
    return Screen.all(dialog).filter(part -> key.equals(part.getName())).findFirst().orElseThrow();
  }
}
