package org.adaptiveseg.io.maker;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Cache;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.io.common.Axes;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.common.Rasters;
import org.adaptiveseg.io.common.Unsupported;
import org.adaptiveseg.io.tiff.TiffPage;
import org.adaptiveseg.io.tiff.TiffRaster;

/**
 * An array whose axes have names, stored in TIFF pages in row-major order. The names win over what
 * the pages call their width, height and samples.
 */
final class NamedAxes {
  private static final String AXES = "XYCZT";
  private static final int MOST_SERIES = 10_000;

  private final List<TiffPage> pages;
  private final TiffPage first;
  private final char[] letters;
  private final long[] shape;
  private final long[] strides;
  private final long perPage;
  private final Cache<double[]> decoded = new Cache<>(2);
  private Raster stack;

  /** Gives each series a calibration of its own. */
  interface ScaleSource {
    Scale get() throws IOException;
  }

  /** The slowest axis comes first. S is a colour sample, and Q or I has no known meaning. */
  NamedAxes(List<TiffPage> pages, String letters, long[] shape) {
    this.pages = pages;
    this.letters = letters.toCharArray();
    this.shape = shape.clone();
    first = pages.get(0);
    perPage = (long) first.width * first.height * first.samples;
    strides = new long[shape.length];
    long stride = 1;
    for (int i = shape.length - 1; i >= 0; i--) {
      strides[i] = stride;
      stride *= shape[i];
    }
  }

  /** One picture for each position along the axes other than X, Y, Z, C and T. */
  List<Picture> pictures(Settings settings, ScaleSource scales) throws IOException {
    double count =
        Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b) / (double) perPage;
    if (count > pages.size() && pages.size() > 1) throw Bytes.cutShort();
    if (count != Math.rint(count)
        || count < pages.size()
        || Arrays.stream(shape).anyMatch(size -> size < 1))
      throw new Unsupported("a TIFF whose named axes do not fit its pages");
    stack = new TiffRaster(pages, Axes.of((long) count, "z"), TiffRaster.Kept.ALL);
    if (stack.layout().channels != first.samples)
      throw new Unsupported("a TIFF whose named axes do not fit its colours");
    String others = resolve(settings.get(Keys.PAGES));
    long[] starts = offsets('?', MOST_SERIES);
    List<Picture> pictures = new ArrayList<>();
    for (long start : starts) {
      Picture picture = new Picture(raster(start), scales.get());
      if (starts.length > 1)
        picture.scale.warnings.add(
            "Its axis "
                + others
                + " is none of X, Y, Z, C and T, so each place along it is a series of its own.");
      pictures.add(picture);
    }
    return pictures;
  }

  /** Gives every axis one of the five letters or '?', and returns the names of the latter. */
  private String resolve(String pagesAre) throws IOException {
    StringBuilder others = new StringBuilder();
    char plain = pagesAre.equals("z") ? 'Z' : pagesAre.equals("time") ? 'T' : 'C';
    for (int i = letters.length - 1; i >= 0; i--) {
      // True colour has no fourth channel.
      if (letters[i] == 'S' && shape[i] == first.samples && first.colourSamples().length == 3)
        shape[i] = 3;
      if (letters[i] == 'S' || letters[i] == 'E') letters[i] = 'C';
      if ((letters[i] == 'Q' || letters[i] == 'I') && shape[i] > 1 && size(plain) == 1)
        letters[i] = plain;
      if (AXES.indexOf(letters[i]) >= 0) continue;
      if (shape[i] > 1) others.append(letters[i]);
      letters[i] = '?';
    }
    String all = new String(letters);
    if (!all.matches("[^X]*X[^X]*") || !all.matches("[^Y]*Y[^Y]*"))
      throw new Unsupported("a TIFF whose named axes lack one X and one Y");
    return others.toString();
  }

  private long size(char letter) {
    return IntStream.range(0, letters.length)
        .filter(i -> letters[i] == letter)
        .mapToLong(i -> shape[i])
        .reduce(1, (a, b) -> a * b);
  }

  /** How far into the array each place along the axes with this letter lies. */
  private long[] offsets(char letter, long most) throws IOException {
    if (size(letter) > most) throw new Unsupported("an axis of " + size(letter) + " places");
    long[] offsets = new long[(int) size(letter)];
    for (int place = 0; place < offsets.length; place++) {
      long rest = place;
      for (int i = letters.length - 1; i >= 0; i--) {
        if (letters[i] != letter) continue;
        offsets[place] += rest % shape[i] * strides[i];
        rest /= shape[i];
      }
    }
    return offsets;
  }

  private Raster raster(long start) throws IOException {
    long[] channels = offsets('C', 0xffff);
    long[] slices = offsets('Z', Scene.LONGEST_SIDE);
    long[] frames = offsets('T', Scene.LONGEST_SIDE);
    if (Math.max(size('X'), size('Y')) > Scene.LONGEST_SIDE)
      throw new Unsupported("a plane of " + size('X') + " x " + size('Y'));
    Layout layout =
        new Layout((int) size('X'), (int) size('Y'), channels.length, slices.length, frames.length);
    long alongX = strides[new String(letters).indexOf('X')];
    long alongY = strides[new String(letters).indexOf('Y')];
    long interleaved = first.planar ? 1 : first.samples;
    boolean planesArePages =
        layout.nx == first.width
            && layout.ny == first.height
            && alongX == interleaved
            && alongY == interleaved * first.width;
    return Rasters.of(
        layout,
        stack.isFinite(),
        (channel, patch, out) -> {
          long plane = start + channels[channel] + slices[patch.z] + frames[patch.frame];
          if (planesArePages) {
            long sample =
                first.planar ? plane % perPage / (perPage / first.samples) : plane % perPage;
            stack.read((int) sample, patch.at((int) (plane / perPage), 0), out);
            return;
          }
          for (int j = 0; j < patch.height; j++)
            gather(
                plane + (patch.y + j) * alongY + patch.x * alongX,
                alongX,
                out,
                j * patch.width,
                patch.width);
        });
  }

  private void gather(long from, long stride, double[] out, int to, int count) {
    double[] values = null;
    long page = -1;
    for (int i = 0; i < count; i++) {
      long at = from + i * stride;
      if (at / perPage != page) {
        int index = (int) (at / perPage);
        values = decoded.get(index, 8 * perPage, () -> decode(index));
        page = index;
      }
      out[to + i] = values[(int) (at - page * perPage)];
    }
  }

  /** A page's samples in the order of the array. */
  private double[] decode(int page) {
    Memory.require(16.0 * perPage, "a page whose axes must be turned");
    double[] values = new double[(int) perPage];
    double[] plane = new double[first.width * first.height];
    for (int sample = 0; sample < first.samples; sample++) {
      stack.read(sample, new Patch(0, 0, page, 0, first.width, first.height), plane);
      for (int i = 0; i < plane.length; i++)
        values[first.planar ? sample * plane.length + i : i * first.samples + sample] = plane[i];
    }
    return values;
  }
}
