package org.adaptiveseg.batch.host;

import java.nio.file.Path;
import org.adaptiveseg.core.base.Message;

/**
 * Is told how each image of a batch ends. Inputs are numbered from 0, and series from 1. Any thread
 * may call it.
 */
public interface BatchListener {
  void tell(Message message);

  void finished(int index, Path stem, boolean skipped);

  void failed(int index, int series, String cause);
}
