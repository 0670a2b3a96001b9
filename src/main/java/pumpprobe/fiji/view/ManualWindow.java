package pumpprobe.fiji.view;

import ij.IJ;
import ij.gui.GUI;
import ij.plugin.BrowserLauncher;
import java.awt.BorderLayout;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.io.IOException;
import java.net.URL;
import javax.swing.JButton;
import javax.swing.JEditorPane;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.WindowConstants;
import javax.swing.event.HyperlinkEvent;
import org.jspecify.annotations.Nullable;

/** The manual that the jar carries, in a window. */
public final class ManualWindow {
  private static final String FOLDER = "/pumpprobe/manual/";

  private ManualWindow() {}

  /** Opens a page of its own, whose link "manual" leads to the manual's first. */
  public static void open(String html) {
    open(html, null);
  }

  /** Opens a page of the manual. */
  public static void openPage(String name) {
    open("", ManualWindow.class.getResource(FOLDER + name));
  }

  private static void open(String html, @Nullable URL page) {
    EventQueue.invokeLater(
        () -> {
          JEditorPane pane = new JEditorPane("text/html", html);
          pane.setEditable(false);
          if (page != null) {
            follow(pane, page);
          }
          pane.addHyperlinkListener(
              event -> {
                if (event.getEventType() == HyperlinkEvent.EventType.ACTIVATED) {
                  follow(pane, event.getURL());
                }
              });
          JButton contents = new JButton("Contents");
          contents.addActionListener(event -> follow(pane, null));
          JPanel top = new JPanel(new FlowLayout(FlowLayout.LEFT));
          top.add(contents);
          JFrame window = new JFrame("Pump-Probe Help");
          window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
          window.add(top, BorderLayout.NORTH);
          window.add(new JScrollPane(pane));
          window.setSize(860, 640);
          GUI.centerOnImageJScreen(window);
          window.setVisible(true);
        });
  }

  private static void follow(JEditorPane pane, @Nullable URL link) {
    try {
      if (link != null && link.getProtocol().startsWith("http")) {
        BrowserLauncher.openURL(link.toString());
      } else {
        pane.setPage(link != null ? link : ManualWindow.class.getResource(FOLDER + "README.html"));
      }
    } catch (IOException e) {
      IJ.showStatus("That page is not part of the manual.");
    }
  }
}
