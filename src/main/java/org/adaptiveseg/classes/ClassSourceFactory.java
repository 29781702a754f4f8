package org.adaptiveseg.classes;

import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;

/**
 * Makes one kind of {@link ClassSource}: from an image, or from a saved model. Each method returns
 * null where the settings or the model call for another kind. Implementations are listed in {@code
 * META-INF/services}, and are asked in that order.
 */
public interface ClassSourceFactory {
  /** Finds the classes of an image. */
  SceneClasses find(Scene scene, Settings settings, Workers workers, Monitor monitor);

  /** Applies a model in another way than its own {@link ClassSource#applyTo} does. */
  default SceneClasses apply(
      ClassSource model, Scene scene, Settings settings, Workers workers, Monitor monitor) {
    return null;
  }

  /** A way to check objects that were found without a network. */
  default ObjectFinder objectFinder() {
    return null;
  }

  /** Reads what {@link ClassSource#save} wrote. The settings are those of the model. */
  ClassSource read(ModelEntries entries, Settings settings);
}
