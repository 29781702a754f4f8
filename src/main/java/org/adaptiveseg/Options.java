package org.adaptiveseg;

import java.util.Objects;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Option.Role;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.model.RunSpec;

/** Options, under the same names as in macros and on the command line. Immutable. */
public final class Options {
  private final Settings settings;
  private final Model model;

  private Options(Settings settings, Model model) {
    settings.refuse(Role.BATCH, "to an image in memory");
    settings.refuse(Role.WINDOW, "outside ImageJ's menu command");
    this.settings = settings;
    this.model = model;
  }

  public static Options defaults() {
    return new Options(Settings.DEFAULTS, null);
  }

  /** Reads a macro's option list, such as {@code "labels=3 smoothness=2 memberships"}. */
  public static Options parse(String list) {
    return new Options(Settings.parse(list), null);
  }

  public Options labels(int count) {
    return set(Keys.LABELS.name, count);
  }

  public Options smoothness(double smoothness) {
    return set(Keys.SMOOTHNESS.name, smoothness);
  }

  /** Applies these classes, and the model's settings wherever these options say nothing. */
  public Options model(Model classes) {
    return new Options(settings.without(Keys.MODEL), Objects.requireNonNull(classes, "model"));
  }

  /** Sets any option of the reference table. The value is read from its text. */
  public Options set(String name, Object value) {
    Option<?> option = Keys.named(name);
    return new Options(
        settings.with(option, String.valueOf(value)), option.equals(Keys.MODEL) ? null : model);
  }

  boolean has(Option<?> option) {
    return settings.has(option);
  }

  RunSpec spec() {
    return model == null ? RunSpec.of(settings) : RunSpec.of(model.spec, settings);
  }

  /** The options that were set, as a macro's option list. */
  @Override
  public String toString() {
    return settings.toString();
  }
}
