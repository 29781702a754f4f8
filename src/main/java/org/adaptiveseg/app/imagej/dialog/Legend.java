package org.adaptiveseg.app.imagej.dialog;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.LabelColours;

/** A row for each class, with its colour and number to click on, its name, and its share. */
final class Legend {
  private static final int VISIBLE_ROWS = 6;

  final JScrollPane view;

  private final Form form;
  private final IntConsumer onChoice;
  private final JPanel rows = new JPanel(new GridLayout(0, 1, 0, 2));
  private final List<JButton> swatches = new ArrayList<>();
  private final List<JTextField> names = new ArrayList<>();
  private final List<JLabel> shares = new ArrayList<>();

  Legend(Form form, IntConsumer onChoice) {
    this.form = form;
    this.onChoice = onChoice;
    JPanel top = new JPanel(new BorderLayout());
    top.add(rows, BorderLayout.NORTH);
    view =
        new JScrollPane(
            top, JScrollPane.VERTICAL_SCROLLBAR_AS_NEEDED, JScrollPane.HORIZONTAL_SCROLLBAR_NEVER);
    view.setBorder(null);
    resize(1);
    view.setPreferredSize(
        new Dimension(
            rows.getPreferredSize().width, VISIBLE_ROWS * (rows.getPreferredSize().height + 2)));
  }

  /** Names stay when their rows go, in case they come back. */
  void resize(int classes) {
    while (swatches.size() < classes) addRow(swatches.size() + 1);
    if (rows.getComponentCount() == classes) return;
    rows.removeAll();
    for (int k = 0; k < classes; k++) rows.add(swatches.get(k).getParent());
    view.revalidate();
    view.repaint();
  }

  private void addRow(int label) {
    Color colour = new Color(LabelColours.of(label));
    JButton swatch = new JButton(String.valueOf(label));
    swatch.addActionListener(event -> onChoice.accept(label));
    swatch.setToolTipText("Paint class " + label);
    swatch.setContentAreaFilled(false);
    swatch.setOpaque(true);
    swatch.setFocusPainted(false);
    swatch.setBackground(colour);
    swatch.setForeground(colour.getRed() + 2 * colour.getGreen() > 400 ? Color.BLACK : Color.WHITE);
    swatch.setBorder(null);
    swatch.setPreferredSize(new Dimension(48, 24));
    JTextField name = form.field("", 10);
    name.setToolTipText("The name of class " + label);
    JLabel share = new JLabel("100.0%", JLabel.RIGHT);
    share.setPreferredSize(share.getPreferredSize());
    share.setText("");
    Fields.line(name, share).add(swatch, BorderLayout.WEST);
    swatches.add(swatch);
    names.add(name);
    shares.add(share);
  }

  int classes() {
    return rows.getComponentCount();
  }

  void mark(int chosen) {
    for (int k = 0; k < swatches.size(); k++)
      swatches
          .get(k)
          .setBorder(k + 1 == chosen ? BorderFactory.createLineBorder(Color.BLACK, 3) : null);
  }

  /** Shows each class's share. If the user typed no names, those of a model are filled in. */
  void show(double[] fractions, List<String> given, boolean fromModel) {
    resize(fractions.length);
    for (int k = 0; k < fractions.length; k++) {
      shares.get(k).setText(String.format(Locale.ROOT, "%.1f%%", 100 * fractions[k]));
    }
    if (!fromModel || !names().isEmpty()) return;
    for (int k = 0; k < Math.min(given.size(), names.size()); k++)
      names.get(k).setText(given.get(k));
  }

  void setNames(String list) {
    String[] given = list.split(",", -1);
    for (int k = 0; k < Math.min(given.length, Keys.MOST_LABELS); k++) {
      if (k == names.size()) addRow(k + 1);
      names.get(k).setText(given[k]);
    }
  }

  /** The value of the option. */
  String names() {
    return names.stream()
        .limit(rows.getComponentCount())
        .map(name -> name.getText().replace(',', ';').trim())
        .collect(Collectors.joining(","))
        .replaceFirst(",+$", "");
  }
}
