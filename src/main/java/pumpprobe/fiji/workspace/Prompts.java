package pumpprobe.fiji.workspace;

import ij.io.OpenDialog;
import java.awt.Component;
import java.awt.Dimension;
import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.swing.JFileChooser;
import javax.swing.JFrame;
import javax.swing.JOptionPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.filechooser.FileNameExtensionFilter;

/** The workspace's questions. */
record Prompts(JFrame owner) {
  private static Component wrapped(String message) {
    JTextArea text = Widgets.text("message");
    text.setText(message);
    text.setOpaque(false);
    text.setSize(440, Short.MAX_VALUE);
    text.setPreferredSize(new Dimension(440, Math.min(400, text.getPreferredSize().height)));
    return text;
  }

  /** Makes the text that is being typed count, as Enter would. */
  void finishTyping() {
    MouseHold.flush();
    if (owner.getMostRecentFocusOwner() instanceof JTextField field) {
      field.postActionEvent();
    }
  }

  void tell(String message) {
    JOptionPane.showMessageDialog(
        owner, wrapped(message), "Pump-Probe Workspace", JOptionPane.WARNING_MESSAGE);
  }

  /** The answer that was chosen. The last is the safe one, which Enter and Esc give. */
  String ask(String title, String message, String... answers) {
    String safe = answers[answers.length - 1];
    owner.setExtendedState(owner.getExtendedState() & ~JFrame.ICONIFIED);
    owner.toFront();
    int chosen =
        JOptionPane.showOptionDialog(
            owner,
            wrapped(message),
            title,
            JOptionPane.DEFAULT_OPTION,
            JOptionPane.QUESTION_MESSAGE,
            null,
            answers,
            safe);
    return chosen < 0 ? safe : answers[chosen];
  }

  boolean mayReplace(File file) {
    return ask("Replace the file?", file + " exists already.", "Replace", "Keep it")
        .equals("Replace");
  }

  private static JFileChooser chooser(String title) {
    JFileChooser chooser = new JFileChooser(OpenDialog.getDefaultDirectory());
    chooser.setDialogTitle(title);
    chooser.setPreferredSize(new Dimension(680, 440));
    return chooser;
  }

  /** A file, which need not exist if it is one to write. */
  Optional<File> choose(String title, boolean toWrite) {
    JFileChooser chooser = chooser(title);
    if ((toWrite ? chooser.showSaveDialog(owner) : chooser.showOpenDialog(owner))
        != JFileChooser.APPROVE_OPTION) {
      return Optional.empty();
    }
    OpenDialog.setDefaultDirectory(chooser.getSelectedFile().getParent());
    return Optional.of(chooser.getSelectedFile());
  }

  /** A file that may be written. A name without one of these extensions gets the chosen type's. */
  Optional<File> chooseToSave(String title, File proposed, List<String> extensions) {
    JFileChooser chooser = chooser(title);
    chooser.setAcceptAllFileFilterUsed(false);
    extensions.forEach(
        type -> chooser.addChoosableFileFilter(new FileNameExtensionFilter("." + type, type)));
    chooser.setSelectedFile(proposed);
    while (chooser.showSaveDialog(owner) == JFileChooser.APPROVE_OPTION) {
      File file = chooser.getSelectedFile();
      String name = file.getName().toLowerCase(Locale.ROOT);
      if (extensions.stream().noneMatch(type -> name.endsWith("." + type))) {
        file = new File(file + chooser.getFileFilter().getDescription());
      }
      if (!file.exists() || mayReplace(file)) {
        return Optional.of(file);
      }
    }
    return Optional.empty();
  }
}
