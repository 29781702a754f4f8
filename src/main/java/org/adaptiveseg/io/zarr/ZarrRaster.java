package org.adaptiveseg.io.zarr;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.io.common.Samples;

/** An array with named axes, read chunk by chunk. */
final class ZarrRaster implements Raster {
  static final String AXES = "xyczt";

  private final ZarrArray array;
  private final ChunkCache cache;
  private final Layout layout;
  private final Samples samples;

  /** The array's dimension for each of {@link #AXES}, or -1. */
  private final int[] dimensions;

  ZarrRaster(ZarrArray array, String axes, ChunkCache cache) {
    this.array = array;
    this.cache = cache;
    dimensions = AXES.chars().map(axes::indexOf).toArray();
    int[] sizes = Arrays.stream(dimensions).map(d -> d < 0 ? 1 : array.shape[d]).toArray();
    layout = new Layout(sizes[0], sizes[1], sizes[2], sizes[3], sizes[4]);
    samples = new Samples(array.bits, array.format, array.strides[dimensions[0]]);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public boolean isFinite() {
    return array.format != Samples.FLOAT && Double.isFinite(array.fill);
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    int width = array.chunk[dimensions[0]];
    int height = array.chunk[dimensions[1]];
    for (int y = patch.y; y < patch.y + patch.height; y += height - y % height) {
      for (int x = patch.x; x < patch.x + patch.width; x += width - x % width) {
        try {
          readPart(
              new int[] {x, y, channel, patch.z, patch.frame},
              Math.min(width - x % width, patch.x + patch.width - x),
              Math.min(height - y % height, patch.y + patch.height - y),
              out,
              (y - patch.y) * patch.width + x - patch.x,
              patch.width);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }

  private void readPart(int[] corner, int width, int height, double[] out, int to, int rowLength)
      throws IOException {
    int[] place = new int[array.shape.length];
    int first = 0;
    long number = 0;
    for (int axis = corner.length - 1; axis >= 0; axis--) {
      int d = dimensions[axis];
      if (d < 0) continue;
      place[d] = corner[axis] / array.chunk[d];
      first += corner[axis] % array.chunk[d] * array.strides[d];
      number = number * ((array.shape[d] - 1) / array.chunk[d] + 1) + place[d];
    }
    int bytes = array.bits / 8;
    int alongY = array.strides[dimensions[1]];
    ByteBuffer data =
        cache.read(
            array,
            number,
            place,
            first * bytes,
            ((height - 1) * alongY + (width - 1) * array.strides[dimensions[0]] + 1) * bytes);
    for (int j = 0; j < height; j++) {
      if (data == null)
        Arrays.fill(out, to + j * rowLength, to + j * rowLength + width, array.fill);
      else
        samples.read(
            data.order(array.codecs.order),
            data.position(),
            (long) j * alongY,
            out,
            to + j * rowLength,
            width);
    }
  }
}
