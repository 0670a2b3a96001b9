package pumpprobe.fiji.workspace;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.ScrollPaneConstants;
import javax.swing.text.DefaultCaret;
import javax.swing.text.JTextComponent;
import pumpprobe.fiji.options.OptionSet;

/** Swing's parts as the workspace uses them. None takes its text for HTML. */
final class Widgets {
  static final Color SOUND = new Color(0, 110, 60);
  static final Color WARNED = new Color(160, 80, 0);
  static final Color FAILED = new Color(180, 20, 20);
  static final Color QUIET = new Color(90, 90, 90);
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Font SMALL = FONT.deriveFont(11f);

  /** The size of the letters in plots. */
  static final int EM = 13;

  private Widgets() {}

  /** Names a part, for screen readers too. */
  static <T extends JComponent> T named(T part, String name) {
    part.setName(name);
    part.setFont(FONT);
    // A text would swallow a file that is dropped on the window.
    part.setDropTarget(null);
    part.putClientProperty("html.disable", true);
    if (part.getAccessibleContext().getAccessibleName() == null) {
      part.getAccessibleContext().setAccessibleName(name);
    }
    return part;
  }

  static JLabel label(String text) {
    JLabel label = named(new JLabel(), "label");
    label.setText(text);
    label.getAccessibleContext().setAccessibleName(null);
    return label;
  }

  static JButton button(String text, String tip, Runnable action) {
    JButton button = named(new JButton(text), text);
    button.setToolTipText(tip(tip));
    button.addActionListener(event -> action.run());
    return button;
  }

  /** A tool tip that wraps. */
  static String tip(String text) {
    return "<html>"
        + (text.length() > 70 ? "<body style='width: 300px'>" : "")
        + OptionSet.escape(text);
  }

  /** Text that wraps, and can be copied. */
  static JTextArea text(String name) {
    JTextArea text = named(new JTextArea(), name);
    text.setEditable(false);
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    // Otherwise new text scrolls itself into view.
    ((DefaultCaret) text.getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
    return text;
  }

  /** Sets a text, unless that would only cost the reader a selection. */
  static void update(JTextComponent part, String text) {
    if (!part.getText().equals(text)) {
      part.setText(text);
    }
  }

  static JPanel row(Component... parts) {
    JPanel row = new JPanel(new FlowLayout(FlowLayout.LEFT, 4, 3));
    Stream.of(parts).forEach(row::add);
    return row;
  }

  /** Parts one above the other, in a strip of fixed width that scrolls. */
  static JScrollPane column(List<? extends Component> parts, int width) {
    JPanel column = new JPanel(new GridBagLayout());
    GridBagConstraints cell = new GridBagConstraints();
    cell.gridx = 0;
    cell.weightx = 1;
    cell.fill = GridBagConstraints.HORIZONTAL;
    parts.forEach(part -> column.add(part, cell));
    JPanel top = new JPanel(new BorderLayout());
    top.add(column, BorderLayout.NORTH);
    JScrollPane pane =
        new JScrollPane(
            top,
            ScrollPaneConstants.VERTICAL_SCROLLBAR_ALWAYS,
            ScrollPaneConstants.HORIZONTAL_SCROLLBAR_NEVER);
    pane.getVerticalScrollBar().setUnitIncrement(16);
    pane.setPreferredSize(
        new Dimension(width + pane.getVerticalScrollBar().getPreferredSize().width + 4, 100));
    return pane;
  }
}
