package org.adaptiveseg.io.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.common.Samples;
import org.adaptiveseg.io.common.ThreadBuffers;

/** A result that is streamed into an ImageJ TIFF, in any order of patches. */
public final class TiffCanvas implements Canvas, Closeable {
  private static final double FINEST_STORABLE = 1e-9;

  private final FileChannel channel;
  private final Layout layout;
  private final int bytesPerPixel;
  private final ThreadBuffers buffers = new ThreadBuffers();
  private final boolean whole;
  private final PlaneFile planes;

  public TiffCanvas(Path file, ResultImage kind, Layout layout, Scale scale, String info)
      throws IOException {
    this.layout = layout;
    bytesPerPixel = kind.isBytes() ? 1 : 4;
    whole = kind.isBytes() || kind.isNumbered();
    Scale storable = inStorableUnit(scale);
    TiffHeader header =
        new TiffHeader(
            layout,
            kind,
            ResultDescription.format(layout, storable, kind.isFraction()),
            storable,
            info);
    channel =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE);
    planes = new PlaneFile(channel, header.start, layout, bytesPerPixel);
    try {
      long needed = layout.planes() * header.planeBytes;
      // Asking the disk takes longer than a small image does.
      if (needed > 1 << 28 && Files.getFileStore(file).getUsableSpace() < needed) {
        throw new IOException(
            "there is no space for a result of "
                + (needed >> 20)
                + " MB in "
                + file.getParent()
                + ". Free some, or choose another folder.");
      }
      header.write(channel);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  /** A resolution is a fraction of 32-bit numbers, which cannot hold an atom's size in metres. */
  private static Scale inStorableUnit(Scale scale) {
    if (Math.min(scale.voxel[0], scale.voxel[1]) > FINEST_STORABLE
        || !Scale.converts(scale.units[0], "nm")) return scale;
    Scale small = new Scale();
    double[] voxel = scale.voxelInOneUnit();
    double factor = Scale.conversion(scale.units[0], "nm");
    small.calibrate(voxel[0] * factor, voxel[1] * factor, voxel[2] * factor, "nm");
    System.arraycopy(scale.origin, 0, small.origin, 0, 3);
    small.frameInterval = scale.frameInterval;
    small.timeUnit = scale.timeUnit;
    return small;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public void write(int channelIndex, Patch patch, float[] values) {
    byte[] data = scratch(patch);
    if (bytesPerPixel == 1) {
      ScalarLoops.toBytes(values, 0, data, 0, patch.size());

    } else {
      view(data).asFloatBuffer().put(values, 0, patch.size());
    }
    transfer(channelIndex, patch, data, true);
  }

  @Override
  public void writeNumbers(Patch patch, int[] numbers) {
    byte[] data = scratch(patch);
    view(data).asIntBuffer().put(numbers, 0, patch.size());
    transfer(0, patch, data, true);
  }

  @Override
  public void read(int channelIndex, Patch patch, double[] out) {
    byte[] data = scratch(patch);
    transfer(channelIndex, patch, data, false);
    new Samples(8 * bytesPerPixel, whole ? 1 : Samples.FLOAT, 1)
        .read(view(data), 0, 0, out, 0, patch.size());
  }

  @Override
  public void readNumbers(Patch patch, int[] out) {
    byte[] data = scratch(patch);
    transfer(0, patch, data, false);
    int size = patch.size();
    if (bytesPerPixel == 1) for (int i = 0; i < size; i++) out[i] = data[i] & 0xff;
    else view(data).asIntBuffer().get(out, 0, size);
  }

  private byte[] scratch(Patch patch) {
    return buffers.array(patch.size() * bytesPerPixel);
  }

  private static ByteBuffer view(byte[] data) {
    return ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void transfer(int channelIndex, Patch patch, byte[] data, boolean write) {
    long plane = layout.plane(channelIndex, patch.z, patch.frame);
    try {
      if (write) planes.write(plane, patch, data);
      else planes.read(plane, patch, data);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
