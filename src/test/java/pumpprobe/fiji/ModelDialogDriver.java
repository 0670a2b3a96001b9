package pumpprobe.fiji;

import static pumpprobe.fiji.WindowDriver.field;

import ij.IJ;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Button;
import java.awt.Choice;
import java.awt.EventQueue;
import java.awt.TextComponent;
import java.awt.event.ActionEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;

/** Edits the dimer in the dialog of Make Exciton Model, and then runs the recorded line. */
final class ModelDialogDriver {
  private static final int PATIENCE_MILLISECONDS = 60_000;

  private ModelDialogDriver() {}

  /** The arguments are ImageJ's. */
  public static void main(String[] arguments) throws Exception {
    WindowDriver.startImageJ(arguments);
    Recorder recorder = new Recorder();
    Thread click = new Thread(new ij.Executer("Make Exciton Model"));
    click.start();
    GenericDialog dialog = WindowDriver.awaitDialog();
    TextComponent messages = (TextComponent) field(dialog, "messages");
    await("a prompt", () -> messages.getText().startsWith("Enter"));
    type(dialog, "model", "dimer");
    Button fill = (Button) field(dialog, "fill");
    await("a spectrum", fill::isEnabled);
    EventQueue.invokeAndWait(() -> fill.dispatchEvent(press(fill)));
    type(dialog, "energies", "800 625");
    await("a warning", () -> messages.getText().contains("look like nm"));
    EventQueue.invokeAndWait(() -> ((Choice) field(dialog, "unit")).select("nm"));
    type(dialog, "temperature", "77");
    await("its end", () -> fill.isEnabled() && !messages.getText().contains("Warning"));
    type(dialog, "save_model", "my model.json");
    EventQueue.invokeAndWait(() -> dialog.actionPerformed(press(dialog.getButtons()[0])));
    click.join();
    String recorded = recorder.getText();
    Files.writeString(Path.of("recorded.ijm"), recorded);
    Files.move(Path.of("my model.json"), Path.of("clicked.json"));
    IJ.runMacro(recorded);
    Runtime.getRuntime().halt(0);
  }

  private static ActionEvent press(Button button) {
    return new ActionEvent(button, ActionEvent.ACTION_PERFORMED, "");
  }

  private static void type(GenericDialog dialog, String key, String text) throws Exception {
    EventQueue.invokeAndWait(() -> ((TextComponent) field(dialog, key)).setText(text));
  }

  private static void await(String what, BooleanSupplier holds) {
    for (int waited = 0; !holds.getAsBoolean(); waited += 20) {
      if (waited > PATIENCE_MILLISECONDS) {
        throw new AssertionError("The dialog did not show " + what + ".");
      }
      IJ.wait(20);
    }
  }
}
