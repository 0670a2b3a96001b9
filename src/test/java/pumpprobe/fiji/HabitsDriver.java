package pumpprobe.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import java.awt.Choice;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Uses the menu's dialogs as a person would. A failed check ends the JVM with an error. */
final class HabitsDriver {
  private HabitsDriver() {}

  /** The arguments are ImageJ's. */
  public static void main(String[] arguments) throws Exception {
    WindowDriver.startImageJ(arguments);
    IJ.run("Open Pump-Probe Sample", " ");
    ImagePlus sample = IJ.getImage();

    // The sample has 20 fs steps from -1000 fs, and 1.5 nm steps from 430 nm.
    sample.setRoi(50, 20, 51, 41);
    GenericDialog crop = open("Crop and Bin Pump-Probe");
    Screen.check(
        Stream.of("delay_from", "delay_to", "spectral_from", "spectral_to")
            .map(key -> field(crop, key).getText())
            .toList()
            .equals(List.of("0", "1000", "460", "520")),
        "The rectangle is not in the fields.");
    press(crop, 1);
    sample.deleteRoi();

    GenericDialog fit = open("Global Fit");
    Screen.check(fit.getHeight() < 730 && fit.getWidth() < 1366, fit.getSize());
    field(fit, "components").setText("two");
    press(fit, 0);
    Window complaint = other(fit, "Global Fit");
    Screen.act(complaint::dispose);
    GenericDialog again = WindowDriver.awaitDialog();
    Screen.check(field(again, "components").getText().equals("two"), "What was typed is lost.");
    field(again, "components").setText("2");
    field(again, "from").setText("1.5 ps");
    press(again, 0);
    Screen.window("Lifetimes of sample");
    Screen.await("the residual", () -> WindowManager.getImage("sample fit residual") != null);
    IJ.wait(1500);
    Screen.check(IJ.getLog().contains("Fitted from 1.5 ps"), IJ.getLog());
    IJ.selectWindow(sample.getID());
    GenericDialog remembered = open("Global Fit");
    Screen.check(field(remembered, "from").getText().equals("1.5 ps"), "The dialog forgot.");
    press(remembered, 1);
    IJ.wait(1000);
    IJ.run(sample, "Global Fit", " ");
    Screen.check(IJ.getLog().contains("Lifetime 3"), "A macro took the dialog's values.");

    Files.writeString(Path.of("raw.csv"), "raw data");
    IJ.selectWindow(sample.getID());
    GenericDialog save = open("Save Pump-Probe Data");
    field(save, "path").setText("raw.csv");
    press(save, 0);
    press((GenericDialog) Screen.window("Replace the file?"), 0);
    press((GenericDialog) Screen.window("Save Pump-Probe Data"), 1);
    IJ.wait(1000);

    // Delays that could be ps or ns.
    Csv.writeMap(
        Path.of("slow.csv").toAbsolutePath(),
        IntStream.range(0, 200).mapToDouble(i -> 0.2 * i).toArray(),
        new double[] {450, 460, 470, 480},
        (t, w) -> Math.exp(-t / 10) * w / 500);
    GenericDialog opening = open("Open Pump-Probe Data");
    field(opening, "path").setText("slow.csv");
    press(opening, 0);
    GenericDialog preview = (GenericDialog) Screen.window("Are these the axes");
    Choice unit = (Choice) WindowDriver.field(preview, "delay_unit");
    Screen.check(unit.getSelectedItem().equals("ps"), unit.getSelectedItem());
    new Screen().shoot("preview");
    unit.select("ns");
    press(preview, 0);
    Screen.window("slow.csv");
    Screen.check(
        WindowManager.getImage("slow.csv").getProp("PumpProbe.delays_fs").startsWith("0 200000 ")
            && !IJ.getLog().contains("may be ps"),
        IJ.getLog());
    IJ.wait(1000);

    // A unit that contradicts the file is confirmed too.
    IJ.run(sample, "Save Pump-Probe Data", "path=own.csv");
    GenericDialog next = open("Open Pump-Probe Data");
    field(next, "path").setText("own.csv");
    ((Choice) WindowDriver.field(next, "delay_unit")).select("ns");
    press(next, 0);
    press((GenericDialog) Screen.window("Are these the axes of own.csv"), 1);
    IJ.wait(1000);

    IJ.run(sample, "Find Time Zero", " ");
    ImagePlus timed = WindowManager.getImage("sample t0");
    IJ.run(timed, "Flip Horizontally", "");
    Screen.await("the overlay to go", timed::getHideOverlay);
    IJ.run(timed, "Flip Horizontally", "");
    Screen.await("the overlay to return", () -> !timed.getHideOverlay());
    Runtime.getRuntime().halt(0);
  }

  private static GenericDialog open(String command) {
    IJ.wait(500);
    IJ.doCommand(command);
    return (GenericDialog) Screen.window(command);
  }

  private static Window other(Window old, String title) {
    Screen.await("the dialog to close", () -> !old.isShowing());
    return Screen.window(title);
  }

  private static TextField field(GenericDialog dialog, String key) {
    return (TextField) WindowDriver.field(dialog, key);
  }

  /** Presses OK (0) or Cancel (1). */
  private static void press(GenericDialog dialog, int button) {
    Screen.act(
        () ->
            dialog.actionPerformed(
                new ActionEvent(dialog.getButtons()[button], ActionEvent.ACTION_PERFORMED, "")));
  }
}
