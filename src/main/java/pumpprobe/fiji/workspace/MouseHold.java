package pumpprobe.fiji.workspace;

import java.awt.AWTEvent;
import java.awt.Toolkit;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;
import java.util.ArrayDeque;
import java.util.Deque;

/** Puts off what would move a button from under the mouse, between its press and its release. */
final class MouseHold {
  private static final Deque<Runnable> WAITING = new ArrayDeque<>();
  private static boolean installed;
  private static boolean held;

  private MouseHold() {}

  /** Starts to watch the mouse. */
  static void install() {
    if (!installed) {
      installed = true;
      // This hears of a release before the button does, so a click acts on what was typed.
      Toolkit.getDefaultToolkit()
          .addAWTEventListener(
              event -> {
                held =
                    event instanceof MouseEvent mouse
                        && (mouse.getModifiersEx() & InputEvent.BUTTON1_DOWN_MASK) != 0;
                if (!held) {
                  flush();
                }
              },
              AWTEvent.MOUSE_EVENT_MASK);
    }
  }

  /** Does something now, or else when the mouse lets go. */
  static void whenFree(Runnable action) {
    WAITING.add(action);
    if (!held) {
      flush();
    }
  }

  /** Does all that waits. */
  static void flush() {
    while (!WAITING.isEmpty()) {
      WAITING.remove().run();
    }
  }
}
