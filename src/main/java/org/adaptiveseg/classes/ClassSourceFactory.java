package org.adaptiveseg.classes;

import java.util.List;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scene;

/**
 * Makes one kind of {@link ClassSource}: from an image, from several images, or from a saved model.
 * Each method returns null where the settings or the model call for another kind. Implementations
 * are listed in {@code META-INF/services}, and are asked in that order.
 */
public interface ClassSourceFactory {
  /** Finds the classes of an image. */
  SceneClasses find(Scene scene, Settings settings, Workers workers, Monitor monitor);

  /** Reads what {@link ClassSource#save} wrote. The settings are those of the model. */
  ClassSource read(ModelEntries entries, Settings settings);

  /** Starts to train one source on so many images with seeds. */
  default Training startTraining(Settings settings, int images) {
    return null;
  }

  /** The training of one source on several images. */
  interface Training {
    void add(Scene scene, Workers workers);

    /** Adds what the user should know to the notes. Refuses if there is nothing to learn. */
    ClassSource finish(Workers workers, List<String> notes);
  }
}
