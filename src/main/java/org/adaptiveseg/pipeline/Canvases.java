package org.adaptiveseg.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.ResultImage;

/** Where the result images go: to memory or to files. */
public interface Canvases {
  /** A new image of zeros. The info says how it was made. */
  Canvas create(ResultImage kind, Layout layout, String info) throws IOException;

  /**
   * A folder, which need not exist, for temporary files that last as long as the results are read;
   * null to keep everything in memory.
   */
  default Path scratch() {
    return null;
  }

  /** Whether the objects may be edited after the run, which keeps more in memory. */
  default boolean areEditable() {
    return false;
  }
}
