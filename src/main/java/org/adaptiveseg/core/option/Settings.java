package org.adaptiveseg.core.option;

import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Option.Role;

/** The options that a user gave, each already checked. Immutable. */
public final class Settings {
  public static final Settings DEFAULTS = new Settings(Collections.emptyMap());

  /** What a user wrote, and what it stands for, which may be null. */
  private static final class Given {
    final String text;
    final Object value;

    Given(Option<?> option, String text) {
      this.text = text.trim();
      value = option.parse(text);
    }
  }

  private final Map<Option<?>, Given> given;

  private Settings(Map<Option<?>, Given> given) {
    this.given = given;
  }

  /** Reads a macro's option list, as in {@code labels=3 mask=[my mask] memberships}. */
  public static Settings parse(String list) {
    return OptionList.parse(list);
  }

  public Settings with(Option<?> option, String text) {
    Map<Option<?>, Given> changed = new HashMap<>(given);
    changed.put(option, new Given(option, text));
    return new Settings(changed);
  }

  public Settings without(Option<?> option) {
    Map<Option<?>, Given> changed = new HashMap<>(given);
    changed.remove(option);
    return new Settings(changed);
  }

  /** These settings, and the others where these say nothing. */
  public Settings over(Settings others) {
    Map<Option<?>, Given> both = new HashMap<>(others.given);
    both.putAll(given);
    return new Settings(both);
  }

  public Settings only(Role... roles) {
    Map<Option<?>, Given> kept = new HashMap<>(given);
    kept.keySet().removeIf(option -> !Arrays.asList(roles).contains(option.role));
    return new Settings(kept);
  }

  /** Refuses any option of this role. {@code place} completes the message "does not apply ...". */
  public void refuse(Role role, String place) {
    for (Option<?> option : Keys.all()) {
      if (option.role == role && has(option)) {
        throw new Refusal(
            "Option '" + option.name + "' does not apply " + place + ". Leave it out.");
      }
    }
  }

  public boolean has(Option<?> option) {
    return given.containsKey(option);
  }

  /** The value that was given, or else the default for the method; null if there is neither. */
  public <T> T get(Option<T> option) {
    return has(option)
        ? option.type.cast(given.get(option).value)
        : option.fallback(!option.equals(Keys.METHOD) && isPaper());
  }

  /** The text that was given, or null. */
  public String text(Option<?> option) {
    return has(option) ? given.get(option).text : null;
  }

  public boolean isPaper() {
    return get(Keys.METHOD).equals("paper");
  }

  public boolean isByShape() {
    return get(Keys.SIGNAL).equals("shape");
  }

  public boolean isIntensities() {
    return get(Keys.DATA).equals("intensities");
  }

  /** The classes' names in label order, which may be too few, or empty. */
  public List<String> names() {
    if (!has(Keys.NAMES)) return Collections.emptyList();
    return Arrays.stream(get(Keys.NAMES).split(",", -1))
        .map(String::trim)
        .collect(Collectors.toList());
  }

  public List<Edit> edits() {
    return has(Keys.EDITS) ? Arrays.asList(get(Keys.EDITS)) : Collections.emptyList();
  }

  /** With these edits in place of any others. */
  public Settings withEdits(List<Edit> edits) {
    return edits.isEmpty() ? without(Keys.EDITS) : with(Keys.EDITS, Edit.format(edits));
  }

  public boolean findsObjects() {
    return get(Keys.OBJECTS).length > 0;
  }

  /** Whether the user drops objects by their size or at the border. */
  public boolean filtersObjects() {
    return get(Keys.EXCLUDE_BORDER) || get(Keys.MIN_SIZE) != null || get(Keys.MAX_SIZE) != null;
  }

  public boolean findsCells() {
    return findsObjects() && (get(Keys.CELLS) != null || get(Keys.RING) != null);
  }

  public boolean findsSpots() {
    return get(Keys.SPOTS) != null;
  }

  /** Whether the level for positive objects is still to be chosen. */
  public boolean choosesLevel() {
    return findsObjects() && get(Keys.POSITIVE) != null && get(Keys.POSITIVE).level == null;
  }

  /** Whether seeds may train a classifier. */
  public boolean allowsLearning() {
    return !get(Keys.LEARN).equals("never") && !isPaper() && isIntensities() && !has(Keys.VALUES);
  }

  /** Whether a network is taught before the run. */
  public boolean teachesNetwork() {
    return has(Keys.ANNOTATIONS) || get(Keys.LEARN).equals("network");
  }

  public boolean excludesDrawn() {
    return get(Keys.EXCLUDE_DRAWN) && isIntensities() && !isPaper();
  }

  public int threads() {
    return has(Keys.THREADS) ? get(Keys.THREADS) : Runtime.getRuntime().availableProcessors();
  }

  /**
   * The settings that shape the numbers, which a model keeps. Their defaults are spelled out, so
   * that a later release cannot change them.
   */
  public Settings ofModel() {
    Map<Option<?>, Given> kept = new HashMap<>();
    for (Option<?> option : Keys.all()) {
      if (option.role != Role.METHOD
          && !(option.role == Role.OBJECTS && (findsObjects() || findsSpots()))) continue;
      if (has(option)) kept.put(option, given.get(option));
      else if (get(option) != null)
        kept.put(option, new Given(option, option.defaultText(isPaper())));
    }
    return new Settings(kept);
  }

  /** With the files and folders that they name given in full, for another working folder. */
  public Settings withAbsolutePaths() {
    Settings whole = this;
    for (Option<String> option : Keys.PATHS) {
      if (has(option))
        whole = whole.with(option, Paths.get(get(option)).toAbsolutePath().toString());
    }
    return whole;
  }

  /** The arguments of a macro's call of a command with these options. */
  public String asArguments(String command) {
    return '"' + command + "\", \"" + toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /** The option list that {@link #parse} reads back. */
  @Override
  public String toString() {
    return OptionList.format(this);
  }
}
