package pumpprobe.fiji;

import ij.IJ;
import java.awt.AWTException;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.Transferable;
import java.awt.dnd.DnDConstants;
import java.awt.dnd.DragSource;
import java.awt.event.InputEvent;
import java.io.File;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.AbstractButton;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JFrame;
import javax.swing.JTextField;

/** A user's hands and eyes: finds the parts of windows by their names, and works the real mouse. */
final class Screen {
  private static final long PATIENCE_SECONDS = 240;

  private final Robot robot = new Robot();
  int clicks;

  Screen() throws AWTException {
    robot.setAutoDelay(25);
  }

  static <T> T read(Callable<T> question) {
    FutureTask<T> task = new FutureTask<>(question);
    EventQueue.invokeLater(task);
    try {
      return task.get();
    } catch (InterruptedException | ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }

  static void act(Runnable action) {
    read(Executors.callable(action));
  }

  static void check(boolean condition, Object what) {
    if (!condition) {
      throw new AssertionError(String.valueOf(what));
    }
  }

  static void await(String what, Callable<Boolean> condition) {
    long start = System.nanoTime();
    while (!read(condition)) {
      check(
          System.nanoTime() - start < TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS),
          "Waited in vain for " + what);
      IJ.wait(15);
    }
  }

  static Stream<Component> all(Component part) {
    return Stream.concat(
        Stream.of(part),
        part instanceof Container container
            ? Stream.of(container.getComponents()).flatMap(Screen::all)
            : Stream.empty());
  }

  static List<Window> windows() {
    return Stream.of(Window.getWindows())
        .filter(window -> window.isShowing() && window.getType() != Window.Type.POPUP)
        .toList();
  }

  static String title(Window window) {
    return window instanceof java.awt.Frame frame
        ? frame.getTitle()
        : window instanceof Dialog dialog ? dialog.getTitle() : "";
  }

  static Window window(String start) {
    Supplier<Optional<Window>> found =
        () ->
            windows().stream()
                .filter(window -> title(window).startsWith(start))
                .reduce((first, second) -> second);
    await("the window " + start, () -> found.get().isPresent());
    // The window manager places and focuses it a little later.
    IJ.wait(400);
    return read(found::get).orElseThrow();
  }

  /** The part with a name, or the button with a text. One that is on display is preferred. */
  static <T> T part(Window window, Class<T> type, String name) {
    return type.cast(
        all(window)
            .filter(type::isInstance)
            .filter(
                part ->
                    name.equals(part.getName())
                        || (part instanceof AbstractButton button && name.equals(button.getText())))
            .max(Comparator.comparing(Component::isShowing))
            .orElseThrow(() -> new AssertionError("There is no " + name)));
  }

  void click(Window window, String name) {
    JComponent part = read(() -> part(window, JComponent.class, name));
    await(name + " to be enabled", () -> part.isEnabled() && part.isShowing());
    act(() -> part.scrollRectToVisible(new Rectangle(part.getSize())));
    drag(part, 0.5, 0.5, 0.5, 0.5);
  }

  /** Drags between two places, given as shares of a part's size. */
  void drag(Component part, double x1, double y1, double x2, double y2) {
    move(part, x1, y1);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    move(part, (x1 + x2) / 2, (y1 + y2) / 2);
    move(part, x2, y2);
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    clicks++;
    settle();
  }

  /** Clicks slowly, at the place where a part was before the press. */
  void hold(Window window, String name) {
    JComponent part = read(() -> part(window, JComponent.class, name));
    act(() -> part.scrollRectToVisible(new Rectangle(part.getSize())));
    move(part, 0.5, 0.5);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    IJ.wait(400);
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    settle();
  }

  /** Drags a file from a small window of its own, as from a file manager. */
  void drop(File file, Component target) {
    JFrame source =
        read(
            () -> {
              JFrame frame = new JFrame("Files");
              frame.setBounds(1000, 300, 200, 120);
              frame.setAlwaysOnTop(true);
              DragSource.getDefaultDragSource()
                  .createDefaultDragGestureRecognizer(
                      frame.getContentPane(),
                      DnDConstants.ACTION_COPY,
                      gesture -> gesture.startDrag(null, new DraggedFile(file)));
              frame.setVisible(true);
              return frame;
            });
    window("Files");
    move(source.getContentPane(), 0.5, 0.5);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    for (int k = 1; k <= 10; k++) {
      move(k < 5 ? source.getContentPane() : target, 0.5 - 0.04 * k, 0.5);
      IJ.wait(80);
    }
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    IJ.wait(500);
    act(source::dispose);
  }

  private record DraggedFile(File file) implements Transferable {
    @Override
    public DataFlavor[] getTransferDataFlavors() {
      return new DataFlavor[] {DataFlavor.javaFileListFlavor};
    }

    @Override
    public boolean isDataFlavorSupported(DataFlavor flavor) {
      return DataFlavor.javaFileListFlavor.equals(flavor);
    }

    @Override
    public Object getTransferData(DataFlavor flavor) {
      return List.of(file);
    }
  }

  void move(Component part, double x, double y) {
    Rectangle bounds =
        read(
            () ->
                part.isShowing()
                    ? new Rectangle(part.getLocationOnScreen(), part.getSize())
                    : new Rectangle());
    robot.mouseMove((int) (bounds.x + x * bounds.width), (int) (bounds.y + y * bounds.height));
  }

  void settle() {
    robot.waitForIdle();
    IJ.wait(60);
  }

  /** Fills in a field and presses Enter in it. */
  static void type(Window window, String name, String text) {
    EventQueue.invokeLater(
        () -> {
          JTextField field = part(window, JTextField.class, name);
          field.setText(text);
          field.postActionEvent();
        });
    act(() -> {});
  }

  /** Answers a file chooser; with null, by the name that it proposes. */
  void choose(String title, String file, String button) {
    Window dialog = window(title);
    if (file != null) {
      act(
          () ->
              all(dialog)
                  .filter(JFileChooser.class::isInstance)
                  .forEach(
                      chooser ->
                          ((JFileChooser) chooser)
                              .setSelectedFile(new File(file).getAbsoluteFile())));
      clicks++;
    }
    click(dialog, button);
  }

  void shoot(String name) throws IOException {
    settle();
    ImageIO.write(
        robot.createScreenCapture(new Rectangle(Toolkit.getDefaultToolkit().getScreenSize())),
        "png",
        new File(name + ".png"));
  }
}
