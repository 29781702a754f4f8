package org.adaptiveseg.learn.correction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.Projection;

/**
 * Repairs the neighbourhood of one stroke. The stroke's label spreads from it into the wrongly
 * labelled region, along paths that are cheap where the image looks more like the stroke than like
 * the class that it was given. It stops where the cost of the path uses up the stroke's budget.
 */
final class LocalRepair {
  /** In pixels: no repair reaches further in a plane, and in a volume half as far. */
  private static final int REACH = 48;

  /** The budget of a stroke of {@link #FULL_STROKE} pixels, in pixels of ordinary cost. */
  private static final double BUDGET = 13;

  /** A smaller dab means a small mistake, so its budget falls with the square of its size. */
  private static final double FULL_STROKE = 50;

  /** A step costs e to the minus this, times a likeness that runs from -1 to 1. */
  private static final double LIKENESS_WEIGHT = 3.2;

  /** No voxel with a lower likeness is taken. */
  private static final float LEAST_LIKENESS = -0.25f;

  /** In standard deviations of a class: differences that are much smaller show no likeness. */
  private static final double NOISE_ALLOWANCE = 0.4;

  /** In pixels: added to the distance from the stroke's class, so that it is never 0. */
  private static final float NEAR = 3;

  /** In pixels: the blur of the image, of the likeness, and of the repaired outline. */
  private static final double IMAGE_BLUR = 0.7;

  private static final double LIKENESS_BLUR = 2.8;
  private static final double OUTLINE_BLUR = 2;

  private final LabelBlock block;
  private final int label;
  private final Workers workers;

  /** The part of the block that is looked at. The arrays below cover it in scan order. */
  private final Box window;

  private final Shape shape;
  private final byte[] labels;

  /** The stroke's voxels that have another label. */
  private final BitSet stroke = new BitSet();

  /**
   * 1 where a voxel may be relabelled: it has a label that the stroke contradicts, and no seed of
   * another label. Else 0.
   */
  private final float[] open;

  private LocalRepair(LabelBlock block, Mark mark, Workers workers) {
    this.block = block;
    this.workers = workers;
    label = mark.label;
    Shape all = block.shape;
    double reach = all.nz > 1 ? REACH / 2.0 : REACH;
    window =
        mark.bounds
            .grown((int) (reach / all.hx), (int) (reach / all.hy), (int) (reach / all.hz))
            .within(new Box(0, 0, 0, all.nx, all.ny, all.nz));
    shape = all.resized(window.nx, window.ny, window.nz);
    labels = new byte[(int) shape.voxels()];
    open = new float[labels.length];
    int[] counts = mark.countsIn(block.labels);
    for (int i = 0; i < labels.length; i++) {
      labels[i] = block.labels[row(i)][column(i)];
      int seed = block.seed(column(i), row(i));
      if (labels[i] != label && counts[labels[i]] > 0 && (seed == 0 || seed == label)) open[i] = 1;
    }
    for (int[] voxel : mark.voxels) {
      int i =
          voxel[0]
              - window.x
              + window.nx
                  * (voxel[1] % all.ny - window.y + window.ny * (voxel[1] / all.ny - window.z));
      stroke.set(i, labels[i] != label);
    }
  }

  /**
   * Applies each stroke once; that which contradicts most voxels goes first. Returns the strokes
   * that had nothing to repair.
   */
  static List<Mark> applyAll(List<Mark> all, LabelBlock block, Workers workers) {
    List<Mark> marks = new ArrayList<>(all);
    // Two passes, as a stroke that agreed at first may have to undo part of another stroke's
    // repair.
    for (int pass = 0; pass < 2; pass++) {
      marks.sort(Comparator.comparingInt(mark -> -mark.contradicted(block.labels)));
      List<Mark> waiting = new ArrayList<>();
      for (Mark mark : marks) {
        workers.checkCancelled();
        if (mark.contradicted(block.labels) == 0) waiting.add(mark);
        else new LocalRepair(block, mark, workers).apply();
      }
      marks = waiting;
    }
    return marks;
  }

  private int column(int i) {
    return window.x + i % window.nx;
  }

  private int row(int i) {
    return (window.z + i / window.nx / window.ny) * block.shape.ny
        + window.y
        + i / window.nx % window.ny;
  }

  private void apply() {
    float[] likeness = likeness(readChannels());
    Geodesic geodesic = new Geodesic(shape);
    float[] fromClass = geodesic.distances(i -> labels[i] == label, null, REACH);
    double strokeFromClass = stroke.stream().mapToDouble(i -> fromClass[i]).average().getAsDouble();
    float[] costs = new float[labels.length];
    for (int i = 0; i < costs.length; i++) {
      // Most errors lie between the stroke and the rest of its class, so paths in that direction
      // cost less.
      double away = Math.max(1 / Math.E, (fromClass[i] + NEAR) / (strokeFromClass + NEAR));
      costs[i] =
          open[i] == 0
              ? Float.POSITIVE_INFINITY
              : (float) (away * StrictMath.exp(-LIKENESS_WEIGHT * likeness[i]));
    }
    double size = stroke.cardinality() / FULL_STROKE;
    float budget = (float) (BUDGET * (size < 1 ? size * size : Math.sqrt(size)));
    float[] paths = geodesic.distances(stroke::get, costs, budget);
    float[] reached = new float[labels.length];
    float[] joined = new float[labels.length];
    for (int i = 0; i < reached.length; i++) {
      reached[i] = paths[i] < budget && likeness[i] > LEAST_LIKENESS ? 1 : 0;
      joined[i] = labels[i] == label ? 1 : reached[i];
    }
    float[] near = Blur.gaussian(reached, shape, OUTLINE_BLUR, workers);
    float[] smooth = Blur.gaussian(joined, shape, OUTLINE_BLUR, workers);
    for (int i = 0; i < labels.length; i++) {
      if (stroke.get(i) || (open[i] > 0 && smooth[i] > 0.5f && near[i] > 0.1f))
        block.labels[row(i)][column(i)] = (byte) label;
    }
  }

  /** Each channel, lightly blurred, in units of its standard deviation in the window. */
  private float[][] readChannels() {
    Box box = block.block.box;
    Scene scene = block.block.scene;
    int[] first = {box.x + window.x, box.y + window.y, box.z + window.z};
    Scene.Pixels pixels = scene.pixels(1);
    int some = stroke.nextSetBit(0);
    pixels.read(
        new Patch(
            box.x + column(some),
            box.y + row(some) % box.ny,
            box.z + row(some) / box.ny,
            block.block.frame,
            1,
            1));
    double[] origin = Arrays.stream(pixels.values).mapToDouble(values -> values[0]).toArray();
    double[] scale =
        Arrays.stream(origin).map(value -> value == 0 ? 1 : 1 / Math.abs(value)).toArray();
    float[][] channels = new float[origin.length][labels.length];
    try (FeatureBlock sharp =
            Projection.of(origin, scale)
                .read(
                    scene,
                    block.block.frame,
                    new Box(first[0], first[1], first[2], window.nx, window.ny, window.nz),
                    null,
                    workers);
        FeatureBlock soft = sharp.blurred(IMAGE_BLUR, workers)) {
      for (int c = 0; c < channels.length; c++) {
        double deviation =
            Math.sqrt(PointStatistics.variance(soft.features.load(c, 0, channels[c])));
        Rows.affine(channels[c], deviation > 0 ? (float) (1 / deviation) : 0, 0, channels[c]);
      }
    }
    return channels;
  }

  /** From 1 where a voxel looks like the stroke, to -1 where it looks like its own class. */
  private float[] likeness(float[][] channels) {
    int[] groups = new int[labels.length];
    Arrays.setAll(groups, i -> stroke.get(i) ? 0 : 1);
    float[] fromStroke =
        Rows.squaredDistances(
            channels,
            PointStatistics.means(channels, groups, new float[2][channels.length])[0],
            new float[labels.length]);
    Arrays.setAll(groups, i -> labels[i]);
    int classes = Keys.MOST_LABELS + 1;
    float[][] means = PointStatistics.means(channels, groups, new float[classes][channels.length]);
    float[] fromClass = new float[labels.length];
    float[] scratch = new float[labels.length];
    for (int c = 0; c < channels.length; c++)
      Rows.addSquaredDifference(
          1, channels[c], PointStatistics.ofGroups(means, c, groups, scratch), fromClass);
    float[][] variances =
        PointStatistics.means(new float[][] {fromClass}, groups, new float[classes][1]);
    float[] likeness = new float[labels.length];
    for (int i = 0; i < likeness.length; i++) {
      double own = Math.sqrt(fromClass[i]);
      double other = Math.sqrt(fromStroke[i]);
      likeness[i] =
          open[i]
              * (float)
                  ((own - other)
                      / (own
                          + other
                          + NOISE_ALLOWANCE * Math.sqrt(variances[labels[i]][0])
                          + 1e-9));
    }
    float[] smooth = Blur.gaussian(likeness, shape, LIKENESS_BLUR, workers);
    Rows.divide(smooth, Blur.gaussian(open, shape, LIKENESS_BLUR, workers), smooth);
    return smooth;
  }
}
