package org.adaptiveseg.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Tells of options that are set and cannot act. They are not refused, since macros pass such
 * options.
 */
public final class IdleOptions {
  private static final String START = "Option '";

  private final Settings settings;
  private final List<String> notes = new ArrayList<>();

  private IdleOptions(Settings settings) {
    this.settings = settings;
  }

  /** For an image of so many slices and frames. */
  public static List<String> notes(
      Settings settings, int slices, int frames, boolean hasSeeds, boolean hasModel) {
    IdleOptions idle = new IdleOptions(settings);
    boolean isStack = slices > 1;
    idle.need(
        settings.findsObjects(),
        "without 'objects'",
        Keys.MIN_SIZE,
        Keys.MAX_SIZE,
        Keys.SPLIT,
        Keys.FILL_HOLES,
        Keys.EXCLUDE_BORDER,
        Keys.CELLS,
        Keys.RING,
        Keys.POSITIVE,
        Keys.TRACK);
    idle.need(settings.findsSpots(), "without 'spots'", Keys.SPOT_SIZE, Keys.SPOT_SENSITIVITY);
    idle.need(
        settings.findsObjects() && settings.get(Keys.EXCLUDE_BORDER) && isStack,
        "without 'exclude-border' in a stack",
        Keys.Z_BORDER);
    idle.need(hasSeeds, "without seeds or strokes", Keys.CORRECT, Keys.LEARN);
    idle.need(isStack, "on an image of one slice", Keys.STACK, Keys.Z_STEP);
    idle.need(
        frames > 1 || hasModel || settings.has(Keys.SAVE_MODEL),
        "on one frame without a model",
        Keys.DRIFT);
    idle.need(settings.isPaper(), "without method=paper", Keys.SCALE);
    idle.need(!settings.isPaper(), "with method=paper", Keys.DOUBT_MAP);
    idle.need(
        settings.isIntensities() && !settings.isPaper(),
        "with 'data' or method=paper, which keep all pixels",
        Keys.EXCLUDE_DRAWN);
    idle.need(settings.get(Keys.LAMBDA) == null, "with a fixed 'lambda'", Keys.ALPHA, Keys.BETA);
    idle.need(
        !settings.has(Keys.OUT), "in a batch, which always writes the class table", Keys.TABLE);
    return idle.notes;
  }

  /** For a batch as a whole. */
  public static List<String> notes(Settings settings, boolean readsFolder) {
    IdleOptions idle = new IdleOptions(settings);
    idle.need(readsFolder, "without a folder among the inputs", Keys.FILTER, Keys.RECURSIVE);
    return idle.notes;
  }

  /** Whether a note is one of these, which a batch need not repeat for each image. */
  public static boolean isAbout(String note) {
    return note.startsWith(START);
  }

  /** An option at its default asks for nothing, and a model spells those out. */
  private void need(boolean condition, String otherwise, Option<?>... options) {
    for (Option<?> option : options) {
      if (!condition
          && !Objects.deepEquals(settings.get(option), settings.without(option).get(option)))
        notes.add(START + option.name + "' has no effect " + otherwise + ".");
    }
  }
}
