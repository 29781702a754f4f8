package org.adaptiveseg.core.option;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Message;

/**
 * What decides whether an option can act: the other options, and what is known of the input. What
 * is not known is taken to allow it.
 */
public final class Situation {
  public final Settings settings;
  public boolean findsObjects;
  public boolean isStack = true;
  public boolean isSeries = true;
  public boolean readsFolder = true;
  public boolean hasSeeds;
  public boolean hasModel;

  public Situation(Settings settings) {
    this.settings = settings;
    findsObjects = settings.findsObjects();
    hasSeeds = settings.has(Keys.SEEDS) || settings.has(Keys.STROKES);
    hasModel = settings.has(Keys.MODEL);
  }

  /**
   * Notes on those of these options that are set and cannot act. They are not refused, since macros
   * pass such options.
   */
  public List<Message> idle(List<Option<?>> options) {
    // Skip options at their default value, which a model lists explicitly.
    return options.stream()
        .filter(
            option ->
                !option.condition.holds(this)
                    && !Objects.deepEquals(
                        settings.get(option), settings.without(option).get(option)))
        .map(
            option ->
                Message.note(
                    Message.Kind.IDLE_OPTION,
                    "Option '"
                        + option.name
                        + "' has no effect "
                        + option.condition.otherwise
                        + "."))
        .collect(Collectors.toList());
  }
}
