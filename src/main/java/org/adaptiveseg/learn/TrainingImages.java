package org.adaptiveseg.learn;

import java.util.function.Consumer;

/**
 * The images that one model is trained on. They are opened anew for each pass, always in the same
 * order.
 */
public interface TrainingImages {
  void forEach(Consumer<TrainingImage> action);
}
