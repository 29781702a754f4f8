package org.adaptiveseg.app.imagej.dialog;

import ij.ImagePlus;
import ij.WindowManager;
import ij.io.FileInfo;
import java.awt.BorderLayout;
import java.awt.FileDialog;
import java.awt.Insets;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleToIntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JTextField;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;

/** The kinds of field in a {@link Form}, and the groups of them that both dialogs have. */
final class Fields {
  static final String NONE = "none";

  /** The steps of a slider for each factor of ten. */
  private static final int STEPS_PER_DECADE = 20;

  /** What a path field names. */
  enum Place {
    OPEN,
    SAVE,
    FOLDER,
    FILE_OR_FOLDER
  }

  private final Form form;

  /** The folder against which relative paths are resolved. */
  private final Supplier<File> home;

  Fields(Form form, Supplier<File> home) {
    this.form = form;
    this.home = home;
  }

  /** Where an image's file is, or else the user's home. */
  static File folderOf(ImagePlus image) {
    FileInfo source = image.getOriginalFileInfo();
    return new File(
        source != null && source.directory != null && !source.directory.isEmpty()
            ? source.directory
            : System.getProperty("user.home"));
  }

  /** The titles of the other open images. */
  static List<String> otherImages(ImagePlus image) {
    return Arrays.stream(WindowManager.getImageTitles())
        .filter(title -> !title.equals(image.getTitle()))
        .collect(Collectors.toList());
  }

  static JButton button(String label, Runnable action) {
    JButton button = new JButton(label);
    button.setMargin(new Insets(2, 8, 2, 8));
    button.addActionListener(event -> action.run());
    return button;
  }

  static JPanel line(JComponent wide, JComponent narrow) {
    JPanel line = new JPanel(new BorderLayout(4, 0));
    line.add(wide, BorderLayout.CENTER);
    line.add(narrow, BorderLayout.EAST);
    return line;
  }

  /** A check box, a list or a text field, as the option asks for. */
  Form.Row add(Option<?> option) {
    return option.isSwitch()
        ? toggle(option)
        : option.choices.isEmpty() ? text(option) : choice(option);
  }

  void addAll(Option<?>... options) {
    for (Option<?> option : options) add(option);
  }

  private Form.Row text(Option<?> option) {
    JTextField field =
        form.field(form.first(option, option.unset.contains(";") ? "" : placeholder(option)), 8);
    field.setToolTipText(option.help);
    return form.add(
        option,
        option.label + (option.unset.contains(";") ? " (" + option.unset + ")" : ""),
        field,
        field::getText);
  }

  private static String placeholder(Option<?> option) {
    return option.unset.equals("the file's") ? "" : option.unset;
  }

  private Form.Row choice(Option<?> option) {
    JComboBox<String> box = new JComboBox<>(option.choices.toArray(new String[0]));
    box.setSelectedItem(form.first(option, option.unset));
    box.addActionListener(event -> form.changed());
    return form.add(option, option.label, box, () -> String.valueOf(box.getSelectedItem()));
  }

  /** A choice of images and the like, with "none" first. */
  JComboBox<String> source(Option<String> option, List<String> sources) {
    JComboBox<String> box =
        new JComboBox<>(Stream.concat(Stream.of(NONE), sources.stream()).toArray(String[]::new));
    box.setPrototypeDisplayValue("a title of this length");
    // A title is text, whatever it starts with.
    ((JComponent) box.getRenderer()).putClientProperty("html.disable", true);
    box.setSelectedItem(form.first(option, NONE));
    box.addActionListener(event -> form.changed());
    form.add(
        option,
        option.label,
        box,
        () -> box.getSelectedIndex() == 0 ? "" : String.valueOf(box.getSelectedItem()));
    return box;
  }

  private Form.Row toggle(Option<?> option) {
    JCheckBox box = new JCheckBox(option.label, Boolean.TRUE.equals(form.remembered.get(option)));
    box.setName(option.label);
    box.addActionListener(event -> form.changed());
    return form.add(option, null, box, () -> String.valueOf(box.isSelected()));
  }

  JTextField path(Option<String> option, Place place) {
    JTextField field = form.field(form.first(option, ""), 14);
    field.setToolTipText(option.help);
    Supplier<String> whole =
        () -> {
          String text = field.getText().trim();
          return text.isEmpty() || new File(text).isAbsolute()
              ? text
              : new File(home.get(), text).getAbsolutePath();
        };
    form.add(
        option,
        option.label,
        line(
            field,
            button(
                "Browse...",
                () -> {
                  File chosen = browse(option.label, place, new File(whole.get()).getName());
                  if (chosen != null) field.setText(chosen.getPath());
                })),
        whole);
    return field;
  }

  /** Null on Cancel. */
  File browse(String title, Place place, String name) {
    if (place == Place.OPEN || place == Place.SAVE) {
      FileDialog dialog =
          new FileDialog(
              form.window, title, place == Place.SAVE ? FileDialog.SAVE : FileDialog.LOAD);
      dialog.setDirectory(home.get().getPath());
      dialog.setFile(name);
      dialog.setVisible(true);
      return dialog.getFile() == null ? null : new File(dialog.getDirectory(), dialog.getFile());
    }
    JFileChooser chooser = new JFileChooser(home.get());
    chooser.setFileSelectionMode(
        place == Place.FOLDER ? JFileChooser.DIRECTORIES_ONLY : JFileChooser.FILES_AND_DIRECTORIES);
    chooser.setDialogTitle(title);
    return chooser.showDialog(form.window, "Choose") == JFileChooser.APPROVE_OPTION
        ? chooser.getSelectedFile()
        : null;
  }

  JComboBox<String> labels() {
    JComboBox<String> box =
        new JComboBox<>(
            Stream.concat(
                    Stream.of("auto"),
                    IntStream.rangeClosed(2, Keys.MOST_LABELS).mapToObj(String::valueOf))
                .toArray(String[]::new));
    box.setSelectedItem(form.first(Keys.LABELS, Keys.LABELS.unset));
    box.addActionListener(event -> form.changed());
    form.add(Keys.LABELS, Keys.LABELS.label, box, () -> String.valueOf(box.getSelectedItem()))
        .when(
            settings ->
                !settings.has(Keys.MODEL)
                    && !settings.isByShape()
                    && !settings.has(Keys.VALUES)
                    && !settings.has(Keys.USE_OBJECTS)
                    && settings.isIntensities());
    return box;
  }

  void smoothness() {
    slider(Keys.SMOOTHNESS, 0.1, 100);
  }

  /** A slider over a logarithmic range, beside a field that takes any value. */
  private void slider(Option<Double> option, double least, double most) {
    JTextField field = form.field(form.first(option, option.unset), 4);
    DoubleToIntFunction step =
        value -> (int) Math.round(STEPS_PER_DECADE * Math.log10(Math.max(value, least)));
    JSlider slider = new JSlider(step.applyAsInt(least), step.applyAsInt(most), 0);
    AtomicBoolean following = new AtomicBoolean();
    Runnable follow =
        () -> {
          following.set(true);
          double typed = Text.parse(field.getText().trim());
          if (typed >= 0) slider.setValue(step.applyAsInt(typed));
          following.set(false);
        };
    follow.run();
    field.addCaretListener(
        event -> {
          if (field.hasFocus()) follow.run();
        });
    slider.addChangeListener(
        event -> {
          if (!following.get())
            field.setText(
                new BigDecimal(Math.pow(10, slider.getValue() / (double) STEPS_PER_DECADE))
                    .round(new MathContext(2))
                    .stripTrailingZeros()
                    .toPlainString());
        });
    slider.setToolTipText(option.help);
    form.add(option, option.label, line(slider, field), field::getText);
  }

  /** The fields of a tab of their own. */
  void objects(NumberChoices choices) {
    form.tab("Objects");
    choices.classes(Keys.OBJECTS);
    addAll(
        Keys.SPLIT,
        Keys.MIN_SIZE,
        Keys.MAX_SIZE,
        Keys.FILL_HOLES,
        Keys.EXCLUDE_BORDER,
        Keys.Z_BORDER);
    choices.channel(Keys.CELLS);
    addAll(Keys.RING, Keys.BACKGROUND);
    choices.positive();
    add(Keys.TRACK);
    choices.channel(Keys.SPOTS);
    add(Keys.SPOT_SIZE);
    slider(Keys.SPOT_SENSITIVITY, 0.2, 5);
  }

  void results(NumberChoices choices) {
    choices.classes(Keys.BINARY);
    addAll(
        Keys.LAMBDA_MAP,
        Keys.DOUBT_MAP,
        Keys.MEMBERSHIPS,
        Keys.FITTED,
        Keys.RESIDUAL,
        Keys.OUTLINES,
        Keys.PLOT);
  }

  /**
   * The fields that say where the classes come from, but for the seeds and the mask. Returns the
   * model's.
   */
  JTextField model() {
    add(Keys.LEARN).when(settings -> !settings.has(Keys.MODEL));
    JTextField model = path(Keys.MODEL, Place.OPEN);
    path(Keys.SAVE_MODEL, Place.SAVE);
    add(Keys.DATA);
    add(Keys.VALUES).when(Settings::isIntensities);
    addAll(Keys.DRIFT, Keys.EXCLUDE_DRAWN);
    return model;
  }

  /** An empty field is the method's default. */
  void solver() {
    form.advancedTab("Solver");
    addAll(
        Keys.METHOD,
        Keys.START,
        Keys.ETA,
        Keys.MU,
        Keys.ALPHA,
        Keys.BETA,
        Keys.TAU,
        Keys.THETA,
        Keys.ITERATIONS,
        Keys.TOLERANCE,
        Keys.LAMBDA,
        Keys.SCALE,
        Keys.SEED,
        Keys.THREADS);
  }

  /** Refuses what would only fail after OK, and tells where a model will go; else null. */
  static String checkModels(Settings settings) {
    RunSpec.of(settings);
    if (!settings.has(Keys.SAVE_MODEL)) return null;
    try {
      ModelFile.checkReplaceable(Paths.get(settings.get(Keys.SAVE_MODEL)));
    } catch (IOException e) {
      throw new Refusal(Refusal.describe(e), e);
    }
    return "The model will be saved as " + settings.get(Keys.SAVE_MODEL);
  }
}
