package org.adaptiveseg.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;

/** What 'use-objects' means for the other options. */
final class GivenObjectOptions {
  /** They say what the classes are, or ask for what only a solve gives. */
  private static final List<Option<?>> REFUSED =
      Arrays.asList(
          Keys.SEEDS,
          Keys.STROKES,
          Keys.ANNOTATIONS,
          Keys.MODEL,
          Keys.SAVE_MODEL,
          Keys.VALUES,
          Keys.DATA,
          Keys.LEARN,
          Keys.CORRECT,
          Keys.LABELS,
          Keys.METHOD,
          Keys.MEMBERSHIPS,
          Keys.DOUBT_MAP,
          Keys.PLOT);

  /** Of the method's options, these still act. */
  private static final List<Option<?>> ACTING =
      Arrays.asList(Keys.CHANNELS, Keys.STACK, Keys.EXCLUDE_DRAWN);

  private GivenObjectOptions() {}

  /** Refuses what cannot go with it, and adds what it implies. */
  static Settings completed(Settings given) {
    for (Option<?> option : REFUSED) {
      if (isChanged(given, option)) throw conflict(option);
    }
    String label = String.valueOf(ObjectCue.LABEL);
    if (given.findsObjects()
        && !Arrays.equals(given.get(Keys.OBJECTS), new int[] {ObjectCue.LABEL}))
      throw new Refusal(
          "With 'use-objects' the objects are class " + label + ". Leave 'objects' out.");
    return given
        .with(Keys.OBJECTS, label)
        .with(Keys.EXCLUDE_DRAWN, "false")
        .with(Keys.LAMBDA_MAP, "false");
  }

  static Refusal conflict(Option<?> option) {
    return new Refusal(
        "'"
            + option.name
            + "' does not go with 'use-objects', which segments nothing. Leave one of them out.");
  }

  /** Names the options that would shape a segmentation. */
  static void noteIdle(Settings settings, Messages messages) {
    for (Option<?> option : Keys.all()) {
      boolean isIdle =
          option.role == Option.Role.METHOD
              ? !ACTING.contains(option)
              : option.equals(Keys.SPLIT) || option.equals(Keys.FILL_HOLES);
      if (isIdle && isChanged(settings, option))
        messages.note(
            Message.Kind.IDLE_OPTION,
            "Option '" + option.name + "' has no effect with 'use-objects'.");
    }
  }

  private static boolean isChanged(Settings settings, Option<?> option) {
    return !Objects.deepEquals(settings.get(option), settings.without(option).get(option));
  }
}
