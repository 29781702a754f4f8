package org.adaptiveseg.core.raster;

import java.util.Arrays;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Stroke;

/**
 * Seeds that are painted as they are read: strokes in their order, over any seeds from an image.
 */
public final class StrokeRaster implements Raster {
  private final Layout layout;
  private final Stroke[] strokes;
  private final Raster below;

  private StrokeRaster(Layout layout, Stroke[] strokes, Raster below) {
    this.layout = layout;
    this.strokes = strokes;
    this.below = below;
  }

  /** The strokes and the seeds below them may be null, and then so may the result. */
  public static Raster of(Layout image, Stroke[] strokes, Raster below) {
    if (strokes == null) return below;
    Layout own = below == null ? image.withChannels(1) : below.layout();
    // Seeds of the wrong size are returned unchanged, for the caller to refuse.
    if (own.nx != image.nx || own.ny != image.ny || own.nz != image.nz || own.channels > 1)
      return below;
    for (Stroke stroke : strokes) {
      if (stroke.z >= image.nz || stroke.frame >= image.frames) {
        throw new Refusal(
            "A stroke lies in slice "
                + (stroke.z + 1)
                + " of frame "
                + (stroke.frame + 1)
                + ", but the image is "
                + image
                + ". Strokes belong to the image that they were painted on; for others, save a model.");
      }
    }
    return new StrokeRaster(image.withChannels(1), strokes, below);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    if (below != null && patch.frame < below.layout().frames) below.read(0, patch, out);
    else Arrays.fill(out, 0, patch.size(), 0);
    for (Stroke stroke : strokes) {
      if (stroke.z != patch.z || stroke.frame != patch.frame) continue;
      for (int i = 0; i < stroke.points.length; i += 2)
        paint(stroke, Math.max(0, i - 2), i, patch, out);
    }
  }

  private static void paint(Stroke stroke, int from, int to, Patch patch, double[] out) {
    int[] points = stroke.points;
    int reach = stroke.width / 2;
    double dx = points[to] - points[from];
    double dy = points[to + 1] - points[from + 1];
    int right = Math.min(patch.x + patch.width - 1, Math.max(points[from], points[to]) + reach);
    int bottom =
        Math.min(patch.y + patch.height - 1, Math.max(points[from + 1], points[to + 1]) + reach);
    for (int y = Math.max(patch.y, Math.min(points[from + 1], points[to + 1]) - reach);
        y <= bottom;
        y++) {
      for (int x = Math.max(patch.x, Math.min(points[from], points[to]) - reach); x <= right; x++) {
        double along =
            ((x - points[from]) * dx + (y - points[from + 1]) * dy)
                / Math.max(1, dx * dx + dy * dy);
        double share = Math.max(0, Math.min(1, along));
        double awayX = x - points[from] - share * dx;
        double awayY = y - points[from + 1] - share * dy;
        if (4 * (awayX * awayX + awayY * awayY) <= stroke.width * stroke.width)
          out[(y - patch.y) * patch.width + x - patch.x] = stroke.label;
      }
    }
  }
}
