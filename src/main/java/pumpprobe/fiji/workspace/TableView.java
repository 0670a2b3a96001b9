package pumpprobe.fiji.workspace;

import java.util.List;
import javax.swing.JTable;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableModel;
import pumpprobe.internal.Format;
import pumpprobe.internal.Times;
import pumpprobe.spectra.Table;

/** A table on the screen, with its times in the unit that suits each. */
final class TableView {
  private static final int DIGITS = 5;

  private TableView() {}

  static JTable of(Table table) {
    List<String> names = table.names();
    TableModel model =
        new AbstractTableModel() {
          @Override
          public int getRowCount() {
            return table.size();
          }

          @Override
          public int getColumnCount() {
            return names.size();
          }

          @Override
          public String getColumnName(int column) {
            return names.get(column).replaceFirst("(?<!at_[\\d.e-]{1,20})_fs$", "");
          }

          @Override
          public Object getValueAt(int row, int column) {
            Object cell = table.cell(names.get(column), row);
            if (!(cell instanceof Double number)) {
              return cell;
            }
            return (getColumnName(column).equals(names.get(column)) || !Double.isFinite(number))
                ? Format.rounded(number, DIGITS)
                : Times.format(number, DIGITS);
          }
        };
    JTable view = Widgets.named(new JTable(model), "table");
    view.setDefaultRenderer(Object.class, Widgets.named(new DefaultTableCellRenderer(), "cell"));
    view.setRowHeight(20);
    view.setAutoResizeMode(JTable.AUTO_RESIZE_OFF);
    for (int column = 0; column < names.size(); column++) {
      view.getColumnModel()
          .getColumn(column)
          .setPreferredWidth(
              names.get(column).equals("name")
                  ? 200
                  : Math.max(105, 8 * names.get(column).length() + 12));
    }
    return view;
  }
}
