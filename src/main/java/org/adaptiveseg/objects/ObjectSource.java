package org.adaptiveseg.objects;

import java.io.IOException;
import java.util.List;
import org.adaptiveseg.core.base.Messages;

/**
 * A source of objects: it paints {@code ResultImage.OBJECTS}, with any positive numbers. All that
 * is measured follows from that image.
 */
public interface ObjectSource {
  List<Stage> stages();

  /** Is called in one process for each frame in order, after its stages. */
  default void gather(int frame) throws IOException {}

  /** After the last frame, says what the user should know. */
  default void report(Messages messages) {}
}
