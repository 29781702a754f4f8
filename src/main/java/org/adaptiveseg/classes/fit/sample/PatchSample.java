package org.adaptiveseg.classes.fit.sample;

import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.core.grid.HotPixels;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Orientation;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.Noise;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.FrameView;
import org.adaptiveseg.solver.features.LocalBlur;
import org.adaptiveseg.solver.features.Projection;
import org.adaptiveseg.solver.features.Surroundings;

/**
 * The part of an image that classes are fitted on: all of a small frame, or patches spread over a
 * large one. It depends on the image alone, never on the memory or on the tiles.
 */
public final class PatchSample implements AutoCloseable {
  /** A larger frame is sampled in patches, so that a fit takes about as long at any size. */
  private static final long MOST_VOXELS = 1 << 21;

  private static final long MOST_IN_PATCHES = 1 << 19;
  private static final int PATCHES = 16;
  private static final int DEPTH = 8;

  /** In pixels: a small object and as much background. */
  private static final int CLOSE_UP = 48;

  private static final int[] OWN_NUMBERS = ClassParameters.inOrder(Keys.MOST_LABELS);

  final Scene scene;
  private final Orientation orientation;
  public final Workers workers;
  private final List<Box> boxes = new ArrayList<>();
  private final List<FrameView> frames = new ArrayList<>();
  private final List<FeatureBlock> made = new ArrayList<>();

  private final Density density;
  private int closeUps;

  private SamplePoints points;
  private SamplePoints seeds;

  /** Which voxels of the patches are points. */
  public enum Density {
    SPREAD,
    /** Pairs of points, for the criterion. */
    PAIRED,
    /** Every voxel, and the patches include the extreme values. */
    ALL
  }

  /** The patches are seen in the given orientation. */
  public PatchSample(
      Scene scene,
      List<FrameSurvey> surveys,
      Orientation orientation,
      Density density,
      Workers workers) {
    this.orientation = orientation;
    this.scene = scene;
    this.workers = workers;
    this.density = density;
    for (FrameSurvey survey : surveys) place(survey, surveys.size(), density == Density.ALL);
  }

  /**
   * Before the first read, adds small patches around some voxels of a view, which get many points.
   */
  public void addCloseUps(List<Box> voxels, FrameView view) {
    int depth = scene.deep ? Math.min(DEPTH, view.extent.nz) : 1;
    for (Box voxel : voxels) add(view, around(voxel, CLOSE_UP, depth, view.extent));
    closeUps += voxels.size();
  }

  private void place(FrameSurvey survey, int share, boolean withExtremes) {
    FrameView view = new FrameView(scene, survey.frame, survey.extent, orientation);
    Box extent = view.extent;
    long room =
        Math.max(1 << 16, Math.min(MOST_VOXELS, 2 * MOST_VOXELS / scene.layout.channels) / share);
    if (scene.deep
        ? extent.voxels() <= room
        : extent.voxels() <= room && extent.nz <= 4 * PATCHES) {
      if (scene.deep) add(view, extent);
      for (int z = 0; !scene.deep && z < extent.nz; z++) add(view, extent.plane(extent.z + z));
      return;
    }
    int depth = scene.deep ? Math.min(DEPTH, extent.nz) : 1;
    int side = (int) Math.sqrt(Math.min(room, MOST_IN_PATCHES) / (double) (PATCHES * depth));
    // A Latin hypercube whose x and y also fill a 4 by 4 grid.
    for (int i = 0; i < PATCHES; i++) {
      Box centre =
          new Box(
              spread(i, extent.x, extent.nx),
              spread(i % 4 * 4 + i / 4, extent.y, extent.ny),
              spread((7 * i + 3) % PATCHES, extent.z, extent.nz),
              1,
              1,
              1);
      add(view, around(centre, side, depth, extent));
    }
    for (Box voxel : survey.marked) {
      if (voxel != null) add(view, around(orientation.toView(voxel), side, depth, extent));
    }
    for (int i = 0; withExtremes && i < Math.min(PATCHES, survey.extremes.length); i++) {
      add(view, around(orientation.toView(survey.extremes[i]), side, depth, extent));
    }
  }

  private static int spread(int index, int from, int length) {
    return from + (int) ((index + 0.5) * length / PATCHES);
  }

  private static Box around(Box voxel, int side, int depth, Box extent) {
    int nx = Math.min(side, extent.nx);
    int ny = Math.min(side, extent.ny);
    return new Box(
        corner(voxel.x, nx, extent.x, extent.nx),
        corner(voxel.y, ny, extent.y, extent.ny),
        corner(voxel.z, depth, extent.z, extent.nz),
        nx,
        ny,
        depth);
  }

  private static int corner(int centre, int size, int from, int length) {
    return Math.max(from, Math.min(centre - size / 2, from + length - size));
  }

  private void add(FrameView view, Box box) {
    boxes.add(box);
    frames.add(view);
  }

  /** The shape of a patch, which decides what a blur does to noise. */
  Shape shape() {
    return orientation.toView(scene.shapeOf(orientation.toImage(boxes.get(0))));
  }

  /** Voxels spread evenly over the patches. Known after the first read. */
  public SamplePoints points() {
    return points;
  }

  /** The marked voxels. Known after the first read. */
  public SamplePoints seeds() {
    return seeds;
  }

  /** The patches' features, without hot pixels. */
  public PointFeatures read(FeatureMap map) {
    List<FeatureBlock> blocks = new ArrayList<>();
    for (int i = 0; i < boxes.size(); i++)
      blocks.add(map.read(frames.get(i), boxes.get(i), OWN_NUMBERS, workers));
    made.addAll(blocks);
    if (points == null) {
      points = pointsOf(blocks);
      seeds = SamplePoints.marked(blocks);
    }

    PointFeatures patches = new PointFeatures(this, blocks);
    float[][] steps = PixelNoise.absoluteSamples(patches.thinned(Quantiles.ENOUGH), 1);
    for (int f = 0; f < steps.length; f++) {
      float threshold = Noise.OUTLIER * PixelNoise.PER_MEDIAN * Quantiles.roughMedian(steps[f]);
      for (int i = 0; threshold > 0 && i < blocks.size(); i++)
        HotPixels.remove(blocks.get(i).features, f, threshold);
    }
    return patches;
  }

  private SamplePoints pointsOf(List<FeatureBlock> blocks) {
    SamplePoints drawn = SamplePoints.spread(blocks, density == Density.ALL, closeUps);
    return density == Density.PAIRED ? drawn.paired(blocks, SamplePoints.PAIR_DISTANCE) : drawn;
  }

  public Surroundings surroundings(int patch, Projection projection) {
    return new Surroundings(frames.get(patch), projection, workers);
  }

  /**
   * A row per axis of the points' coordinates in their frame, from -1 to 1. They must not be
   * changed.
   */
  public float[][] places() {
    return points.places(boxes, frames.get(0).frame);
  }

  List<FeatureBlock> blurred(List<FeatureBlock> blocks, double sigma, float[] roughness) {
    List<FeatureBlock> blurred = new ArrayList<>();
    for (FeatureBlock block : blocks) blurred.add(LocalBlur.of(block, sigma, roughness, workers));
    made.addAll(blurred);
    return blurred;
  }

  /** Frees all patches that were read or blurred. */
  @Override
  public void close() {
    for (FeatureBlock block : made) block.close();
  }
}
