package org.adaptiveseg.option;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.option.Option.Role;

/** The options that a user gave, each already checked. Immutable. */
public final class Settings {
  public static final Settings DEFAULTS = new Settings(Collections.emptyMap());

  private final Map<Option<?>, String> given;
  private final Map<Option<?>, Optional<Object>> parsed =
      new java.util.concurrent.ConcurrentHashMap<>();

  private Settings(Map<Option<?>, String> given) {
    this.given = given;
  }

  /** Reads a macro's option list, as in {@code labels=3 mask=[my mask] memberships}. */
  public static Settings parse(String list) {
    return OptionList.parse(list);
  }

  public Settings with(Option<?> option, String text) {
    option.parse(text);
    Map<Option<?>, String> changed = new HashMap<>(given);
    changed.put(option, text.trim());
    return new Settings(changed);
  }

  public Settings without(Option<?> option) {
    Map<Option<?>, String> changed = new HashMap<>(given);
    changed.remove(option);
    return new Settings(changed);
  }

  /** These settings, and the others where these say nothing. */
  public Settings over(Settings others) {
    Map<Option<?>, String> both = new HashMap<>(others.given);
    both.putAll(given);
    return new Settings(both);
  }

  public Settings only(Role... roles) {
    Map<Option<?>, String> kept = new HashMap<>(given);
    kept.keySet().removeIf(option -> !Arrays.asList(roles).contains(option.role));
    return new Settings(kept);
  }

  /** Refuses the options that have no meaning for one way in. */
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
    Optional<Object> value = parsed.get(option);
    if (value == null) {
      value =
          Optional.ofNullable(
              has(option)
                  ? option.parse(given.get(option))
                  : option.fallback(!option.equals(Keys.METHOD) && isPaper()));
      parsed.put(option, value);
    }
    return option.type.cast(value.orElse(null));
  }

  /** The text that was given, or null. */
  public String text(Option<?> option) {
    return given.get(option);
  }

  public boolean isPaper() {
    return get(Keys.METHOD).equals("paper");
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

  public boolean findsObjects() {
    return get(Keys.OBJECTS) > 0;
  }

  public boolean excludesDrawn() {
    return get(Keys.EXCLUDE_DRAWN) && isIntensities() && !isPaper();
  }

  public int threads() {
    return has(Keys.THREADS) ? get(Keys.THREADS) : Runtime.getRuntime().availableProcessors();
  }

  /**
   * These settings with every default of the method spelled out, so that they outlive a release.
   */
  public Settings spelledOut() {
    Map<Option<?>, String> all = new HashMap<>(given);
    for (Option<?> option : Keys.all()) {
      if (option.role == Role.METHOD && get(option) != null)
        all.putIfAbsent(option, option.defaultText(isPaper()));
    }
    return new Settings(all);
  }

  /** The option list that {@link #parse} reads back. */
  @Override
  public String toString() {
    return OptionList.format(this);
  }
}
