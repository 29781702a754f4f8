package org.adaptiveseg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.PlaneCanvas;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.io.imagej2.Datasets;
import org.adaptiveseg.io.imagej2.ImageSpace;
import org.adaptiveseg.io.imagej2.SpaceAxis;
import org.adaptiveseg.io.marks.MaskAndSeedFiles;
import org.adaptiveseg.io.marks.ObjectMarks;
import org.adaptiveseg.learn.TrainingImage;
import org.adaptiveseg.learn.TrainingImages;
import org.adaptiveseg.model.RunSpec;

/** An image with its axes, its voxel size and any guidance. Immutable; no pixels are copied. */
public final class Input {
  private final RandomAccessibleInterval<? extends RealType<?>> image;
  private final ImageSpace space;
  private final String axes;
  private final IntervalRaster raster;
  private final Scale scale;
  private final Raster mask;
  private final Raster seeds;
  private final Raster annotations;
  private final Raster objects;

  private Input(
      RandomAccessibleInterval<? extends RealType<?>> image,
      ImageSpace space,
      Scale scale,
      Raster mask,
      Raster seeds,
      Raster annotations,
      Raster objects) {
    this.objects = objects;
    this.annotations = annotations;
    this.image = image;
    this.space = space;
    this.axes = space.letters();
    this.raster = rasterOf(image, axes);
    this.scale = scale;
    this.mask = mask;
    this.seeds = seeds;
  }

  private static IntervalRaster rasterOf(
      RandomAccessibleInterval<? extends RealType<?>> image, String axes) {
    return new IntervalRaster(image, axes, Intervals.minAsLongArray(image));
  }

  /**
   * An ImageJ2 {@code Dataset} or {@code ImgPlus} brings its axes, calibration and name, and its
   * results are of its kind. Any other image must be a plane.
   */
  public static Input of(RandomAccessibleInterval<? extends RealType<?>> image) {
    ImageSpace own = Datasets.describe(image);
    return of(image, own == null ? "XY" : own.letters());
  }

  /**
   * For {@code data=costs} or {@code data=probabilities}, axis C runs over the classes.
   *
   * @param axes a letter per dimension, from X, Y, Z, C and T, in any order, such as "XYCZ". They
   *     win over the axis types of a {@code Dataset}.
   */
  public static Input of(RandomAccessibleInterval<? extends RealType<?>> image, String axes) {
    String letters = axes.trim().toUpperCase(Locale.ROOT);
    Layout layout = rasterOf(image, letters).layout();
    ImageSpace own = Datasets.describe(image);
    ImageSpace space = own == null ? ImageSpace.bare(letters) : own.as(letters);
    return new Input(image, space, space.scale(layout), null, null, null, null);
  }

  /** This wins over the calibration of a {@code Dataset}, and reaches its results. */
  public Input voxelSize(double x, double y, double z, String unit) {
    double[] voxel = {x, y, z};
    ImageSpace resized = space.resized(voxel, unit);
    Scale calibrated = resized.scale(raster.layout());
    // Copied unchanged, so that a size that is not positive is refused later.
    System.arraycopy(voxel, 0, calibrated.voxel, 0, 3);
    Arrays.fill(calibrated.units, unit);
    calibrated.warnings.clear();
    return new Input(image, resized, calibrated, mask, seeds, annotations, objects);
  }

  /**
   * Limits the work to where this is not 0. It has the image's axes less C, or less C and T, or X
   * and Y. A {@code Dataset} may have them in any order.
   */
  public Input mask(RandomAccessibleInterval<? extends RealType<?>> inside) {
    return new Input(image, space, scale, maskOrSeeds("mask", inside), seeds, annotations, objects);
  }

  /**
   * Class numbers, with 0 for unmarked. The axes are those of a mask; without T it marks frame 1.
   */
  public Input seeds(RandomAccessibleInterval<? extends RealType<?>> marks) {
    return new Input(image, space, scale, mask, maskOrSeeds("seeds", marks), annotations, objects);
  }

  /**
   * Objects to teach a network on: a number per object, and 0 for background. The axes are those of
   * seeds.
   */
  public Input annotations(RandomAccessibleInterval<? extends RealType<?>> numbers) {
    return new Input(
        image, space, scale, mask, seeds, maskOrSeeds("annotations", numbers), objects);
  }

  /**
   * Objects to measure in place of a segmentation: a number per object, and 0 for background. The
   * axes are those of seeds; without T they serve all frames.
   */
  public Input objects(RandomAccessibleInterval<? extends RealType<?>> numbers) {
    return new Input(
        image, space, scale, mask, seeds, annotations, maskOrSeeds("image of objects", numbers));
  }

  /** The options, with 'annotations' and 'use-objects' set if this input has any. */
  Options completed(Options options) {
    Options all = annotations == null ? options : options.set(Keys.ANNOTATIONS.name, "given");
    if (objects != null) all = all.set(Keys.USE_OBJECTS.name, "given");
    return seeds != null && all.has(Keys.USE_OBJECTS) ? all.set(Keys.SEEDS.name, "given") : all;
  }

  /** Null unless the options teach a network. */
  TrainingImages training(RunSpec spec, MaskAndSeedFiles files) {
    if (!spec.settings.teachesNetwork()) return null;
    ObjectMarks marks = marks(Keys.ANNOTATIONS, annotations, spec, files);
    TrainingImage only =
        new TrainingImage(
            "", scene(spec, files, marks), scale, marks == null ? null : marks.numbers);
    return action -> action.accept(only);
  }

  /** From the given image, or if that is null from the option's file. Null if there is neither. */
  private ObjectMarks marks(
      Option<String> option, Raster given, RunSpec spec, MaskAndSeedFiles files) {
    if (given != null) return ObjectMarks.ofLabels(option, given, raster.layout());
    return spec.settings.has(option)
        ? files.openObjects(option, spec.settings, raster.layout())
        : null;
  }

  /**
   * Whether the image's own axis types are the ones in use. If the user had to override them, those
   * of the mask and the seeds are ignored too.
   */
  private boolean namesItsAxes() {
    ImageSpace own = Datasets.describe(image);
    return own != null && own.isKnown() && own.letters().equals(axes);
  }

  private Raster maskOrSeeds(String name, RandomAccessibleInterval<? extends RealType<?>> marks) {
    ImageSpace named = Datasets.describe(marks);
    if (named != null && named.isKnown() && namesItsAxes()) return rasterOf(marks, named.letters());
    for (String dropped : Arrays.asList("C", "[CT]", "[CTZ]")) {
      String own = axes.replaceAll(dropped, "");
      if (own.length() == marks.numDimensions()) return rasterOf(marks, own);
    }
    throw new Refusal(
        "The "
            + name
            + " has "
            + marks.numDimensions()
            + " dimensions. Give it the axes "
            + labelAxes()
            + ".");
  }

  Scale scale() {
    return scale;
  }

  int channels() {
    return raster.layout().channels;
  }

  Scene scene(RunSpec spec, MaskAndSeedFiles files) {
    ObjectMarks marks = marks(Keys.USE_OBJECTS, objects, spec, files);
    Scene scene = scene(spec, files, marks);
    return marks == null ? scene : scene.withObjects(marks.numbers);
  }

  /** Limited to the annotated part, unless the marks are null. */
  private Scene scene(RunSpec spec, MaskAndSeedFiles files, ObjectMarks marks) {
    Raster inside =
        mask != null ? files.understood(Keys.MASK, mask) : files.open(Keys.MASK, spec.settings);
    return spec.scene(
        raster,
        scale,
        marks == null ? inside : marks.within(inside),
        seeds != null
            ? files.understood(Keys.SEEDS, seeds)
            : files.open(Keys.SEEDS, spec.settings));
  }

  /** For one tile, which must not read the whole of a mask or seeds that are given as images. */
  Scene sceneForTile(RunSpec spec, MaskAndSeedFiles files) {
    if (objects != null)
      throw new Refusal(
          "Given objects are not labelled tile by tile. Measure them with segment().");
    return spec.scene(
        raster,
        scale,
        mask != null ? mask : files.open(Keys.MASK, spec.settings),
        seeds != null ? seeds : files.open(Keys.SEEDS, spec.settings));
  }

  Scene sceneWithoutMaskAndSeeds(RunSpec spec) {
    return spec.scene(raster, scale, null, null);
  }

  private String labelAxes() {
    return axes.replace("C", "");
  }

  /** The image's first coordinate along each of these axes; channels start at 0. */
  private long[] origin(String along) {
    return along
        .chars()
        .mapToLong(axis -> axis == 'C' ? 0 : image.min(axes.indexOf(axis)))
        .toArray();
  }

  /** An empty result with the image's axes and position. C stays in its place, or comes last. */
  IntervalRaster newResult(ResultImage kind, Layout layout) {
    boolean likeInput = kind == ResultImage.FITTED || kind == ResultImage.RESIDUAL;
    String own =
        likeInput
            ? axes
            : layout.channels == 1 ? labelAxes() : axes.contains("C") ? axes : axes + "C";
    Memory.require(
        PlaneCanvas.bytes(layout, kind.isBytes()),
        "the results, which segmentTile could write elsewhere");
    IntervalRaster result = IntervalRaster.create(layout, kind, own, origin(own));
    List<SpaceAxis> along = new ArrayList<>();
    // A C axis that runs over classes does not inherit the channel axis's calibration.
    for (char letter : own.toCharArray())
      along.add((letter == 'C' && !likeInput ? ImageSpace.bare("C") : space).axis(letter));
    if (kind.isBytes()) result.bytes = Datasets.like(image, result.bytes, kind, along, space.name);
    else if (kind.isNumbered())
      result.integers = Datasets.like(image, result.integers, kind, along, space.name);
    else result.floats = Datasets.like(image, result.floats, kind, along, space.name);
    return result;
  }

  /** A tile's pixels, addressed as in the whole image. */
  IntervalRaster tile(RandomAccessibleInterval<? extends RealType<?>> labels) {
    checkTile(labels);
    return new IntervalRaster(labels, labelAxes(), origin(labelAxes()));
  }

  private void checkTile(Interval tile) {
    String own = labelAxes();
    boolean inside = tile.numDimensions() == own.length();
    for (int d = 0; inside && d < own.length(); d++) {
      int along = axes.indexOf(own.charAt(d));
      inside =
          tile.min(d) >= image.min(along)
              && tile.max(d) <= image.max(along)
              && tile.dimension(d) > 0;
    }
    if (!inside)
      throw new Refusal("A tile must have the axes " + own + " and lie within the image.");
  }

  Box boxOf(Interval tile) {
    checkTile(tile);
    return new Box(
        first(tile, 'X'),
        first(tile, 'Y'),
        first(tile, 'Z'),
        length(tile, 'X'),
        length(tile, 'Y'),
        length(tile, 'Z'));
  }

  int[] framesOf(Interval tile) {
    return IntStream.range(first(tile, 'T'), first(tile, 'T') + length(tile, 'T')).toArray();
  }

  private int first(Interval tile, char axis) {
    int d = labelAxes().indexOf(axis);
    return d < 0 ? 0 : (int) (tile.min(d) - image.min(axes.indexOf(axis)));
  }

  private int length(Interval tile, char axis) {
    int d = labelAxes().indexOf(axis);
    return d < 0 ? 1 : (int) tile.dimension(d);
  }

  Interval intervalOf(Box box, int[] frames) {
    int[] first = {box.x, box.y, 0, box.z, frames[0]};
    int[] length = {box.nx, box.ny, channels(), box.nz, frames.length};
    long[] min = new long[axes.length()];
    long[] max = new long[axes.length()];
    for (int d = 0; d < min.length; d++) {
      int axis = IntervalRaster.AXES.indexOf(axes.charAt(d));
      min[d] = image.min(d) + first[axis];
      max[d] = min[d] + length[axis] - 1;
    }
    return new FinalInterval(min, max);
  }
}
