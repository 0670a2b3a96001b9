package pumpprobe.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import java.awt.AWTException;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.Window;
import java.awt.event.MouseEvent;
import java.awt.event.WindowEvent;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import javax.swing.AbstractButton;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JTabbedPane;
import javax.swing.text.JTextComponent;

/**
 * Uses the workspace in an ImageJ of its own, which knows the plugin only by its menu. The property
 * {@code walk} says how, and {@code file} on what. A failed check ends the JVM with an error.
 */
final class WorkspaceDriver {
  private static final String TITLE = "Pump-Probe Workspace";

  private final Screen screen = new Screen();
  private final String file = System.getProperty("file");
  private Window window;

  private WorkspaceDriver() throws AWTException {}

  /** The arguments are ImageJ's. */
  public static void main(String[] arguments) throws Exception {
    WindowDriver.startImageJ(arguments);
    // ImageJ installs a handler of its own.
    Thread.setDefaultUncaughtExceptionHandler(WindowDriver::die);
    WorkspaceDriver driver = new WorkspaceDriver();
    switch (System.getProperty("walk")) {
      case "figure" -> driver.fromFileToFigure();
      case "steps" -> driver.changeSteps();
      case "several" -> driver.fitSeveralMaps();
      case "files" -> driver.keepFiles();
      default -> driver.lookAtEverything();
    }
    Runtime.getRuntime().halt(0);
  }

  /** Opens the workspace at the size of a laptop's screen. */
  private void start(String options) {
    if (options == null) {
      IJ.doCommand(TITLE);
    } else {
      IJ.run(TITLE, options);
    }
    window = Screen.window(TITLE);
    Screen.act(() -> window.setBounds(0, 0, 1366, 740));
    IJ.wait(300);
  }

  private String label(String name) {
    return Screen.read(() -> Screen.part(window, JLabel.class, name).getText());
  }

  private String text(String name) {
    return Screen.read(() -> Screen.part(window, JTextComponent.class, name).getText());
  }

  private void awaitStatus(String name, String pattern) {
    try {
      Screen.await(
          name + " to be " + pattern,
          () -> Screen.part(window, JLabel.class, name).getText().matches(pattern));
    } catch (AssertionError e) {
      throw new AssertionError("It says: " + label(name), e);
    }
  }

  private void awaitRest() {
    awaitStatus("open.status", ".+");
    awaitStatus("status", "(?!Working|Saving).*");
  }

  private void runChain() {
    awaitRest();
    screen.click(window, "Run the default chain");
    awaitStatus("deconvolve.status", ".+");
    awaitRest();
  }

  private void tab(String title) {
    Screen.act(
        () -> {
          JTabbedPane tabs = Screen.part(window, JTabbedPane.class, "tabs");
          tabs.setSelectedIndex(tabs.indexOfTab(title));
        });
    screen.settle();
  }

  private Component map() {
    return Screen.read(() -> Screen.part(window, Component.class, "map"));
  }

  private void fromFileToFigure() throws IOException {
    start(null);
    // Plugins, Pump-Probe, and the command.
    screen.clicks = 3;
    screen.choose("Open data", file, "Open");
    runChain();
    screen.click(window, "Save figure…");
    screen.choose("Save the figure", null, "Save");
    awaitStatus("status", "Saved .*");
    Files.writeString(Path.of("clicks.txt"), String.valueOf(screen.clicks));
    Files.write(
        Path.of("windows.txt"),
        Screen.read(() -> Screen.windows().stream().map(Screen::title).toList()));
    // A recorder that opens late, and a step that is then done twice.
    Recorder recorder = new Recorder();
    Screen.type(window, "global_fit.components", "2");
    awaitRest();
    Screen.act(window::toFront);
    IJ.wait(500);
    // Text that is typed but not entered counts too.
    screen.click(window, "background.before");
    Screen.act(
        () -> Screen.part(window, JTextComponent.class, "background.before").setText("-0.4 ps"));
    screen.click(window, "Save figure…");
    screen.choose("Save the figure", "second.svg", "Save");
    awaitStatus("status", "Saved .*");
    Files.writeString(Path.of("recorded.ijm"), recorder.getText());
    Files.writeString(Path.of("shown.ijm"), text("macro"));
    Files.writeString(Path.of("log.txt"), text("log"));
  }

  private void changeSteps() throws IOException {
    IJ.run("Open Pump-Probe Sample", " ");
    start(" ");
    runChain();
    Screen.check(label("status").startsWith("Done, without"), text("log"));
    Screen.check(
        text("global_fit.summary").matches("(?s)Lifetime 1: (39|40)\\d.* fs.*3: 1[12]\\d.* ps"),
        text("global_fit.summary"));

    // A click counts, though the text that it commits takes the verdict above it away.
    screen.click(window, "global_fit.components");
    Screen.act(
        () -> Screen.part(window, JTextComponent.class, "global_fit.components").setText("2"));
    screen.hold(window, "density");
    awaitStatus("density.status", "done");
    Screen.check(!text("global_fit.summary").contains("Lifetime 3"), text("log"));
    screen.click(window, "density");

    // The window answers while a fit runs, and shows nothing of the old one.
    String deconvolved = text("deconvolve.summary");
    Screen.type(window, "global_fit.components", "8");
    Screen.check(
        label("global_fit.status").equals("running") && text("global_fit.summary").isEmpty(),
        text("log"));
    Screen.check(text("deconvolve.summary").equals(deconvolved), "An earlier step was redone.");
    String before = label("readout");
    Component map = map();
    Screen.act(
        () ->
            map.dispatchEvent(
                new MouseEvent(map, MouseEvent.MOUSE_MOVED, 0, 0, 200, 200, 0, false)));
    Screen.check(
        !label("readout").equals(before) && label("global_fit.status").equals("running"),
        "The cursor waited for the fit.");
    Screen.act(() -> Screen.part(window, AbstractButton.class, "Cancel").doClick());
    Screen.check(label("global_fit.status").equals("cancelled"), label("global_fit.status"));
    Screen.await(
        "the fit to stop",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("Pump-Probe workspace")));
    Screen.type(window, "global_fit.components", "lots");
    awaitStatus("global_fit.status", "failed");
    Screen.check(
        text("global_fit.trouble").startsWith("\"Decays\" must be a number"),
        text("global_fit.trouble"));
    Screen.type(window, "global_fit.components", "");

    screen.click(window, "tool.Mask");
    screen.drag(map(), 0.01, 0.6, 0.99, 0.64);
    screen.click(window, "tool.Crop");
    screen.drag(map(), 0.01, 0.2, 0.99, 0.99);
    awaitRest();
    screen.click(window, "tool.Time zero");
    screen.drag(map(), 0.6, 0.5, 0.61, 0.5);
    awaitRest();
    Screen.check(!label("deconvolve.status").equals("failed"), text("log"));
    Files.writeString(Path.of("shown.ijm"), text("macro"));
    Files.writeString(Path.of("log.txt"), text("log"));

    tab("Global fit");
    Screen.act(
        () ->
            Screen.part(window, JList.class, "global_fit.items")
                .setSelectedValue("Lifetimes (table)", true));
    screen.click(window, "Send to ImageJ");
    Screen.window("Lifetimes of sample");
    Screen.act(
        () ->
            Screen.part(window, JList.class, "global_fit.items")
                .setSelectedValue("Fit residual", true));
    Screen.act(() -> Screen.part(window, AbstractButton.class, "Send to ImageJ").doClick());
    Screen.window("sample cropped masked t0 clean fit residual");
    IJ.run(
        WindowManager.getImage("sample cropped masked t0 clean fit residual"),
        "Save Pump-Probe Data",
        "path=sent.csv");
  }

  private void close() {
    EventQueue.invokeLater(
        () -> window.dispatchEvent(new WindowEvent(window, WindowEvent.WINDOW_CLOSING)));
  }

  /** One further map is an open image and one a file; the analysis reopens without the image. */
  private void fitSeveralMaps() throws IOException {
    IJ.run("Open Pump-Probe Data", "path=second.csv");
    ImagePlus second = IJ.getImage();
    second.setTitle("second scan");
    start("path=" + file);
    runChain();
    Screen.type(
        window, "global_fit.with", "second scan; " + new File("third.csv").getAbsolutePath());
    awaitStatus("global_fit.status", "done|.*warning.*");
    awaitRest();
    Files.writeString(Path.of("before.txt"), text("log"));
    screen.click(window, "Save analysis…");
    screen.choose("Save the analysis", "kept", "Save");
    awaitStatus("status", "Saved.*");
    close();
    Screen.await("the window to close", () -> !window.isShowing());
    second.close();

    start("path=kept.json");
    awaitStatus("global_fit.status", "done|.*warning.*");
    awaitRest();
    Files.writeString(Path.of("after.txt"), text("log"));
  }

  private void keepFiles() throws IOException {
    Path data = Path.of(file);
    byte[] raw = Files.readAllBytes(data);
    start(
        "path="
            + Files.writeString(
                Path.of("bare.txt"), "450 nm,460 nm,470 nm\n" + "1,2,3\n".repeat(9)));
    awaitStatus("open.status", "failed");
    Screen.check(
        Screen.read(
            () ->
                Screen.part(window, Component.class, "open.delay_step").isShowing()
                    && !Screen.part(window, Component.class, "open.index").isShowing()),
        text("open.trouble"));
    screen.shoot("refused");
    screen.drop(
        data.toAbsolutePath().toFile(),
        Screen.read(() -> Screen.part(window, Component.class, "open.path")));
    awaitStatus("open.status", "done");
    runChain();
    Screen.type(window, "global_fit.components", "2");
    awaitRest();

    // Neither a typed path nor a chosen one replaces the data unasked.
    Screen.type(window, "global_fit.table", file);
    screen.click(Screen.window("Replace the file?"), "Keep it");
    awaitStatus("global_fit.status", "done|.*warning.*");
    Screen.check(text("global_fit.table").isEmpty(), "The refused path stays.");
    tab("Prepared");
    screen.click(window, "Save as…");
    screen.choose("Save Map", file, "Save");
    screen.click(Screen.window("Replace the file?"), "Keep it");
    screen.click(Screen.window("Save Map"), "Cancel");
    Screen.check(Arrays.equals(raw, Files.readAllBytes(data)), "The data were replaced.");
    String log = text("log");

    // Neither closing nor quitting loses the work.
    IJ.doCommand("Quit");
    screen.click(Screen.window("Save the analysis?"), "Cancel");
    close();
    screen.click(Screen.window("Save the analysis?"), "Save");
    screen.choose("Save the analysis", "kept", "Save");
    Screen.await("the window to close", () -> !window.isShowing());

    start("path=kept.json");
    awaitStatus("global_fit.status", ".+");
    awaitRest();
    Screen.check(text("log").equals(log), log + text("log"));

    // A source that changes under the open window is read again.
    Files.writeString(data, "\n", StandardOpenOption.APPEND);
    // The focus manager would swallow this event, since the window is the active one.
    WindowEvent back = new WindowEvent(window, WindowEvent.WINDOW_ACTIVATED);
    Screen.act(
        () -> Arrays.stream(window.getWindowListeners()).forEach(l -> l.windowActivated(back)));
    awaitStatus("status", ".* had changed, and is read again. (?!Working).*");
    screen.click(window, "Save figure…");
    Files.writeString(data, "\n", StandardOpenOption.APPEND);
    screen.choose("Save the figure", "unseen.svg", "Save");
    Screen.await(
        "the refusal",
        () ->
            Screen.windows().stream()
                .anyMatch(other -> other instanceof JDialog && Screen.title(other).equals(TITLE)));
    screen.click(
        Screen.read(
            () ->
                Screen.windows().stream()
                    .filter(JDialog.class::isInstance)
                    .findFirst()
                    .orElseThrow()),
        "OK");
    Screen.check(!new File("unseen.svg").exists(), "Data were saved unseen.");
    Screen.type(window, "open.path", "other.csv");
    screen.click(Screen.window("Keep the settings?"), "Cancel");
    Screen.check(text("open.path").endsWith(data.getFileName().toString()), text("open.path"));
    close();
    Screen.await("a saved analysis to close unasked", () -> !window.isShowing());

    start("path=kept.json");
    Window question = Screen.window("A source has changed");
    Screen.check(
        Screen.read(() -> Screen.part(question, JTextComponent.class, "message").getText())
            .contains(data.getFileName() + " has changed"),
        "The file is not named.");
  }

  /** Runs the steps in the property {@code steps} too, and takes a picture of every view. */
  private void lookAtEverything() throws IOException {
    IJ.runMacro(System.getProperty("before", ""));
    start(file == null ? " " : "path=[" + file + "]");
    runChain();
    for (String step : System.getProperty("steps", "").split(";")) {
      String[] parts = step.split("=", 2);
      if (parts.length == 2) {
        Screen.type(window, parts[0], parts[1]);
      } else if (!step.isEmpty()) {
        Screen.act(() -> Screen.part(window, AbstractButton.class, step).doClick());
      }
    }
    awaitRest();
    JTabbedPane tabs = Screen.read(() -> Screen.part(window, JTabbedPane.class, "tabs"));
    for (int k = 0; k < tabs.getTabCount(); k++) {
      String title = tabs.getTitleAt(k);
      tab(title);
      IJ.wait(title.equals("Figure") ? 2500 : 0);
      List<JList<?>> lists =
          Screen.all(tabs.getComponentAt(k))
              .filter(JList.class::isInstance)
              .<JList<?>>map(JList.class::cast)
              .toList();
      for (int i = 0; i < (lists.isEmpty() ? 1 : lists.get(0).getModel().getSize()); i++) {
        int index = i;
        Screen.act(() -> lists.forEach(list -> list.setSelectedIndex(index)));
        screen.shoot("view " + k + " " + title + " " + i);
      }
    }
    Files.writeString(Path.of("shown.ijm"), text("macro"));
    Files.writeString(Path.of("log.txt"), text("log"));
  }
}
