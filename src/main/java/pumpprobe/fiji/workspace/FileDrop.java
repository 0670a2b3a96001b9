package pumpprobe.fiji.workspace;

import java.awt.EventQueue;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.TransferHandler;

/** Takes a file that is dropped on the window. */
@SuppressWarnings("serial") // Never serialized.
final class FileDrop extends TransferHandler {
  private final transient Consumer<File> opener;

  FileDrop(Consumer<File> opener) {
    this.opener = opener;
  }

  @Override
  public boolean canImport(TransferSupport drop) {
    boolean files = drop.isDataFlavorSupported(DataFlavor.javaFileListFlavor);
    if (files && drop.isDrop()) {
      // After a move, the file manager would delete the file.
      drop.setDropAction(COPY);
    }
    return files;
  }

  @Override
  public boolean importData(TransferSupport drop) {
    try {
      if (drop.getTransferable().getTransferData(DataFlavor.javaFileListFlavor)
              instanceof List<?> files
          && !files.isEmpty()
          && files.get(0) instanceof File file) {
        EventQueue.invokeLater(() -> opener.accept(file));
        return true;
      }
      return false;
    } catch (UnsupportedFlavorException | IOException e) {
      return false;
    }
  }
}
