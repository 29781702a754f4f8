package org.adaptiveseg;

import java.util.Arrays;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgFactory;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.ResultImage;

/** The bridge between an ImgLib2 image of any real type and the solver's rows. */
final class IntervalRaster implements Canvas {
  static final String AXES = "XYCZT";
  private static final long LARGEST_ARRAY = 1 << 30;

  /** Set for a result of that type; else null. */
  RandomAccessibleInterval<UnsignedByteType> bytes;

  RandomAccessibleInterval<FloatType> floats;
  RandomAccessibleInterval<UnsignedIntType> integers;

  private final RandomAccessibleInterval<? extends RealType<?>> image;
  private final String axes;
  private final long[] origin;
  private final Layout layout;

  /** The origin is the position that the solver calls 0. */
  IntervalRaster(
      RandomAccessibleInterval<? extends RealType<?>> image, String axes, long[] origin) {
    if (axes.length() != image.numDimensions()
        || !axes.matches("[XYCZT]+")
        || axes.chars().distinct().count() != axes.length()) {
      throw new Refusal(
          "The axes "
              + Text.quote(axes)
              + " must name each of the image's "
              + image.numDimensions()
              + " dimensions once, with X, Y, Z, C or T.");
    }
    this.image = image;
    this.axes = axes;
    this.origin = origin;
    layout = new Layout(size('X'), size('Y'), size('C'), size('Z'), size('T'));
  }

  static IntervalRaster create(Layout layout, ResultImage kind, String axes, long[] origin) {
    int[] sizes = {layout.nx, layout.ny, layout.channels, layout.nz, layout.frames};
    long[] dimensions = axes.chars().mapToLong(axis -> sizes[AXES.indexOf(axis)]).toArray();
    boolean numbered = kind.isNumbered();
    RandomAccessibleInterval<UnsignedByteType> bytes =
        kind.isBytes() ? allocate(new UnsignedByteType(), dimensions, origin) : null;
    RandomAccessibleInterval<UnsignedIntType> integers =
        numbered ? allocate(new UnsignedIntType(), dimensions, origin) : null;
    RandomAccessibleInterval<FloatType> floats =
        kind.isBytes() || numbered ? null : allocate(new FloatType(), dimensions, origin);
    IntervalRaster raster =
        new IntervalRaster(kind.isBytes() ? bytes : numbered ? integers : floats, axes, origin);
    raster.bytes = bytes;
    raster.integers = integers;
    raster.floats = floats;
    return raster;
  }

  private static <T extends NativeType<T>> RandomAccessibleInterval<T> allocate(
      T type, long[] dimensions, long[] origin) {
    Img<T> image =
        Intervals.numElements(dimensions) <= LARGEST_ARRAY
            ? new ArrayImgFactory<>(type).create(dimensions)
            : new CellImgFactory<>(type, 64).create(dimensions);
    return Arrays.stream(origin).allMatch(min -> min == 0) ? image : Views.translate(image, origin);
  }

  private int size(char axis) {
    long size = axes.indexOf(axis) < 0 ? 1 : image.dimension(axes.indexOf(axis));
    if (size < 1) throw new Refusal("The image is empty along " + axis + ".");
    return (int) Math.min(size, Integer.MAX_VALUE);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    RandomAccess<? extends RealType<?>> pixel = image.randomAccess();
    int along = axes.indexOf('X');
    for (int j = 0, i = 0; j < patch.height; j++) {
      startRow(pixel, channel, patch, j);
      for (int x = 0; x < patch.width; x++) {
        if (x > 0) pixel.fwd(along);
        out[i++] = pixel.get().getRealDouble();
      }
    }
  }

  /** One thread at a time, because some types pack several pixels into a word. */
  @Override
  public synchronized void write(int channel, Patch patch, float[] values) {
    RandomAccess<? extends RealType<?>> pixel = image.randomAccess();
    int along = axes.indexOf('X');
    for (int j = 0, i = 0; j < patch.height; j++) {
      startRow(pixel, channel, patch, j);
      for (int x = 0; x < patch.width; x++) {
        if (x > 0) pixel.fwd(along);
        pixel.get().setReal(values[i++]);
      }
    }
  }

  private void startRow(RandomAccess<?> pixel, int channel, Patch patch, int row) {
    int[] at = {patch.x, patch.y + row, channel, patch.z, patch.frame};
    long[] position = new long[origin.length];
    for (int d = 0; d < position.length; d++)
      position[d] = origin[d] + at[AXES.indexOf(axes.charAt(d))];
    pixel.setPosition(position);
  }
}
