package org.adaptiveseg.core.option;

import java.util.function.Predicate;

/** When an option can act. A dialog hides one that cannot, and a run notes it. */
public enum Condition {
  ALWAYS(now -> true, ""),
  OBJECTS(now -> now.findsObjects, "without 'objects'"),
  OBJECTS_OVER_TIME(now -> now.findsObjects && now.isSeries, "without 'objects'"),
  CELLS(
      now ->
          now.findsObjects
              && (now.settings.get(Keys.CELLS) != null
                  || now.settings.get(Keys.RING) != null
                  || now.hasModel),
      "without 'cells' or 'ring'"),
  SHAPE(now -> now.settings.isByShape(), "without signal=shape, or with a taught model"),
  SPOTS(now -> now.settings.findsSpots(), "without 'spots'"),
  BORDER_IN_STACK(
      now -> now.findsObjects && now.settings.get(Keys.EXCLUDE_BORDER) && now.isStack,
      "without 'exclude-border' in a stack"),
  SEEDS(now -> now.hasSeeds, "without seeds or strokes"),
  STACK(now -> now.isStack, "on an image of one slice"),
  SERIES_OR_MODEL(
      now -> now.isSeries || now.hasModel || now.settings.has(Keys.SAVE_MODEL),
      "on one frame without a model"),
  PAPER(now -> now.settings.isPaper(), "without method=paper"),
  ADAPTIVE(now -> !now.settings.isPaper(), "with method=paper"),
  ADAPTIVE_INTENSITIES(
      now -> now.settings.isIntensities() && !now.settings.isPaper(),
      "with 'data' or method=paper, which keep all pixels"),
  ADAPTING_LAMBDA(now -> now.settings.get(Keys.LAMBDA) == null, "with a fixed 'lambda'"),
  NO_BATCH(now -> !now.settings.has(Keys.OUT), "in a batch, which always writes the class table"),
  FOLDER(now -> now.readsFolder, "without a folder among the inputs");

  /** Ends the sentence "It has no effect". */
  final String otherwise;

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
  private final Predicate<Situation> test;

  Condition(Predicate<Situation> test, String otherwise) {
    this.test = test;
    this.otherwise = otherwise;
  }

  public boolean holds(Situation situation) {
    return test.test(situation);
  }
}
