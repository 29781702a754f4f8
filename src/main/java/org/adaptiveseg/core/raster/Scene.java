package org.adaptiveseg.core.raster;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.grid.Shape;

/** What is to be segmented: an image, its voxel size, and the user's guidance. */
public final class Scene {
  public static final int MOST_CHANNELS = 256;
  public static final int LONGEST_SIDE = 1_000_000;
  public static final long LARGEST_PLANE = 1_000_000_000L;
  public static final long MOST_PLANES = 10_000_000L;
  private static final double NO_DATA = 3.3e38;

  /** Pixels to leave out, beside those outside the mask. */
  public interface Exclusion {
    /** Sets the flags of a patch's pixels that are left out, and tells whether there are any. */
    boolean exclude(Patch patch, boolean[] excluded);
  }

  /**
   * The size of what is segmented: the image with only the chosen channels, or with its one signal.
   */
  public final Layout layout;

  /** The chosen channels, from 0. */
  public final int[] channels;

  public final Raster image;

  /** The shape of one frame. */
  public final Shape shape;

  /** Whether neighbouring slices are solved together. */
  public final boolean deep;

  /**
   * What is segmented. It is the image, which is measured, unless a model needs its stored numbers.
   */
  private final Raster source;

  /** The signal that is segmented in place of the source's channels; null for their brightness. */
  private final Raster signal;

  private final Raster mask;
  private final Raster seeds;
  private final Exclusion exclusion;

  /** Null unless objects are given to be measured. */
  private final Raster objects;

  /** What {@link #withoutSeeds} leaves out. It is more if strokes have reclaimed drawn pixels. */
  private final Exclusion unseededExclusion;

  private final Map<Thread, Pixels> buffers =
      Collections.synchronizedMap(new java.util.WeakHashMap<>());

  /**
   * @param chosen channel numbers from 1; none means all
   * @param mask null, or non-zero inside; a single plane or frame serves for all
   * @param seeds null, or class numbers; a single frame marks the first
   */
  public Scene(
      Raster image, double[] voxel, int[] chosen, boolean bySlice, Raster mask, Raster seeds) {
    Layout all = image.layout();
    this.image = image;
    source = image;
    this.mask = mask;
    this.seeds = seeds;
    objects = null;
    exclusion = null;
    unseededExclusion = null;
    channels = pick(chosen, all.channels);
    signal = null;
    layout = all.withChannels(channels.length);
    checkLimits(layout);
    deep = !bySlice && all.nz > 1;
    shape = shapeOf(all, voxel, deep);
    if (mask != null) checkSize("mask", mask.layout(), true);
    if (seeds != null) checkSize("seeds", seeds.layout(), false);
  }

  private Scene(
      Scene whole,
      Raster source,
      Raster signal,
      Raster seeds,
      Exclusion exclusion,
      Exclusion unseededExclusion) {
    this(whole, source, signal, seeds, exclusion, unseededExclusion, whole.objects);
  }

  private Scene(
      Scene whole,
      Raster source,
      Raster signal,
      Raster seeds,
      Exclusion exclusion,
      Exclusion unseededExclusion,
      Raster objects) {
    this.objects = objects;
    this.signal = signal;
    this.unseededExclusion = unseededExclusion;
    this.source = source;
    image = whole.image;
    mask = whole.mask;
    this.seeds = seeds;
    channels = whole.channels;
    layout = whole.layout.withChannels(signal == null ? channels.length : 1);
    deep = whole.deep;
    shape = whole.shape;
    this.exclusion = exclusion;
  }

  /**
   * Leaves out {@code pixels}. {@code unseeded} is what {@link #withoutSeeds} leaves out instead.
   */
  public Scene without(Exclusion pixels, Exclusion unseeded) {
    return new Scene(this, source, signal, seeds, pixels, unseeded);
  }

  public Scene withoutSeeds() {
    return new Scene(this, source, signal, null, unseededExclusion, unseededExclusion);
  }

  /** The seeds must have the image's size. */
  public Scene withSeeds(Raster marks) {
    return new Scene(this, source, signal, marks, exclusion, unseededExclusion);
  }

  /** Null if there are none. */
  public Raster seeds() {
    return seeds;
  }

  /** With objects to measure: one channel of numbers. A single frame serves for all. */
  public Scene withObjects(Raster numbers) {
    checkSize("given objects", numbers.layout(), false);
    return new Scene(this, source, signal, seeds, exclusion, unseededExclusion, numbers);
  }

  public boolean hasObjects() {
    return objects != null;
  }

  public void readObjects(Patch patch, double[] out) {
    objects.read(0, patch.at(patch.z, patch.frame % objects.layout().frames), out);
  }

  public Scene asStored() {
    return new Scene(this, image.stored(), signal, seeds, exclusion, unseededExclusion);
  }

  /** The same scene, to be segmented by another signal. */
  public Scene by(Signal kind) {
    return new Scene(this, source, kind.of(source, channels), seeds, exclusion, unseededExclusion);
  }

  /** The same pixels of another image, which has one channel. */
  public Scene showing(Raster other) {
    return new Scene(this, source, other, seeds, exclusion, unseededExclusion);
  }

  /** The size of the image, counting only the chosen channels. */
  public Layout chosenLayout() {
    return layout.withChannels(channels.length);
  }

  /**
   * NaN, an infinity, or a value at the end of the range of floats or doubles, which programs write
   * for "no data".
   */
  public static boolean isMissing(double value) {
    double size = Math.abs(value);
    return !(size < NO_DATA) && !(size > Float.MAX_VALUE && size < Double.MAX_VALUE / 2);
  }

  public static void checkLimits(Layout size) {
    if (size.channels > MOST_CHANNELS) {
      throw new Refusal(
          "The image has "
              + size.channels
              + " channels; the limit is "
              + MOST_CHANNELS
              + ". Choose some with 'channels'.");
    }
    if (Math.max(size.nx, size.ny) > LONGEST_SIDE
        || (long) size.nx * size.ny > LARGEST_PLANE
        || size.planes() > MOST_PLANES
        || (long) size.ny * size.nz > Integer.MAX_VALUE) {
      throw new Refusal(
          "The image is "
              + size
              + "; the limits are "
              + LONGEST_SIDE
              + " pixels a side, "
              + LARGEST_PLANE
              + " pixels a plane and "
              + MOST_PLANES
              + " planes. Crop or split it.");
    }
  }

  private static int[] pick(int[] chosen, int available) {
    int[] picked = new int[chosen.length == 0 ? available : chosen.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = chosen.length == 0 ? i : chosen[i] - 1;
      if (picked[i] >= available) {
        throw new Refusal(
            "'channels' asks for channel " + chosen[i] + ", but the image has " + available + ".");
      }
    }
    return picked;
  }

  private static Shape shapeOf(Layout size, double[] voxel, boolean deep) {
    boolean[] used = {size.nx > 1, size.ny > 1, deep};
    double finest = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      if (!used[axis]) continue;
      if (!(voxel[axis] > 0) || Double.isInfinite(voxel[axis])) {
        throw new Refusal(
            "The voxel size "
                + Arrays.toString(voxel)
                + " is not positive. Correct the image's calibration.");
      }
      finest = Math.min(finest, voxel[axis]);
    }
    double[] step = {1, 1, 1};
    for (int axis = 0; axis < 3; axis++) {
      if (used[axis]) step[axis] = (float) Math.min(voxel[axis] / finest, 1e4);
    }
    return new Shape(size.nx, size.ny, size.nz, step[0], step[1], step[2]);
  }

  private void checkSize(String name, Layout size, boolean onePlaneServes) {
    boolean depthFits = size.nz == layout.nz || (onePlaneServes && size.nz == 1);
    if (size.nx != layout.nx
        || size.ny != layout.ny
        || !depthFits
        || (size.frames != 1 && size.frames != layout.frames)) {
      throw new Refusal(
          "The size of the "
              + name
              + " ("
              + size
              + ") is not that of the image ("
              + layout.withChannels(1)
              + "). Use one of the same size.");
    }
    if (size.channels > 1 && !onePlaneServes) {
      throw new Refusal(
          "The seeds have " + size.channels + " channels. Use one channel of class numbers.");
    }
  }

  /** All channels of the image, from 0: the chosen ones, and then the others. */
  public int[] measuredChannels() {
    int[] all = Arrays.copyOf(channels, channels.length + image.layout().channels);
    BitSet chosen = new BitSet();
    for (int channel : channels) chosen.set(channel);
    int count = channels.length;
    for (int c = 0; c < image.layout().channels; c++) {
      if (!chosen.get(c)) all[count++] = c;
    }
    return Arrays.copyOf(all, count);
  }

  public Shape shapeOf(Box box) {
    return shape.resized(box.nx, box.ny, box.nz);
  }

  public boolean hasSeeds(int frame) {
    return seeds != null && frame < seeds.layout().frames;
  }

  public void readSeeds(Patch patch, double[] out) {
    seeds.read(0, patch, out);
  }

  /** Null if there is none. */
  public Raster mask() {
    return mask;
  }

  public boolean hasMask() {
    return mask != null;
  }

  /** Whether every pixel is known to count, before any is read. */
  public boolean isWhole() {
    return mask == null && exclusion == null && image.isFinite();
  }

  /** The calling thread's buffers, for patches of up to this many pixels. */
  public Pixels pixels(int capacity) {
    Pixels own = buffers.get(Thread.currentThread());
    if (own == null || own.excluded.length < capacity) {
      own = new Pixels(capacity);
      buffers.put(Thread.currentThread(), own);
    }
    return own;
  }

  /** One patch of the scene. */
  public final class Pixels {
    public final double[][] values;

    /** Whether a pixel is left out: outside the mask, excluded, or not finite in some channel. */
    public final boolean[] excluded;

    /** Class numbers, in a frame that has seeds. */
    public final double[] marks;

    private boolean anyExcluded;

    private Pixels(int capacity) {
      values = new double[layout.channels][capacity];
      excluded = new boolean[capacity];
      marks = new double[seeds == null ? 0 : capacity];
    }

    /** Reads a patch, and tells whether any of it is left out. */
    public boolean read(Patch patch) {
      int size = patch.size();
      boolean any = false;
      if (mask != null || anyExcluded) Arrays.fill(excluded, mask != null);
      if (mask != null) any = readMask(patch);
      for (int c = 0; c < values.length; c++) {
        if (signal == null) source.read(channels[c], patch, values[c]);
        else signal.read(c, patch, values[c]);
        if (!image.isFinite()) any |= excludeMissing(values[c], size);
      }
      if (exclusion != null) any |= exclusion.exclude(patch, excluded);
      anyExcluded = any;
      if (hasSeeds(patch.frame)) seeds.read(0, patch, marks);
      return any;
    }

    private boolean excludeMissing(double[] channel, int size) {
      boolean any = false;
      for (int i = 0; i < size; i++) {
        if (isMissing(channel[i])) {
          excluded[i] = true;
          any = true;
        }
      }
      return any;
    }

    private boolean readMask(Patch patch) {
      Layout size = mask.layout();
      double[] inside = values[0];
      for (int c = 0; c < size.channels; c++) {
        mask.read(
            c,
            patch.at(Math.min(patch.z, size.nz - 1), Math.min(patch.frame, size.frames - 1)),
            inside);
        for (int i = 0; i < patch.size(); i++) excluded[i] &= !(Math.abs(inside[i]) > 0);
      }
      for (int i = 0; i < patch.size(); i++) {
        if (excluded[i]) return true;
      }
      return false;
    }
  }
}
