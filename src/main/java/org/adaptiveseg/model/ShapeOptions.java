package org.adaptiveseg.model;

import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;

/** What {@code signal=shape} means for the other options. */
final class ShapeOptions {
  private ShapeOptions() {}

  /** With the options that follow from it. Refuses those that contradict it. */
  static Settings completed(Settings given) {
    if (!given.isByShape()) return given;
    // Teaching starts from the same network, and what it gives is a model like any other.
    if (given.teachesNetwork()) return given.without(Keys.SIGNAL);
    if (given.isPaper() || given.get(Keys.LEARN).equals("always"))
      throw new Refusal(
          "signal=shape does not go with method=paper or learn=always. Leave one of them out. To teach it, give 'annotations'.");
    String objects = String.valueOf(ObjectCue.LABEL);
    if (given.get(Keys.LABELS) > ObjectCue.LABEL)
      throw new Refusal(
          "signal=shape gives two classes, the background and the objects. Leave out 'labels'.");
    Settings settings =
        given.with(Keys.LABELS, objects).over(Settings.DEFAULTS.with(Keys.OBJECTS, objects));
    return given.has(Keys.SEEDS) || given.has(Keys.STROKES)
        ? settings.with(Keys.CORRECT, "true")
        : settings;
  }
}
