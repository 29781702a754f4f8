package org.adaptiveseg.imagej;

import ij.IJ;
import ij.Prefs;
import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.Label;
import java.awt.TextField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Option;
import org.adaptiveseg.option.Settings;

/**
 * A dialog whose fields stand for options. The fields are read directly and not through
 * GenericDialog's getNext methods, so that the options are parsed and recorded in one way.
 */
final class Form {
  private static final String NONE = "none";
  private static final int MESSAGE_LENGTH = 64;
  private static final Color ERROR = new Color(0xb00020);

  private final GenericDialog dialog;
  private final String preference;
  private final Settings remembered;
  private final Map<Option<?>, Supplier<String>> fields = new LinkedHashMap<>();
  private final List<Label> message = new ArrayList<>();
  private Checkbox advanced;
  private int firstAdvanced;
  private List<Component> hidden;

  Form(GenericDialog dialog, String name) {
    this.dialog = dialog;
    preference = "adaptiveseg." + name;
    remembered = IJ.isMacro() ? Settings.DEFAULTS : recall(preference);
  }

  private static Settings recall(String preference) {
    try {
      return Settings.parse(Prefs.get(preference, ""));
    } catch (Refusal fromAnotherVersion) {
      return Settings.DEFAULTS;
    }
  }

  private String first(Option<?> option, String fallback) {
    return remembered.has(option) ? remembered.text(option) : fallback;
  }

  private static <C> C last(List<?> components, Class<C> type) {
    return type.cast(components.get(components.size() - 1));
  }

  private void bindText(Option<?> option) {
    fields.put(option, last(dialog.getStringFields(), TextField.class)::getText);
  }

  void text(Option<?> option, String label, String fallback) {
    dialog.addStringField(label, first(option, fallback), 8);
    bindText(option);
  }

  void file(Option<?> option, String label) {
    dialog.addFileField(label, first(option, ""), 22);
    bindText(option);
  }

  void folder(Option<?> option, String label) {
    dialog.addDirectoryField(label, first(option, ""), 22);
    bindText(option);
  }

  void choice(Option<String> option, String label) {
    choice(option, label, Text.split(option.accepts, " or "));
  }

  /** A choice of images and the like, with "none" first. */
  void source(Option<String> option, String label, List<String> sources) {
    List<String> all = new ArrayList<>(sources);
    all.add(0, NONE);
    choice(option, label, all);
    Supplier<String> chosen = fields.get(option);
    fields.put(option, () -> chosen.get().equals(NONE) ? "" : chosen.get());
  }

  private void choice(Option<String> option, String label, List<String> items) {
    dialog.addChoice(label, items.toArray(new String[0]), first(option, items.get(0)));
    fields.put(option, last(dialog.getChoices(), Choice.class)::getSelectedItem);
  }

  /** Pairs of an option and its label, as checkboxes in two columns. */
  void switches(Object... pairs) {
    int count = pairs.length / 2;
    String[] labels = new String[count];
    boolean[] states = new boolean[count];
    for (int i = 0; i < count; i++) {
      labels[i] = (String) pairs[2 * i + 1];
      states[i] = Boolean.TRUE.equals(remembered.get((Option<?>) pairs[2 * i]));
    }
    dialog.setInsets(5, 20, 5);
    dialog.addCheckboxGroup((count + 1) / 2, 2, labels, states);
    List<?> boxes = dialog.getCheckboxes();
    for (int i = 0; i < count; i++) {
      Checkbox box = (Checkbox) boxes.get(boxes.size() - count + i);
      fields.put((Option<?>) pairs[2 * i], () -> String.valueOf(box.getState()));
    }
  }

  /** A checkbox that is no option. */
  Checkbox toggle(String label, boolean state) {
    dialog.addCheckbox(label, state);
    return last(dialog.getCheckboxes(), Checkbox.class);
  }

  void basics() {
    text(Keys.LABELS, "Labels (2-64 or auto)", Keys.LABELS.unset);
    text(Keys.SMOOTHNESS, "Smoothness", Keys.SMOOTHNESS.unset);
    text(Keys.CHANNELS, "Channels", Keys.CHANNELS.unset);
  }

  /** The outputs that both commands have, and further pairs. */
  void outputs(Object... more) {
    dialog.setInsets(10, 0, 0);
    dialog.addMessage("Outputs beside the labels");
    Object[] common = {
      Keys.LAMBDA_MAP,
      "Lambda map",
      Keys.MEMBERSHIPS,
      "Memberships",
      Keys.FITTED,
      "Fitted image",
      Keys.RESIDUAL,
      "Residual",
      Keys.OUTLINES,
      "Outlines",
      Keys.PLOT,
      "Convergence plot"
    };
    switches(Stream.concat(Arrays.stream(common), Arrays.stream(more)).toArray());
    text(Keys.BINARY, "Binary mask of classes", Keys.BINARY.unset);
  }

  /** What is added from here on shows only on request, or if it holds something. */
  void startAdvanced() {
    advanced = toggle("Advanced", false);
    firstAdvanced = dialog.getComponentCount();
    Set<Option<?>> basic = new HashSet<>(fields.keySet());
    advanced.setState(
        Keys.all().stream().anyMatch(option -> remembered.has(option) && !basic.contains(option)));
  }

  /** The options that both commands keep behind the advanced switch. Empty means the default. */
  void advanced() {
    file(Keys.SAVE_MODEL, "Save model");
    choice(Keys.DATA, "Data");
    dialog.addToSameRow();
    text(Keys.VALUES, "Fixed values", "");
    choice(Keys.METHOD, "Method");
    dialog.addToSameRow();
    choice(Keys.START, "Start");
    List<Option<?>> numbers =
        Arrays.asList(
            Keys.ETA,
            Keys.MU,
            Keys.ALPHA,
            Keys.BETA,
            Keys.TAU,
            Keys.THETA,
            Keys.LAMBDA,
            Keys.SCALE,
            Keys.ITERATIONS,
            Keys.TOLERANCE,
            Keys.SEED,
            Keys.THREADS);
    for (int i = 0; i < numbers.size(); i++) {
      Option<?> option = numbers.get(i);
      if (i % 2 == 1) dialog.addToSameRow();
      text(option, option.name + " (" + option.unset + ")", "");
    }
    switches(
        Keys.DRIFT, "Follow bleaching", Keys.EXCLUDE_DRAWN, "Leave out margins and scale bars");
    hidden =
        Arrays.asList(dialog.getComponents()).subList(firstAdvanced, dialog.getComponentCount());
  }

  /** What differs from the defaults, so that the rest can come from a model. */
  private Settings read() {
    Settings settings = Settings.DEFAULTS;
    for (Map.Entry<Option<?>, Supplier<String>> field : fields.entrySet()) {
      String text = field.getValue().get().trim();
      if (!text.isEmpty() && !text.equals(field.getKey().unset))
        settings = settings.with(field.getKey(), text);
    }
    boolean counted =
        Stream.of(Keys.LABELS, Keys.MODEL, Keys.VALUES, Keys.SEEDS, Keys.DATA)
            .anyMatch(settings::has);
    return counted ? settings : settings.with(Keys.LABELS, Keys.LABELS.unset);
  }

  /** Shows two lines of text below the fields. */
  void say(String text, boolean isError) {
    int cut =
        text.length() <= MESSAGE_LENGTH
            ? text.length()
            : Math.max(0, text.lastIndexOf(' ', MESSAGE_LENGTH));
    message.get(0).setText(text.substring(0, cut));
    message.get(1).setText(text.substring(cut).trim());
    for (Label line : message) line.setForeground(isError ? ERROR : Color.DARK_GRAY);
  }

  /** Returns null on Cancel. The listener hears of every valid state of the fields. */
  Settings show(Consumer<Settings> listener) {
    for (int line = 0; line < 2; line++) {
      dialog.setInsets(0, 0, 0);
      dialog.addMessage(String.join("", Collections.nCopies(2 * MESSAGE_LENGTH - 16, " ")));
      message.add((Label) dialog.getMessage());
    }
    dialog.addHelp(HelpPage.html());
    dialog.addDialogListener((source, event) -> changed(listener));
    changed(listener);
    dialog.showDialog();
    if (!dialog.wasOKed()) return null;
    Settings settings = read();
    // Saving a model is for once: the next run must not overwrite it unasked.
    if (!IJ.isMacro()) Prefs.set(preference, settings.without(Keys.SAVE_MODEL).toString());
    return settings;
  }

  private boolean changed(Consumer<Settings> listener) {
    if (hidden.get(0).isVisible() != advanced.getState()) {
      for (Component component : hidden) component.setVisible(advanced.getState());
      if (dialog.isShowing()) dialog.pack();
    }
    try {
      Settings settings = read();
      say("", false);
      listener.accept(settings);
      return true;
    } catch (Refusal e) {
      say(e.getMessage(), true);
      return false;
    }
  }
}
