package org.adaptiveseg.classes;

import java.util.BitSet;
import java.util.function.Consumer;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.raster.Scene;

/** The images with seeds that one model is trained on. They are opened again for each pass. */
public interface TrainingImages {
  int count();

  /** The labels that none of them marks, and that are to be found without seeds. */
  BitSet unmarked();

  /**
   * An image for which the action throws a {@link Refusal} is reported to the user, and skipped.
   */
  void forEach(Consumer<Scene> action);
}
