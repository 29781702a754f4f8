package org.adaptiveseg.app.imagej.dialog;

import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.PositiveRule;
import org.adaptiveseg.core.raster.Layout;

/** Fields that offer classes and channels in lists, the channels by their names. */
final class NumberChoices {
  /** Where the image is not known, this many channels are offered. More than that are typed. */
  private static final int USUAL_CHANNELS = 8;

  private static final int USUAL_CLASSES = 4;

  private final Form form;
  private final List<String> channels;
  private final boolean isKnown;

  /** The size is null if the image is not known. The names may be none. */
  NumberChoices(Form form, Layout size, List<String> names) {
    this.form = form;
    isKnown = size != null;
    channels =
        IntStream.range(0, isKnown ? size.channels : USUAL_CHANNELS)
            .mapToObj(
                c ->
                    (c + 1)
                        + (c < names.size() && !names.get(c).isEmpty()
                            ? ": " + Text.oneLine(names.get(c))
                            : ""))
            .collect(Collectors.toList());
  }

  private static String number(Object item) {
    return String.valueOf(item).replaceFirst(":.*", "");
  }

  private JComboBox<String> list(List<String> items, String chosen) {
    JComboBox<String> box =
        new JComboBox<>(
            Stream.concat(Stream.of(Fields.NONE), items.stream()).toArray(String[]::new));
    // A name is text, whatever it starts with.
    ((JComponent) box.getRenderer()).putClientProperty("html.disable", true);
    items.stream().filter(item -> number(item).equals(chosen)).forEach(box::setSelectedItem);
    box.addActionListener(event -> form.changed());
    return box;
  }

  /** A channel that was remembered from another image, and that this one lacks, is none. */
  void channel(Option<Integer> option) {
    JComboBox<String> box = list(channels, form.first(option, ""));
    form.add(option, option.label, box, () -> number(box.getSelectedItem()));
  }

  /** Several classes can be typed. */
  void classes(Option<int[]> option) {
    JComboBox<String> box =
        list(
            IntStream.rangeClosed(1, USUAL_CLASSES)
                .mapToObj(String::valueOf)
                .collect(Collectors.toList()),
            "");
    box.setEditable(true);
    box.setSelectedItem(form.first(option, Fields.NONE));
    form.add(option, option.label, box, () -> String.valueOf(box.getEditor().getItem()));
  }

  void positive() {
    String[] first = form.first(Keys.POSITIVE, "").split(":", -1);
    List<String> markers = new ArrayList<>(channels);
    if (!isKnown || channels.size() == 3) markers.addAll(PositiveRule.STAINS);
    JComboBox<String> box = list(markers, first[0]);
    JTextField level = form.field(first.length > 1 ? first[1] : "", 5);
    level.setToolTipText("The level. If it is empty, it is chosen.");
    form.add(
        Keys.POSITIVE,
        Keys.POSITIVE.label,
        Fields.line(box, level),
        () ->
            number(box.getSelectedItem())
                + (box.getSelectedIndex() == 0 || level.getText().trim().isEmpty()
                    ? ""
                    : ":" + level.getText().trim()));
  }

  /** A box to tick for each channel, if they are known and few. Returns false if they are not. */
  boolean ticks() {
    if (!isKnown || channels.size() > USUAL_CHANNELS) return false;
    int[] first =
        Arrays.stream(form.remembered.get(Keys.CHANNELS))
            .filter(c -> c <= channels.size())
            .toArray();
    JPanel panel = new JPanel(new GridLayout(0, 2));
    List<JCheckBox> boxes = new ArrayList<>();
    for (String name : channels) {
      JCheckBox box =
          new JCheckBox(
              name, first.length == 0 || Arrays.stream(first).anyMatch(c -> c == boxes.size() + 1));
      box.addActionListener(event -> form.changed());
      boxes.add(box);
      panel.add(box);
    }
    form.add(
        Keys.CHANNELS,
        Keys.CHANNELS.label,
        panel,
        () -> {
          if (boxes.stream().noneMatch(JCheckBox::isSelected))
            throw new Refusal("Tick at least one of the channels.");
          return boxes.stream().allMatch(JCheckBox::isSelected)
              ? ""
              : boxes.stream()
                  .filter(JCheckBox::isSelected)
                  .map(box -> number(box.getText()))
                  .collect(Collectors.joining(","));
        });
    return true;
  }
}
