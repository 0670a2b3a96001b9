package pumpprobe.fiji.workspace;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ListSelectionModel;
import org.jspecify.annotations.Nullable;

/** A step's plots, maps and tables. The list stays while the step is redone, but shows nothing. */
final class ResultTab {
  final JPanel panel = new JPanel(new BorderLayout());
  private final JList<String> list;
  private final JPanel viewer = new JPanel(new BorderLayout());
  private final DrawingPanel drawing;
  private final List<JButton> buttons;
  private List<Item> items = List.of();
  private String chosen = "";

  ResultTab(Stage stage, Exports exports) {
    list = Widgets.named(new JList<>(), stage.key() + ".items");
    drawing = new DrawingPanel(stage.key() + ".drawing");
    list.setCellRenderer(Widgets.named(new DefaultListCellRenderer(), "item"));
    list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    list.setFixedCellHeight(22);
    list.addListSelectionListener(event -> select(list.getSelectedValue()));
    buttons =
        List.of(
            Widgets.button(
                "Send to ImageJ",
                "Opens a copy in a window of its own",
                () -> current().ifPresent(exports::send)),
            Widgets.button(
                "Save as…",
                "Saves it as a figure, or its numbers",
                () -> current().ifPresent(exports::save)));
    JScrollPane side = new JScrollPane(list);
    side.setPreferredSize(new Dimension(205, 100));
    panel.add(side, BorderLayout.WEST);
    panel.add(viewer);
    panel.add(Widgets.row(buttons.toArray(Component[]::new)), BorderLayout.SOUTH);
  }

  private Optional<Item> current() {
    return items.stream().filter(item -> item.name().equals(chosen)).findFirst();
  }

  void show(List<Item> others) {
    if (others.equals(items)) {
      return;
    }
    items = others;
    if (!others.isEmpty()) {
      String wanted =
          current()
              .or(
                  () ->
                      others.stream().filter(item -> item.name().startsWith("Traces")).findFirst())
              .orElse(others.get(0))
              .name();
      list.setListData(others.stream().map(Item::name).toArray(String[]::new));
      list.setSelectedValue(wanted, true);
    }
    select(chosen);
  }

  private void select(@Nullable String name) {
    chosen = Objects.requireNonNullElse(name, chosen);
    Item item = current().orElse(null);
    buttons.forEach(button -> button.setEnabled(item != null));
    viewer.removeAll();
    viewer.add(
        (item != null && item.table() != null)
            ? new JScrollPane(TableView.of(item.table()))
            : drawing);
    if (item != null && item.drawing() != null) {
      drawing.show(item.drawing());
    } else {
      drawing.clear(
          item == null
              ? "This step has no result for the present settings."
              : "Send this image to ImageJ to see it.");
    }
    viewer.revalidate();
    viewer.repaint();
  }
}
