package org.adaptiveseg.engine;

import java.io.IOException;
import org.adaptiveseg.raster.Canvas;
import org.adaptiveseg.raster.Layout;
import org.adaptiveseg.raster.ResultImage;

/** Where the result images go: to memory or to files. */
public interface Canvases {
  /** A new image of zeros. The info says how it was made. */
  Canvas create(ResultImage kind, Layout layout, String info) throws IOException;
}
