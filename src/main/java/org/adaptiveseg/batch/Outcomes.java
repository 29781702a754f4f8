package org.adaptiveseg.batch;

import java.nio.file.Path;

/**
 * Hears how the images of a batch end. Inputs are numbered from 0, and series from 1. Any thread
 * may call it.
 */
interface Outcomes {
  void note(String text);

  void finished(int index, Path stem, boolean skipped);

  void failed(int index, int series, String cause);
}
